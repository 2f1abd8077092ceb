#include "core/proxy/gateway/upstream/upstream_call.h"

#include "core/proxy/gateway/upstream/http2_channel.h"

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
      m_deadline(loop.deadlines(), [this] { onTimeout(); }), m_http1(loop, *this)
{
    m_lookupWaiter.onLookedUp = [this] { attempt(true); };
}

void UpstreamCall::start(UpstreamPool &pool, const RequestHead &head, std::string key)
{
    m_pool = &pool;
    m_key = std::move(key);
    m_server = &pool.settings().first();
    m_mayRepeat = isIdempotent(head.method);
    m_requestHasEnded = m_wasCongested = m_isPaused = m_wasUnanswered = false;
    m_head = head;
    m_holdsRequest = true;
    m_freshStarts = 0;
    const bool isHttp2 = pool.settings().speaksHttp2 && !head.opensWebSocket;
    if (UpstreamChannel::Listener &listener = *this; isHttp2 && !m_http2)
        m_http2 = std::make_unique<Http2Channel>(m_loop, listener);
    m_channel = isHttp2 ? m_http2.get() : &m_http1;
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
    const bool isConnected = m_channel->open(*m_link, takesIdle, m_timeouts.upstreamIdle);
    m_isReused = isConnected && takesIdle;
    if (isConnected)
        return sendHeld();
    m_state = State::Connecting;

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
        HeaderList fields;
        fields.add("Host", *m_server->hostHeader);
        m_head.fields.remove("Host");
        fields.add(m_head.fields);
        m_head.fields = std::move(fields);
    }
}

void UpstreamCall::sendHeld()
{
    m_state = State::AwaitingAnswer;
    m_channel->sendHead(m_head);
    if (!m_body.empty())
        m_channel->sendData(m_body);
    if (m_requestHasEnded)
        m_channel->sendEnd(m_trailers);
    m_channel->setPaused(m_isPaused);
    m_wasCongested = m_wasCongested || m_channel->isCongested();
    // Only HTTP/2 can say that a request may be sent again, whatever its method.
    if ((!m_mayRepeat && m_channel == &m_http1) || m_body.size() > largestReplay)
        dropRequest();
    m_deadline.cancel();
    updateDeadline();
}

void UpstreamCall::dropRequest()
{
    m_holdsRequest = false;
    emptyAndTrim(m_body, 8 << 10);
    if (m_head.target.size() + m_head.fields.lines().size() > 8 << 10)
        std::ignore = std::exchange(m_head, {});
    if (!m_trailers.empty())
        std::ignore = std::exchange(m_trailers, {});
}

bool UpstreamCall::startAfresh()
{
    constexpr int maxFreshStarts = 3;
    if (++m_freshStarts > maxFreshStarts)
        return false;
    endAttempt();
    attempt(false);
    return true;
}

/// One request may be what brings servers down, so it is repeated once only.
void UpstreamCall::tryElsewhere(Failure failure, int status, std::string_view message, std::string_view cause)
{
    m_address->noteFailedCall(failure, cause, m_loop.clock().now());
    if (!m_wasUnanswered || failure == Failure::NoAnswer)
        m_failure = failureOf(status, message, cause);
    m_wasUnanswered = m_wasUnanswered || failure == Failure::NoAnswer;
    if (!mayResend())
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
    m_channel->close();
    m_deadline.cancel();
    if (std::exchange(m_link, nullptr))
        m_address->endCall();
}

void UpstreamCall::handTo(Listener &listener)
{
    m_listener = &listener;
    dropRequest();
    setPaused(false);
}

bool UpstreamCall::isCongested() const
{
    return m_state >= State::AwaitingAnswer ? m_channel->isCongested()
                                            : m_body.size() >= Stream::congestionBytes;
}

void UpstreamCall::send(std::string_view bytes)
{
    if (m_state == State::Over)
        return;
    const bool isConnected = m_state >= State::AwaitingAnswer;
    if (isConnected && m_body.size() + bytes.size() > largestReplay)
        dropRequest();
    if (m_holdsRequest)
        m_body += bytes;
    if (isConnected)
        m_channel->sendData(bytes);
    m_wasCongested = m_wasCongested || isCongested();
    updateDeadline();
}

void UpstreamCall::endRequest(const HeaderList &trailers)
{
    m_requestHasEnded = true;
    if (m_holdsRequest)
        m_trailers.add(trailers);
    if (m_state >= State::AwaitingAnswer)
        m_channel->sendEnd(trailers);
    updateDeadline();
}

void UpstreamCall::abandon()
{
    m_state = State::Over;
    endAttempt();
    m_lookupWaiter.unlink();
    m_tried.clear();
    m_failure.reset();
    dropRequest();
}

void UpstreamCall::setPaused(bool paused)
{
    if (std::exchange(m_isPaused, paused) == paused || m_state < State::AwaitingAnswer)
        return;
    m_channel->setPaused(paused);
    updateDeadline();
}

/// The upstream is timed only while the gateway waits for it, and not for the client.
void UpstreamCall::updateDeadline()
{
    if (m_state < State::AwaitingAnswer)
        return;
    if (m_isPaused || (!m_requestHasEnded && m_channel->unsentBytes() == 0))
        m_deadline.cancel();
    else
        m_deadline.set(m_state == State::AwaitingAnswer ? m_timeouts.response : m_timeouts.stream);
}

void UpstreamCall::onTimeout()
{
    constexpr std::string_view message = "The upstream did not answer in time";
    if (m_state == State::Connecting || m_state == State::AwaitingAnswer)
        m_channel->distrust();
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
    if (m_requestHasEnded && m_channel->unsentBytes() == 0 && !m_wasCongested)
        return;
    updateDeadline();
    if (!m_channel->isCongested() && std::exchange(m_wasCongested, false))
        m_listener->onUncongested();
}

void UpstreamCall::onAnswerHead(const MessageHead &head)
{
    dropRequest();
    m_address->noteAnswer();
    if (head.status >= 200)
        m_state = State::ReadingAnswer;
    m_listener->onAnswerHead(head);
}

void UpstreamCall::onAnswerEnd(const HeaderList &trailers)
{
    abandon();
    m_listener->onAnswerEnd(trailers);
}

void UpstreamCall::onSwitched(const MessageHead &head, StreamPtr stream, std::string_view firstBytes)
{
    m_address->noteAnswer();
    // The address stays busy for as long as the socket is open.
    stream->keep({std::exchange(m_link, nullptr)->address.get(),
                  [address = m_address](void *) { address->endCall(); }});
    abandon();
    m_listener->onSwitched(head, std::move(stream), firstBytes);
}

void UpstreamCall::onBadAnswer(std::string_view why)
{
    fail(failureOf(502, "The upstream's answer is not valid HTTP", why));
}

void UpstreamCall::onUnprocessed()
{
    if (!m_holdsRequest || !startAfresh())
        fail(failureOf(502, "The upstream broke off", "it refused the HTTP/2 stream"));
}

void UpstreamCall::onBroken(const StreamEnd &end)
{
    if (end.cause == StreamEnd::Cause::Evicted)
        return fail(failureOf(503, evictionMessage, evictionCause));
    if (m_state == State::ReadingAnswer)
        return fail(failureOf(502, "The upstream broke off", end.detail + " during the answer"));
    // A pooled connection that the upstream closed just as it was taken is no fault of the address's.
    if (m_isReused && mayResend() && !m_channel->hasBegunAnswer() && startAfresh())
        return;
    const Failure failure = m_state == State::Connecting ? Failure::Refused : Failure::NoAnswer;
    if (end.cause == StreamEnd::Cause::Tls)
        tryElsewhere(failure, 502, "The upstream cannot be reached securely", "TLS failed: " + end.detail);
    else if (failure == Failure::Refused)
        tryElsewhere(failure, 502, "The upstream cannot be reached", end.detail);
    else
        tryElsewhere(failure, 502, "The upstream broke off", end.detail + " before the answer");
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
