// What the operator is told of things that went wrong, and of what was done. Owned by the GUI thread.
#pragma once

#include "core/base/result.h"

#include <QObject>

#include <functional>

namespace headgate {

class Notices final : public QObject {
    Q_OBJECT

public:
    /// Says that a change was not made, and why.
    [[nodiscard]] static QString unchanged(const std::string &cause);

    void fail(const QString &message) { Q_EMIT failed(message); }
    void failUnchanged(const std::string &cause) { fail(unchanged(cause)); }
    /// For an error that is found before the window listens.
    void failSoon(const Error &error);
    /// Something went well, so an earlier failure is no longer news.
    void succeed() { Q_EMIT succeeded(); }
    void tell(const QString &message, const std::function<void()> &undo = {})
    {
        succeed();
        Q_EMIT told(message, undo);
    }

Q_SIGNALS:
    void told(const QString &message, const std::function<void()> &undo);
    void failed(const QString &message);
    void succeeded();
};

} // namespace headgate
