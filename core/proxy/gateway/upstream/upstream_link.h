// One network thread's connections to one address of an upstream.
#pragma once

#include "core/proxy/gateway/upstream/idle_connections.h"
#include "core/proxy/gateway/upstream/shared_connection.h"
#include "core/proxy/gateway/upstream/upstream_group.h"

namespace headgate {

struct UpstreamLink : UpstreamGroup::Member {
    UpstreamLink(EventLoop &loop, const UpstreamGroup::Member &member)
        : Member(member), idle(loop.deadlines())
    {
    }

    /// Whether a request would need no new connection.
    [[nodiscard]] bool isConnected() const { return !idle.isEmpty() || shared.isConnected(); }

    IdleConnections idle;     ///< Of HTTP/1.
    SharedConnections shared; ///< Of HTTP/2.
};

} // namespace headgate
