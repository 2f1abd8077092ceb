#include "core/proxy/http2/multiplexed_stream.h"

#include "core/proxy/http2/http2_codec.h"

#include <nghttp2/nghttp2.h>

namespace headgate {

std::string_view nameOf(Http2Error error)
{
    return nghttp2_http2_strerror(static_cast<std::uint32_t>(error));
}

void MultiplexedStream::open(Http2Codec &codec, std::int32_t id)
{
    m_codec = &codec;
    m_id = id;
    m_incoming.reset();
    m_hasFinalHead = m_hasPeersEnd = m_asksForHeadOnly = m_isDeferred = false;
    m_output = Output::Open;
}

void MultiplexedStream::forget()
{
    m_codec = nullptr;
    emptyAndTrim(m_unsent, 4096);
    m_sentOffset = 0;
    m_trailers.clear();
}

void MultiplexedStream::sendRequestHead(Http2Codec &codec, const RequestHead &head, bool usesTls)
{
    open(codec, codec.submitRequest(*this, head, usesTls));
    m_asksForHeadOnly = head.method == "HEAD";
}

void MultiplexedStream::sendAnswerHead(int status, const HeaderList &fields,
                                       std::optional<std::uint64_t> length, bool hasBody,
                                       std::string_view date)
{
    if (m_codec)
        m_codec->submitAnswer(m_id, status, fields, length, hasBody, date);
}

void MultiplexedStream::sendData(std::string_view bytes)
{
    if (!m_codec || m_output != Output::Open)
        return;
    m_unsent += bytes;
    resume();
}

void MultiplexedStream::sendEnd(const HeaderList &trailers)
{
    if (!m_codec || m_output != Output::Open)
        return;
    m_output = Output::Ending;
    m_trailers.add(trailers);
    resume();
}

void MultiplexedStream::breakOff()
{
    if (!m_codec || m_output != Output::Open)
        return;
    m_output = Output::BreakingOff;
    resume();
}

void MultiplexedStream::resume()
{
    if (std::exchange(m_isDeferred, false))
        m_codec->resume(m_id);
}

void MultiplexedStream::reset(Http2Error error)
{
    if (!m_codec)
        return;
    m_codec->submitReset(m_id, error);
    m_output = std::max(m_output, Output::BreakingOff);
    std::string().swap(m_unsent);
    m_sentOffset = 0;
}

void MultiplexedStream::close()
{
    if (!m_codec)
        return;
    if (m_output != Output::Ended || !m_hasPeersEnd)
        m_codec->submitReset(m_id, Http2Error::Cancel);
    m_codec->detach(m_id);
    forget();
}

void MultiplexedStream::consume(std::size_t bytes)
{
    if (m_codec && bytes > 0 && !m_hasPeersEnd)
        m_codec->consume(m_id, bytes);
}

void MultiplexedStream::takeUnsent(std::size_t size, std::string &out)
{
    out.append(m_unsent, m_sentOffset, size);
    m_sentOffset += size;
    if (m_sentOffset >= unsentBytes())
        m_unsent.erase(0, std::exchange(m_sentOffset, 0));
    if (m_unsent.empty())
        emptyAndTrim(m_unsent, 4096);
}

} // namespace headgate
