#include "core/proxy/gateway/upstream/http1_channel.h"

#include "core/proxy/gateway/upstream/upstream_link.h"

namespace headgate {

bool Http1Channel::open(UpstreamLink &link, bool takesIdle, Duration idleTimeout)
{
    m_link = &link;
    m_idleTimeout = idleTimeout;
    m_requestHasEnded = m_hasFinalHead = false;
    m_stream = takesIdle ? link.idle.take(*this) : nullptr;
    if (m_stream)
        return true;
    m_stream = link.dial(m_loop, *this);
    return false;
}

void Http1Channel::sendHead(const RequestHead &head)
{
    m_isChunked = head.isChunked();
    m_answerKind = std::string_view(head.method) == "HEAD" ? MessageReader::Kind::ResponseToHead
                                                           : MessageReader::Kind::Response;
    m_reader.reset(m_answerKind);
    appendRequestHead(m_out, head);
    m_stream->write(m_out);
    emptyAndTrim(m_out, 4096);
}

void Http1Channel::sendData(std::string_view bytes)
{
    if (!m_isChunked)
        return m_stream->write(bytes);
    appendChunk(m_out, bytes);
    m_stream->write(m_out);
    emptyAndTrim(m_out, 4096);
}

void Http1Channel::sendEnd(const HeaderList &trailers)
{
    m_requestHasEnded = true;
    if (!m_isChunked)
        return;
    appendLastChunk(m_out, trailers);
    m_stream->write(m_out);
    emptyAndTrim(m_out, 4096);
}

void Http1Channel::onData(std::string_view bytes)
{
    using Kind = MessageReader::Step::Kind;
    // The listener may close the channel, and open it again. A stream that is retired keeps its address.
    for (const Stream *source = m_stream.get(); m_stream.get() == source;) {
        const MessageReader::Step step = m_reader.next(bytes);
        switch (step.kind) {
        case Kind::NeedMore:
            return m_listener.onProgress();
        case Kind::Head:
            takeHead(bytes);
            break;
        case Kind::Body:
            m_listener.onAnswerBody(step.bytes);
            break;
        case Kind::End:
            return finish(bytes.empty() && m_reader.head().keepsAlive);
        case Kind::Fault:
            return fail(m_reader.fault().message);
        }
    }
}

void Http1Channel::takeHead(std::string_view rest)
{
    const MessageHead &head = m_reader.head();
    if (head.status < 100)
        return fail("the status is below 100");
    if (head.status == 101)
        return m_listener.onSwitched(head, std::move(m_stream), rest);
    const bool isFinal = head.status >= 200;
    m_hasFinalHead = isFinal;
    m_listener.onAnswerHead(head);
    if (!isFinal)
        m_reader.reset(m_answerKind);
}

void Http1Channel::onEnd(const StreamEnd &end)
{
    if (m_hasFinalHead && m_reader.endsAtClose() && end.cause == StreamEnd::Cause::Closed)
        return finish(false);
    close();
    m_listener.onBroken(end);
}

void Http1Channel::finish(bool isReusable)
{
    if (isReusable && m_requestHasEnded && m_stream->unsentBytes() == 0)
        m_link->idle.keep(std::move(m_stream), m_idleTimeout);
    close();
    m_listener.onAnswerEnd(m_reader.head().isChunked ? passableTrailers(m_reader) : HeaderList());
}

void Http1Channel::fail(std::string_view why)
{
    close();
    m_listener.onBadAnswer(why);
}

} // namespace headgate
