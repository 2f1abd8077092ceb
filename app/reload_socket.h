// A socket by which `headgatectl reload` has the gateway reload, and hears how that went.
// A signal has no answer.
#pragma once

#include "core/manage/control/reload.h"

#include <QLocalServer>

namespace headgate {

/// Whoever may write to it may also signal the process: its own user, and root.
class ReloadSocket {
public:
    explicit ReloadSocket(Reloader reload);

    /// It replaces a socket that nobody listens on.
    Status open(const std::string &path);

    /// For another process. It waits for the answer.
    static Result<ReloadReport> ask(const std::string &path, const ReloadRequest &request);

private:
    void serve(QLocalSocket *caller);

    Reloader m_reload;
    QLocalServer m_server;
};

} // namespace headgate
