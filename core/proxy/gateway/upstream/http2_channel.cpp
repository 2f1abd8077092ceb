#include "core/proxy/gateway/upstream/http2_channel.h"

#include "core/proxy/gateway/upstream/upstream_link.h"

namespace headgate {

bool Http2Channel::open(UpstreamLink &link, bool /*takesIdle*/, Duration idleTimeout)
{
    m_heads = 0;
    m_unconsumedBytes = 0;
    m_usesTls = link.tls != nullptr;
    m_isPaused = m_hasBegunAnswer = false;
    m_connection = &link.shared.withRoom(m_loop, link, idleTimeout);
    m_connection->add(*this);
    return m_connection->isReady();
}

void Http2Channel::close()
{
    m_wire.close();
    if (SharedConnection *connection = std::exchange(m_connection, nullptr))
        connection->remove(*this);
}

void Http2Channel::setPaused(bool paused)
{
    m_isPaused = paused;
    if (!paused)
        m_wire.consume(std::exchange(m_unconsumedBytes, 0));
}

void Http2Channel::onHead(const HeaderBlock &block)
{
    m_hasBegunAnswer = true;
    constexpr int maxHeads = 100; // Flow control does not hold them back.
    const std::string_view fault = block.fault()               ? block.fault()->message
                                   : block.head().status < 100 ? "the status is below 100"
                                   : ++m_heads > maxHeads      ? "it has too many interim answers"
                                                               : "";
    if (!fault.empty()) {
        close();
        return m_listener.onBadAnswer(fault);
    }
    m_listener.onAnswerHead(block.head());
    if (m_connection)
        m_listener.onProgress();
}

void Http2Channel::onData(std::string_view bytes)
{
    m_unconsumedBytes += bytes.size();
    m_listener.onAnswerBody(bytes);
    if (!m_connection)
        return;
    setPaused(m_isPaused);
    m_listener.onProgress();
}

void Http2Channel::onEnd(const HeaderList &trailers)
{
    close();
    m_listener.onAnswerEnd(trailers);
}

void Http2Channel::onClosed(Http2Error error)
{
    close();
    // A reset is an answer to this very request, and no sign of a connection that had gone stale.
    if (const bool hadBegun = std::exchange(m_hasBegunAnswer, true);
        error == Http2Error::RefusedStream && !hadBegun)
        m_listener.onUnprocessed();
    else
        m_listener.onBroken(
            {StreamEnd::Cause::Broken, concat("its HTTP/2 stream was reset with ", nameOf(error))});
}

void Http2Channel::onConnectionEnded(const StreamEnd &end)
{
    close();
    m_listener.onBroken(end);
}

} // namespace headgate
