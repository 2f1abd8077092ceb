// A client's HTTP/2 connection: many streams at a time. Owned by its worker's thread.
#pragma once

#include "core/limits/limiter/token_bucket.h"
#include "core/proxy/gateway/http2/http2_stream.h"
#include "core/proxy/gateway/session.h"
#include "core/proxy/http2/http2_codec.h"

namespace headgate {

class Http2Connection final : public Session, Stream::Listener, Http2Codec::Listener {
public:
    /// Becomes the listener of `transport`, from which nothing has been taken yet.
    static void serve(Worker &worker, StreamPtr transport, const Peer &peer);

    // For its streams.
    [[nodiscard]] const Peer &peer() const { return m_peer; }
    void recount(std::size_t bytesBefore, std::size_t bytes);
    void recycle(Http2Stream &stream);
    /// No other frame may come between those of a head, so one that stalls ends the connection.
    void onHeadOverdue();

    void drain() override;

private:
    enum class Wait { Nothing, NextRequest, Progress };

    Http2Connection(Worker &worker, StreamPtr transport, Peer peer);

    void onData(std::string_view bytes) override { m_codec.read(bytes); }
    void onSent() override;
    void onEnd(const StreamEnd &end) override;
    void onOutput() override { schedule(); }
    [[nodiscard]] MultiplexedStream *onRequestBegun() override;
    void onPingAnswered() override;
    void onOverhead(Http2Codec::Overhead kind) override;
    void onBadStream(Http2Error error) override;
    /// Writes what the streams have to send.
    void run() override;
    void release() override;
    void giveWay() override;

    void updateDeadline();
    void onTimeout();
    void recordFault(std::string_view cause);

    StreamPtr m_transport;
    Peer m_peer;
    Http2Codec m_codec;
    boost::intrusive::list<Http2Stream, boost::intrusive::constant_time_size<false>> m_streams;
    std::size_t m_bytesOfStreams = 0;
    TokenBucket m_resets;
    TokenBucket m_controlFrames;
    Deadline m_deadline;
    Wait m_wait = Wait::Nothing;
    Deadline m_lastChance; ///< For the requests that are on their way when the gateway begins to stop.
    bool m_isDraining = false;
    bool m_hasMoreToWrite = false;
};

} // namespace headgate
