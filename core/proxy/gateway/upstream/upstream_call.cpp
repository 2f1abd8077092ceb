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
    : m_loop(loop), m_timeouts(timeouts), m_listener(&listener),
      m_deadline(loop.deadlines(), [this] { onTimeout(); })
{
    m_lookupWaiter.onLookedUp = [this] { attempt(true); };
}

void UpstreamCall::start(UpstreamPool &pool, const RequestHead &head, std::string key)
{
    m_pool = &pool;
    m_key = std::move(key);
    m_server = &pool.settings().first();
    m_isChunked = head.isChunked();
    m_mayRepeat = isIdempotent(head.method);
    m_answerKind = std::string_view(head.method) == "HEAD" ? MessageReader::Kind::ResponseToHead
                                                           : MessageReader::Kind::Response;
    m_requestHasEnded = m_wasCongested = m_isPaused = m_wasUnanswered = false;
    m_replay.clear();
    appendRequestHead(m_replay, head);
    attempt(true);
}

void UpstreamCall::attempt(bool takesIdle)
{
    constexpr std::size_t maxAttempts = 8;
    constexpr Duration shortestTry = 2s;
    UpstreamPool::Choice choice = m_pool->choose(m_key, m_tried);
    if (!choice.link || m_tried.size() == maxAttempts) {
        if (choice.link || !m_pool->awaitLookup(m_lookupWaiter))
            return failForLackOfAddress();
        m_state = State::AwaitingLookup;
        return m_deadline.set(m_timeouts.connect);
    }
    use(std::move(choice.link));
    m_reader.reset(m_answerKind);
    m_stream = takesIdle ? m_link->idle.take(*this) : nullptr;
    m_isReused = m_stream != nullptr;
    if (m_isReused)
        return sendHeld();
    m_state = State::Connecting;
    m_stream = m_link->dial(m_loop, *this);
    // A silent address leaves the others their share of the time.
    m_connectTimeout = std::max<Duration>(std::chrono::floor<std::chrono::milliseconds>(
                                              m_timeouts.connect / static_cast<int>(choice.candidates)),
                                          std::min(shortestTry, m_timeouts.connect));
    m_deadline.set(m_connectTimeout);
}

void UpstreamCall::use(std::shared_ptr<UpstreamPool::Link> link)
{
    m_link = std::move(link);
    if (m_address != m_link->address)
        m_address = m_link->address;
    m_address->beginCall();
    if (const UpstreamServer *before = std::exchange(m_server, m_link->server);
        before != m_server && before->hostHeader) {
        constexpr std::string_view lead = "\r\nHost: ";
        m_replay.replace(m_replay.find(lead) + lead.size(), before->hostHeader->size(),
                         *m_server->hostHeader);
    }
}

void UpstreamCall::sendHeld()
{
    m_state = State::AwaitingAnswer;
    m_stream->write(m_replay);
    m_stream->setPaused(m_isPaused);
    m_wasCongested = m_wasCongested || m_stream->isCongested();
    if (!m_mayRepeat || m_replay.size() > largestReplay)
        emptyAndTrim(m_replay, 8 << 10);
    m_deadline.cancel();
    updateDeadline();
}

/// One request may be what brings servers down, so it is repeated once only.
void UpstreamCall::tryElsewhere(Failure failure, int status, std::string_view message, std::string_view cause)
{
    m_address->noteFailedCall(failure, cause, m_loop.clock().now());
    if (!m_wasUnanswered || failure == Failure::NoAnswer)
        m_failure = failureOf(status, message, cause);
    m_wasUnanswered = m_wasUnanswered || failure == Failure::NoAnswer;
    if (m_replay.empty())
        return failForLackOfAddress();
    m_mayRepeat = m_mayRepeat && !m_wasUnanswered;
    m_tried.push_back(m_link);
    endAttempt();
    // A request that cannot be repeated any more must not meet a connection that is just being closed.
    attempt(false);
}

void UpstreamCall::failForLackOfAddress()
{
    if (m_failure)
        return fail(*std::exchange(m_failure, {}));
    m_address.reset();
    const AddressHealth first = m_pool->group().health().at(0);
    fail({503, "The upstream is down",
          concat("upstream ", m_pool->settings().text(), ": no address is up. ", first.address, ": ",
                 first.cause)});
}

void UpstreamCall::endAttempt()
{
    m_stream.reset();
    m_deadline.cancel();
    if (std::exchange(m_link, nullptr))
        m_address->endCall();
}

void UpstreamCall::handTo(Listener &listener)
{
    m_listener = &listener;
    emptyAndTrim(m_replay);
    setPaused(false);
}

bool UpstreamCall::isCongested() const
{
    return m_state >= State::AwaitingAnswer ? m_stream->isCongested()
                                            : m_replay.size() >= Stream::congestionBytes;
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
    const bool isConnected = m_state >= State::AwaitingAnswer;
    if (isConnected && m_replay.size() + bytes.size() > largestReplay)
        emptyAndTrim(m_replay);
    if (!m_replay.empty())
        m_replay += bytes;
    if (isConnected)
        m_stream->write(bytes);
    m_wasCongested = m_wasCongested || isCongested();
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
    endAttempt();
    m_lookupWaiter.unlink();
    m_tried.clear();
    m_failure.reset();
    emptyAndTrim(m_replay, 8 << 10);
}

void UpstreamCall::setPaused(bool paused)
{
    if (std::exchange(m_isPaused, paused) == paused || m_state < State::AwaitingAnswer)
        return;
    m_stream->setPaused(paused);
    updateDeadline();
}

/// The upstream is timed only while the gateway waits for it, and not for the client.
void UpstreamCall::updateDeadline()
{
    if (m_state < State::AwaitingAnswer)
        return;
    if (m_isPaused || (!m_requestHasEnded && m_stream->unsentBytes() == 0))
        m_deadline.cancel();
    else
        m_deadline.set(m_state == State::AwaitingAnswer ? m_timeouts.response : m_timeouts.stream);
}

void UpstreamCall::onTimeout()
{
    constexpr std::string_view message = "The upstream did not answer in time";
    if (m_state == State::AwaitingLookup)
        fail(failureOf(504, message,
                       "its name was not looked up within " + formatDuration(m_timeouts.connect)));
    else if (m_state == State::Connecting)
        tryElsewhere(Failure::Silent, 504, message,
                     "no connection within " + formatDuration(m_connectTimeout));
    else if (m_state == State::AwaitingAnswer)
        tryElsewhere(Failure::NoAnswer, 504, message,
                     "no answer within " + formatDuration(m_timeouts.response));
    else
        fail(failureOf(504, message, "no more of the answer within " + formatDuration(m_timeouts.stream)));
}

void UpstreamCall::onConnected()
{
    sendHeld();
}

void UpstreamCall::onSent()
{
    if (m_requestHasEnded && m_stream->unsentBytes() == 0 && !m_wasCongested)
        return;
    updateDeadline();
    if (!m_stream->isCongested() && std::exchange(m_wasCongested, false))
        m_listener->onUncongested();
}

void UpstreamCall::onData(std::string_view bytes)
{
    using Kind = MessageReader::Step::Kind;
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
            m_listener->onAnswerBody(step.bytes);
            break;
        case Kind::End:
            return finish(bytes.empty() && m_reader.head().keepsAlive);
        case Kind::Fault:
            return fail(failureOf(502, "The upstream's answer is not valid HTTP", m_reader.fault().message));
        }
    }
}

bool UpstreamCall::handleHead(std::string_view rest)
{
    const MessageHead &head = m_reader.head();
    if (head.status < 100) {
        fail(failureOf(502, "The upstream's answer is not valid HTTP", "the status is below 100"));
        return false;
    }
    emptyAndTrim(m_replay, 8 << 10);
    m_address->noteAnswer();
    if (head.status == 101) {
        StreamPtr stream = std::move(m_stream);
        // The address stays busy for as long as the socket is open.
        stream->keep({std::exchange(m_link, nullptr)->address.get(),
                      [address = m_address](void *) { address->endCall(); }});
        abandon();
        m_listener->onSwitched(head, std::move(stream), rest);
        return false;
    }
    m_listener->onAnswerHead(head);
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
        return fail(failureOf(503, evictionMessage, evictionCause));
    if (m_state == State::ReadingAnswer)
        return fail(failureOf(502, "The upstream broke off", end.detail + " during the answer"));
    // A pooled connection that the upstream closed just as it was taken is no fault of the address's.
    if (m_isReused && !m_replay.empty() && !m_reader.hasBegun()) {
        endAttempt();
        return attempt(false);
    }
    const Failure failure = m_state == State::Connecting ? Failure::Refused : Failure::NoAnswer;
    if (end.cause == StreamEnd::Cause::Tls)
        tryElsewhere(failure, 502, "The upstream cannot be reached securely", "TLS failed: " + end.detail);
    else if (failure == Failure::Refused)
        tryElsewhere(failure, 502, "The upstream cannot be reached", end.detail);
    else
        tryElsewhere(failure, 502, "The upstream broke off", end.detail + " before the answer");
}

void UpstreamCall::finish(bool isReusable)
{
    if (isReusable && m_requestHasEnded && m_stream->unsentBytes() == 0)
        m_link->idle.keep(std::move(m_stream), m_timeouts.upstreamIdle);
    abandon();
    m_listener->onAnswerEnd(m_reader);
}

UpstreamFailure UpstreamCall::failureOf(int status, std::string_view message, std::string_view cause) const
{
    const UpstreamUrl &url = m_server->url;
    const bool isByName = m_link && url.socketPath.empty() && url.endpoint.text() != m_address->text();
    return {status, message,
            concat("upstream ", url.text(), ": ", cause, isByName ? concat(", at ", m_address->text()) : "")};
}

void UpstreamCall::fail(const UpstreamFailure &failure)
{
    abandon();
    m_listener->onFailure(failure);
}

} // namespace headgate
