// One stream of an HTTP/2 connection, at either end: a message in, and a message out. Owned by one thread,
// and used again and again.
#pragma once

#include "core/proxy/http/message_writer.h"
#include "core/proxy/http2/header_block.h"

namespace headgate {

class Http2Codec;

/// RFC 9113, section 7.
enum class Http2Error : std::uint32_t {
    None = 0,
    Protocol = 1,
    Internal = 2,
    RefusedStream = 7,
    Cancel = 8,
    EnhanceYourCalm = 11
};

[[nodiscard]] std::string_view nameOf(Http2Error error);

/// No call into it calls its listener back. While it is not open, all that it is sent is ignored.
class MultiplexedStream {
public:
    class Listener {
    public:
        /// Called for each 1xx, too.
        virtual void onHead(const HeaderBlock &block) = 0;
        /// The peer may send as much again once it is given to `consume`.
        virtual void onData(std::string_view bytes) = 0;
        virtual void onEnd(const HeaderList &trailers) = 0;
        /// Some of the body has gone out, or its end.
        virtual void onSent() = 0;
        /// Both messages have ended, or either side has reset the stream.
        virtual void onClosed(Http2Error error) = 0;

    protected:
        ~Listener() = default;
    };

    explicit MultiplexedStream(Listener &listener) : m_listener(listener) {}
    MultiplexedStream(const MultiplexedStream &) = delete;
    ~MultiplexedStream() { close(); }

    /// Opens the stream, on a client's `codec` that takes requests. It must be closed before that ends.
    void sendRequestHead(Http2Codec &codec, const RequestHead &head, bool usesTls);
    /// `date` is added as a field, unless it is empty.
    void sendAnswerHead(int status, const HeaderList &fields, std::optional<std::uint64_t> length,
                        bool hasBody, std::string_view date = {});
    void sendData(std::string_view bytes);
    void sendEnd(const HeaderList &trailers = {});
    /// Resets the stream behind what it has been sent.
    void breakOff();
    /// Resets the stream at once. The listener hears when that is through.
    void reset(Http2Error error);
    /// Cancels the stream, unless it is complete. The listener hears nothing more.
    void close();
    void consume(std::size_t bytes);

    [[nodiscard]] const HeaderBlock &incoming() const { return m_incoming; }
    [[nodiscard]] bool hasSentEnd() const { return m_output == Output::Ended; }
    [[nodiscard]] std::size_t unsentBytes() const { return m_unsent.size() - m_sentOffset; }

private:
    friend class Http2Codec;
    enum class Output { Open, Ending, BreakingOff, Ended };

    void open(Http2Codec &codec, std::int32_t id);
    void forget();
    void resume();
    /// Moves so much of the body to `out`.
    void takeUnsent(std::size_t size, std::string &out);

    Listener &m_listener;
    Http2Codec *m_codec = nullptr; ///< While it is open.
    std::int32_t m_id = 0;
    HeaderBlock m_incoming;
    bool m_hasFinalHead = false;
    bool m_hasPeersEnd = false;
    bool m_asksForHeadOnly = false;
    std::string m_unsent;
    std::size_t m_sentOffset = 0;
    HeaderList m_trailers;
    Output m_output = Output::Open;
    bool m_isDeferred = false; ///< The codec has asked for more of the body than there was.
};

} // namespace headgate
