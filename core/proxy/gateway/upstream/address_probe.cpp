#include "core/proxy/gateway/upstream/address_probe.h"

#include "core/base/text.h"

namespace headgate {

using Failure = UpstreamAddress::Failure;

AddressProbe::AddressProbe(EventLoop &loop, UpstreamGroup::Member member, const HealthCheck *check,
                           Duration connectTimeout)
    : m_loop(loop), m_member(std::move(member)), m_check(check),
      m_timeout(check ? check->timeout : connectTimeout),
      m_deadline(loop.deadlines(), [this] { onTimeout(); })
{
}

void AddressProbe::startIfDue()
{
    const Instant now = m_loop.clock().now();
    const std::optional<Instant> last =
        m_check ? m_startedAt : std::max(m_startedAt, m_member.address->outSince());
    if (m_stream || (last && now < *last + (m_check ? m_check->interval : 1s)) ||
        (!m_check && (m_member.address->isIn() || !m_member.address->mayReturn(now))))
        return;
    m_startedAt = now;
    m_isConnected = false;
    m_stream = m_member.dial(m_loop, *this);
    m_deadline.set(m_timeout);
}

void AddressProbe::onConnected()
{
    if (!m_check)
        return pass();
    m_isConnected = true;
    m_reader.reset(MessageReader::Kind::Response);
    const UpstreamServer &server = *m_member.server;
    m_stream->write(concat("GET ", m_check->path,
                           " HTTP/1.1\r\nHost: ", server.hostHeader.value_or(server.url.authority()),
                           "\r\nUser-Agent: Headgate\r\nConnection: close\r\n\r\n"));
}

/// It reads the answer to its end, since a server logs a client that leaves before that.
void AddressProbe::onData(std::string_view bytes)
{
    using Kind = MessageReader::Step::Kind;
    for (;;) {
        const Kind kind = m_reader.next(bytes).kind;
        if (kind == Kind::NeedMore)
            return;
        if (kind == Kind::Fault)
            return fail(Failure::Unhealthy, "the answer to its health check is not valid HTTP");
        const int status = m_reader.head().status;
        if (status >= 400)
            return fail(Failure::Unhealthy, concat("it answers its health check with status ", status));
        if (status < 200)
            m_reader.reset(MessageReader::Kind::Response);
        else if (kind == Kind::End || m_reader.endsAtClose())
            return pass();
    }
}

void AddressProbe::onEnd(const StreamEnd &end)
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
    m_stream.reset();
    m_deadline.cancel();
}

} // namespace headgate
