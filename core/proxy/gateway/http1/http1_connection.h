// A client's HTTP/1 connection: one stream after another. Owned by its worker's thread.
#pragma once

#include "core/proxy/gateway/gateway_config.h"
#include "core/proxy/gateway/peer.h"
#include "core/proxy/gateway/session.h"
#include "core/proxy/net/closer.h"

namespace headgate {

struct Answer;
class Http1Stream;

class Http1Connection final : public Session, Stream::Listener {
public:
    static void serve(Worker &worker, StreamPtr transport, const IpAddress &address,
                      const ListenerConfig &listener);
    /// Answers before any request is read, and closes.
    static void turnAway(Worker &worker, StreamPtr transport, const Answer &answer);

    [[nodiscard]] const Peer &peer() const { return m_peer; }
    [[nodiscard]] Stream &transport() const { return *m_transport; }

    void drain() override;

private:
    /// What the gateway waits for the client to do.
    enum class Wait { Nothing, NextRequest, RestOfHead, Progress, Departure, LastChance };

    Http1Connection(Worker &worker, StreamPtr transport, const IpAddress &address,
                    const ListenerConfig &listener);

    void onData(std::string_view bytes) override;
    void onSent() override;
    void onEnd(const StreamEnd &end) override;
    void onResetWhilePaused() override { retire(); }
    /// Goes on after whatever held things up. A stream schedules this.
    void run() override;
    void release() override;
    void giveWay() override;

    /// Feeds streams, and takes what they use off `input`.
    void process(std::string_view &input);
    /// For the connection's first bytes. True if they are HTTP/2's, or too few to tell.
    [[nodiscard]] bool leavesToHttp2(std::string_view bytes);
    void updateState();
    void countBuffers();
    void updateDeadline();
    void onTimeout();
    void close(Closer::Peer peer);

    StreamPtr m_transport;
    Peer m_peer;
    TaskPtr<Http1Stream> m_stream;
    std::string m_unread; ///< What came while the stream could take no more, or pipelined requests.
    std::size_t m_readOffset = 0;
    Deadline m_deadline;
    Wait m_wait = Wait::Nothing;
    bool m_mayBeHttp2;
    bool m_peerHasEnded = false;
    bool m_awaitsFirstRequest = true;
};

} // namespace headgate
