#include "core/proxy/gateway/upstream/upstream_call.h"

namespace headgate {
namespace {

constexpr std::size_t largestReplay = 128 << 10;

/// RFC 9110, 9.2.2: a proxy must not repeat any other request on its own.
bool isIdempotent(std::string_view method)
{
    return contains(std::array<std::string_view, 6>{"GET", "HEAD", "OPTIONS", "PUT", "DELETE", "TRACE"},
                    method);
}

} // namespace

UpstreamCall::UpstreamCall(EventLoop &loop, const Timeouts &timeouts, Listener &listener)
    : m_timeouts(timeouts), m_listener(listener), m_deadline(loop.deadlines(), [this] { onTimeout(); })
{
}

void UpstreamCall::start(UpstreamPool &pool, const RequestHead &head)
{
    m_pool = &pool;
    m_isChunked = head.isChunked();
    m_answerKind = std::string_view(head.method) == "HEAD" ? MessageReader::Kind::ResponseToHead
                                                           : MessageReader::Kind::Response;
    m_reader.reset(m_answerKind);
    m_requestHasEnded = m_wasCongested = m_isPaused = false;
    m_state = State::AwaitingAnswer;
    m_stream = pool.takeIdle(*this);
    const bool mayReplay = m_stream && isIdempotent(head.method);
    if (!m_stream)
        dial();
    m_replay.clear();
    appendRequestHead(m_replay, head);
    m_stream->write(m_replay);
    if (!mayReplay)
        emptyAndTrim(m_replay, 8 << 10);
}

void UpstreamCall::dial()
{
    m_state = State::Connecting;
    m_stream = m_pool->dial(*this);
    m_deadline.set(m_timeouts.connect);
}

void UpstreamCall::send(std::string_view bytes)
{
    if (!m_isChunked)
        return write(bytes);
    std::string chunk;
    appendChunk(chunk, bytes);
    write(chunk);
}

void UpstreamCall::write(std::string_view bytes)
{
    if (m_state == State::Over)
        return;
    if (m_replay.size() + bytes.size() > largestReplay)
        emptyAndTrim(m_replay);
    if (!m_replay.empty())
        m_replay += bytes;
    m_stream->write(bytes);
    m_wasCongested = m_wasCongested || m_stream->isCongested();
    updateDeadline();
}

void UpstreamCall::endRequest(const HeaderList &trailers)
{
    if (m_isChunked) {
        std::string end;
        appendLastChunk(end, trailers);
        write(end);
    }
    m_requestHasEnded = true;
    updateDeadline();
}

void UpstreamCall::abandon()
{
    m_state = State::Over;
    m_stream.reset();
    emptyAndTrim(m_replay, 8 << 10);
    m_deadline.cancel();
}

void UpstreamCall::setPaused(bool paused)
{
    if (m_state == State::Over || std::exchange(m_isPaused, paused) == paused)
        return;
    m_stream->setPaused(paused);
    updateDeadline();
}

/// The upstream is timed only while the gateway waits for it, and not for the client.
void UpstreamCall::updateDeadline()
{
    if (m_state == State::Over || m_state == State::Connecting)
        return;
    if (m_isPaused || (!m_requestHasEnded && m_stream->unsentBytes() == 0))
        m_deadline.cancel();
    else
        m_deadline.set(m_state == State::AwaitingAnswer ? m_timeouts.response : m_timeouts.stream);
}

void UpstreamCall::onTimeout()
{
    const auto [lapse, timeout] =
        m_state == State::Connecting       ? std::pair("no connection", m_timeouts.connect)
        : m_state == State::AwaitingAnswer ? std::pair("no answer", m_timeouts.response)
                                           : std::pair("no more of the answer", m_timeouts.stream);
    fail(504, "The upstream did not answer in time", concat(lapse, " within ", formatDuration(timeout)));
}

void UpstreamCall::onConnected()
{
    m_state = State::AwaitingAnswer;
    m_deadline.cancel();
    updateDeadline();
}

void UpstreamCall::onSent()
{
    if (m_requestHasEnded && m_stream->unsentBytes() == 0 && !m_wasCongested)
        return;
    updateDeadline();
    if (!m_stream->isCongested() && std::exchange(m_wasCongested, false))
        m_listener.onUncongested();
}

void UpstreamCall::onData(std::string_view bytes)
{
    using Kind = MessageReader::Step::Kind;
    emptyAndTrim(m_replay, 8 << 10);
    while (m_state != State::Over) {
        const MessageReader::Step step = m_reader.next(bytes);
        switch (step.kind) {
        case Kind::NeedMore:
            return updateDeadline();
        case Kind::Head:
            if (!handleHead(bytes))
                return;
            break;
        case Kind::Body:
            m_listener.onAnswerBody(step.bytes);
            break;
        case Kind::End:
            return finish(bytes.empty() && m_reader.head().keepsAlive);
        case Kind::Fault:
            return fail(502, "The upstream's answer is not valid HTTP", m_reader.fault().message);
        }
    }
}

bool UpstreamCall::handleHead(std::string_view rest)
{
    const MessageHead &head = m_reader.head();
    if (head.status < 100) {
        fail(502, "The upstream's answer is not valid HTTP", "the status is below 100");
        return false;
    }
    if (head.status == 101) {
        StreamPtr stream = std::move(m_stream);
        abandon();
        m_listener.onSwitched(head, std::move(stream), rest);
        return false;
    }
    m_listener.onAnswerHead(head);
    if (head.status < 200)
        m_reader.reset(m_answerKind);
    else if (m_state != State::Over)
        m_state = State::ReadingAnswer;
    return true;
}

void UpstreamCall::onEnd(const StreamEnd &end)
{
    if (m_state == State::ReadingAnswer && m_reader.endsAtClose() && end.cause == StreamEnd::Cause::Closed)
        return finish(false);
    if (end.cause == StreamEnd::Cause::Evicted)
        return fail(503, evictionMessage, evictionCause);
    // A pooled connection that the upstream closed just as it was taken is no fault of the request's.
    if (!m_replay.empty()) {
        dial();
        m_stream->write(m_replay);
        return m_replay.clear();
    }
    if (end.cause == StreamEnd::Cause::Tls)
        fail(502, "The upstream cannot be reached securely", "TLS failed: " + end.detail);
    else if (end.cause == StreamEnd::Cause::Unreachable)
        fail(502, "The upstream cannot be reached", end.detail);
    else
        fail(502, "The upstream broke off",
             concat(end.detail,
                    m_state == State::ReadingAnswer ? " during the answer" : " before the answer"));
}

void UpstreamCall::finish(bool isReusable)
{
    if (isReusable && m_requestHasEnded && m_stream->unsentBytes() == 0)
        m_pool->keep(std::move(m_stream));
    abandon();
    m_listener.onAnswerEnd(m_reader);
}

void UpstreamCall::fail(int status, std::string_view message, std::string_view cause)
{
    const UpstreamFailure failure{status, message,
                                  concat("upstream ", m_pool->settings().url.text(), ": ", cause)};
    abandon();
    m_listener.onFailure(failure);
}

} // namespace headgate
