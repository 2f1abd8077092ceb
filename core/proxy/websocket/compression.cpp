#include "core/proxy/websocket/compression.h"

#define ZLIB_CONST
#include <zlib.h>

#include <new>

namespace headgate {

namespace {

/// What a flush ends with. The sender leaves it out.
constexpr std::string_view flushMark("\0\0\xff\xff", 4);

class ZlibStream {
public:
    explicit ZlibStream(bool inflates) : m_inflates(inflates)
    {
        constexpr int memoryLevel = 8;
        if ((inflates ? inflateInit2(&m_stream, -MAX_WBITS)
                      : deflateInit2(&m_stream, Z_BEST_SPEED, Z_DEFLATED, -MAX_WBITS, memoryLevel,
                                     Z_DEFAULT_STRATEGY)) != Z_OK)
            throw std::bad_alloc();
    }
    ZlibStream(const ZlibStream &) = delete;
    ~ZlibStream() { m_inflates ? inflateEnd(&m_stream) : deflateEnd(&m_stream); }

    /// Appends to `out`, and stops soon after that has more than `maxBytes`.
    Inflated run(std::string_view input, std::string &out, std::size_t maxBytes)
    {
        m_inflates ? inflateReset(&m_stream) : deflateReset(&m_stream);
        m_stream.next_in = reinterpret_cast<const Bytef *>(input.data());
        m_stream.avail_in = input.size();
        std::array<char, 16 << 10> piece;
        int result = Z_OK;
        do {
            m_stream.next_out = reinterpret_cast<Bytef *>(piece.data());
            m_stream.avail_out = piece.size();
            result = m_inflates ? inflate(&m_stream, Z_SYNC_FLUSH) : deflate(&m_stream, Z_SYNC_FLUSH);
            out.append(piece.data(), piece.size() - m_stream.avail_out);
            if (out.size() > maxBytes)
                return Inflated::TooLarge;
        } while (result == Z_OK && m_stream.avail_out == 0);
        return result == Z_OK || result == Z_BUF_ERROR || result == Z_STREAM_END ? Inflated::Whole
                                                                                 : Inflated::Malformed;
    }

private:
    z_stream m_stream{};
    bool m_inflates;
};

/// One that limits the server's window is declined, since all sockets share one.
bool isAcceptable(std::string_view offer)
{
    if (trimmed(takeUntil(offer, ';')) != "permessage-deflate")
        return false;
    while (!offer.empty()) {
        std::string_view parameter = takeUntil(offer, ';');
        if (!listHas("server_no_context_takeover,client_no_context_takeover,client_max_window_bits",
                     trimmed(takeUntil(parameter, '='))))
            return false;
    }
    return true;
}

} // namespace

bool offersCompression(HeaderFields request)
{
    for (const HeaderField &field : request) {
        for (std::string_view offers = field.is("Sec-WebSocket-Extensions") ? field.value : "";
             !offers.empty();) {
            if (isAcceptable(takeUntil(offers, ',')))
                return true;
        }
    }
    return false;
}

Inflated inflateMessage(std::string &message, std::size_t maxBytes)
{
    thread_local ZlibStream stream(true);
    std::string plain;
    const Inflated result = stream.run(message += flushMark, plain, maxBytes);
    message.swap(plain);
    return result;
}

std::string deflateMessage(std::string_view message)
{
    thread_local ZlibStream stream(false);
    std::string packed;
    stream.run(message, packed, SIZE_MAX);
    packed.resize(packed.size() - flushMark.size());
    return packed;
}

} // namespace headgate
