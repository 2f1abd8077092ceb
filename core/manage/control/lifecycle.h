// Starting and stopping a gateway, for whoever runs its process.
#pragma once

#include "core/config/document/node.h"
#include "core/manage/control/callback.h"

namespace headgate {

class Lifecycle {
public:
    /// Takes the documents of a settings file and a policy file. Calls `done` once the gateway accepts
    /// connections, or cannot.
    virtual void start(const Node &settings, const Node &policy, Done done) = 0;
    /// The status becomes `Stopped` when open requests have finished, or their time is up.
    virtual void stop() = 0;
    /// For other nodes to know where its admin API is.
    virtual void setAdminUrl(const std::string &url) = 0;

protected:
    ~Lifecycle() = default;
};

} // namespace headgate
