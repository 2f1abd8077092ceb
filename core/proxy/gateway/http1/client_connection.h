// A client's HTTP connection: one exchange after another. Owned by its worker's thread.
#pragma once

#include "core/proxy/gateway/gateway_config.h"
#include "core/proxy/gateway/peer.h"
#include "core/proxy/gateway/session.h"
#include "core/proxy/net/closer.h"

namespace headgate {

class Exchange;

class ClientConnection final : public Session, Stream::Listener {
public:
    static void serve(Worker &worker, StreamPtr stream, const IpAddress &address,
                      const ListenerConfig &listener);

    [[nodiscard]] const Peer &peer() const { return m_peer; }
    [[nodiscard]] Stream &stream() const { return *m_stream; }

    void drain() override;

private:
    /// What the gateway waits for the client to do.
    enum class Wait { Nothing, NextRequest, RestOfHead, Progress, Departure };

    ClientConnection(Worker &worker, StreamPtr stream, const IpAddress &address,
                     const ListenerConfig &listener);

    void onData(std::string_view bytes) override;
    void onSent() override;
    void onEnd(const StreamEnd &end) override;
    void onResetWhilePaused() override { retire(); }
    /// Goes on after whatever held things up. An exchange schedules this.
    void run() override;
    void release() override;
    void giveWay() override;

    /// Feeds exchanges, and takes what they use off `input`.
    void process(std::string_view &input);
    void updateState();
    void countBuffers();
    void updateDeadline();
    void onTimeout();
    void close(Closer::Peer peer);

    StreamPtr m_stream;
    Peer m_peer;
    TaskPtr<Exchange> m_exchange;
    std::string m_unread; ///< What came while the exchange could take no more, or pipelined requests.
    std::size_t m_readOffset = 0;
    Deadline m_deadline;
    Wait m_wait = Wait::Nothing;
    bool m_peerHasEnded = false;
};

} // namespace headgate
