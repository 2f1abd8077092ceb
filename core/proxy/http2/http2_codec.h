// One end of an HTTP/2 connection as bytes in and out (RFC 9113), on nghttp2. Owned by one thread.
#pragma once

#include "core/proxy/http2/multiplexed_stream.h"

struct nghttp2_session;

namespace headgate {

/// Only `read` and `write` call listeners, but for `onOutput`. A stream's window is its own back-pressure:
/// the connection's is given back at once, so that one stream which waits holds up no other.
class Http2Codec {
public:
    enum class Role { Server, Client };
    /// Frames that cost the peer next to nothing.
    enum class Overhead {
        Reset,   ///< Of a stream that was under way, by the peer or for its fault.
        Control, ///< A ping, settings, a priority or an empty frame, beyond those that its traffic has
                 ///< earned.
    };

    class Listener {
    public:
        /// `write` has something to do.
        virtual void onOutput() = 0;
        /// For a server: a stream that is not open, for a request that begins.
        [[nodiscard]] virtual MultiplexedStream *onRequestBegun() { return nullptr; }
        virtual void onSettings() {}
        virtual void onPingAnswered() {}
        virtual void onOverhead(Overhead /*kind*/) {}
        /// The peer has broken the protocol, and one of its streams has been reset for that.
        virtual void onBadStream(Http2Error /*error*/) {}

    protected:
        ~Listener() = default;
    };

    /// What the peer may send on a stream that is not read.
    static constexpr std::size_t streamWindow = 256 << 10;

    /// `maxStreams` is how many the peer may open at a time.
    Http2Codec(Role role, Listener &listener, std::size_t maxStreams = 0);
    Http2Codec(const Http2Codec &) = delete;
    ~Http2Codec();

    void read(std::string_view bytes);
    /// Appends what is to be sent, until `out` has `size` bytes or a frame more.
    void write(std::string &out, std::size_t size);

    /// Tells the peer to open no more streams, and pings it. Those that are on their way still count.
    void announceEnd();
    /// Takes no further stream. The connection is over when those that are open have ended.
    void endAfterStreams();
    /// Ends the connection with all of its streams. With an error, `cause` becomes the fault.
    void end(Http2Error error, std::string_view cause = {});

    /// Whether all has been written that ever will be.
    [[nodiscard]] bool isOver() const;
    /// Why either side has ended the connection, if it was for an error.
    [[nodiscard]] const std::string &fault() const { return m_fault; }
    [[nodiscard]] bool takesRequests() const;
    [[nodiscard]] std::size_t peersMaxStreams() const;

private:
    friend class MultiplexedStream;
    struct Callbacks;

    [[nodiscard]] std::int32_t submitRequest(MultiplexedStream &stream, const RequestHead &head,
                                             bool usesTls);
    void submitAnswer(std::int32_t id, int status, const HeaderList &fields,
                      std::optional<std::uint64_t> length, bool hasBody, std::string_view date);
    void submitReset(std::int32_t id, Http2Error error);
    void resume(std::int32_t id);
    void consume(std::int32_t id, std::size_t bytes);
    void detach(std::int32_t id);
    [[nodiscard]] MultiplexedStream *streamOf(std::int32_t id) const;
    void earnControlFrames();

    Role m_role;
    Listener &m_listener;
    std::size_t m_maxStreams;
    nghttp2_session *m_session = nullptr;
    std::string *m_output = nullptr;
    std::size_t m_outputSize = 0;
    int m_earnedControlFrames = 0;
    bool m_isEnding = false;
    std::string m_fault;
};

} // namespace headgate
