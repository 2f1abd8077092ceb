#include "core/proxy/gateway/upstream/address_probe.h"

#include "core/base/text.h"
#include "core/proxy/gateway/upstream/http1_channel.h"
#include "core/proxy/gateway/upstream/http2_channel.h"

namespace headgate {

using Failure = UpstreamAddress::Failure;

AddressProbe::AddressProbe(EventLoop &loop, UpstreamGroup::Member member, const UpstreamSettings &upstream,
                           Duration connectTimeout)
    : m_loop(loop), m_member(std::move(member)),
      m_check(upstream.healthCheck ? &*upstream.healthCheck : nullptr),
      m_timeout(m_check ? m_check->timeout : connectTimeout),
      m_deadline(loop.deadlines(), [this] { onTimeout(); })
{
    UpstreamChannel::Listener &listener = *this;
    if (upstream.speaksHttp2)
        m_channel = std::make_unique<Http2Channel>(loop, listener);
    else
        m_channel = std::make_unique<Http1Channel>(loop, listener);
}

void AddressProbe::startIfDue()
{
    const Instant now = m_loop.clock().now();
    const std::optional<Instant> last =
        m_check ? m_startedAt : std::max(m_startedAt, m_member.address->outSince());
    if (m_link || (last && now < *last + (m_check ? m_check->interval : 1s)) ||
        (!m_check && (m_member.address->isIn() || !m_member.address->mayReturn(now))))
        return;
    m_startedAt = now;
    m_isConnected = false;
    std::ignore = m_channel->open(m_link.emplace(m_loop, m_member), false, 0s);
    m_deadline.set(m_timeout);
}

void AddressProbe::onConnected()
{
    if (!m_check)
        return pass();
    m_isConnected = true;
    const UpstreamServer &server = *m_member.server;
    RequestHead head{"GET", m_check->path};
    head.fields.add("Host", server.hostHeader.value_or(server.url.authority()));
    head.fields.add("User-Agent", "Headgate");
    head.fields.add("Connection", "close");
    m_channel->sendHead(head);
    m_channel->sendEnd({});
}

/// An answer with a stated end is read up to that, since a server logs a client that leaves before it.
void AddressProbe::onAnswerHead(const MessageHead &head)
{
    if (head.status >= 400)
        fail(Failure::Unhealthy, concat("it answers its health check with status ", head.status));
    else if (head.status >= 200 && head.hasBody && !head.isChunked && !head.contentLength)
        pass();
}

void AddressProbe::onSwitched(const MessageHead & /*head*/, StreamPtr /*stream*/,
                              std::string_view /*firstBytes*/)
{
    fail(Failure::Unhealthy, "it answers its health check with status 101");
}

void AddressProbe::onBadAnswer(std::string_view /*why*/)
{
    fail(Failure::Unhealthy, "the answer to its health check is not valid HTTP");
}

void AddressProbe::onBroken(const StreamEnd &end)
{
    fail(m_isConnected ? Failure::NoAnswer : Failure::Refused, m_isConnected ? "it broke off its health check"
                                                               : end.cause == StreamEnd::Cause::Tls
                                                                   ? "TLS failed: " + end.detail
                                                                   : end.detail);
}

/// A server that is only too busy for its check is still better than none, so that does not count as
/// unhealthy.
void AddressProbe::onTimeout()
{
    fail(m_isConnected ? Failure::NoAnswer : Failure::Silent,
         concat(m_isConnected ? "no answer to its health check" : "no connection", " within ",
                formatDuration(m_timeout)));
}

void AddressProbe::pass()
{
    stop();
    m_member.address->notePassedCheck();
}

void AddressProbe::fail(Failure failure, std::string_view cause)
{
    stop();
    m_member.address->noteFailedCheck(failure, cause, m_loop.clock().now());
}

void AddressProbe::stop()
{
    m_channel->close();
    m_link.reset();
    m_deadline.cancel();
}

} // namespace headgate
