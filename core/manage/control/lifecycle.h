// Starting and stopping a gateway, for whoever runs its process.
#pragma once

#include "core/config/document/node.h"
#include "core/manage/control/callback.h"
#include "core/manage/control/reload.h"

namespace headgate {

class Lifecycle {
public:
    /// Takes the documents of a settings file and a policy file. Calls `done` once the gateway accepts
    /// connections, or cannot.
    virtual void start(const Node &settings, const Node &policy, Done done) = 0;
    /// Puts all of the settings and the files that they name in force or, after an error, none. With a null
    /// `policy`, the running one stays.
    virtual void reload(const Node &settings, const Node &policy, const Author &author,
                        Callback<ReloadReport> done) = 0;
    /// For its status, of a reload that failed, here or before it came here.
    virtual void noteFailedReload(const std::string &cause) = 0;
    /// For a file that has been moved away.
    virtual void reopenAccessLog() = 0;
    /// The status becomes `Stopped` when open requests have finished, or their time is up.
    virtual void stop() = 0;
    /// For other nodes to know where its admin API is.
    virtual void setAdminUrl(const std::string &url) = 0;

protected:
    ~Lifecycle() = default;
};

} // namespace headgate
