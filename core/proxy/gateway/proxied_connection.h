// A connection that has yet to send its PROXY header. Owned by its worker's thread.
#pragma once

#include "core/proxy/gateway/gateway_config.h"
#include "core/proxy/gateway/session.h"

namespace headgate {

class ProxiedConnection final : public Session, Stream::Listener {
public:
    /// With a sound header from a trusted proxy, the worker serves the client that it names. Anything else
    /// ends the connection.
    static void await(Worker &worker, StreamPtr transport, const IpAddress &proxy,
                      const ListenerConfig &listener);

    /// Its header is on its way, and a request behind that.
    void drain() override { m_deadline.set(firstRequestGrace); }

private:
    ProxiedConnection(Worker &worker, StreamPtr transport, const IpAddress &proxy, ListenerConfig listener);

    void onData(std::string_view bytes) override;
    void onEnd(const StreamEnd &end) override;
    void release() override;
    void giveWay() override { retire(); }
    void fail(std::string_view cause);

    StreamPtr m_transport;
    IpAddress m_proxy;
    ListenerConfig m_listener;
    Deadline m_deadline;
    std::string m_start;
};

} // namespace headgate
