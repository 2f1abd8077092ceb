#include "core/proxy/gateway/upstream/upstream_address.h"

#include "core/base/endpoint.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace headgate {

UpstreamAddress::UpstreamAddress(Destination destination)
    : m_destination(std::move(destination)),
      m_text(m_destination.socketPath.empty()
                 ? Endpoint{m_destination.address.text(), m_destination.port}.text()
                 : "unix:" + m_destination.socketPath),
      m_seed(XXH3_64bits(m_text.data(), m_text.size()))
{
}

std::uint64_t UpstreamAddress::scoreFor(std::string_view key) const
{
    return XXH3_64bits_withSeed(key.data(), key.size(), m_seed);
}

std::int64_t UpstreamAddress::busy() const
{
    const std::uint64_t ended = m_endedCalls;
    return static_cast<std::int64_t>(m_begunCalls - ended);
}

std::optional<Instant> UpstreamAddress::outSince() const
{
    const std::lock_guard lock(m_mutex);
    return isIn() ? std::nullopt : std::optional(m_outSince);
}

bool UpstreamAddress::mayReturn(Instant now) const
{
    constexpr Duration rest = 10s;
    const std::lock_guard lock(m_mutex);
    return m_failure != Failure::NoAnswer || now >= m_outSince + rest;
}

AddressHealth UpstreamAddress::health() const
{
    using State = AddressHealth::State;
    const std::lock_guard lock(m_mutex);
    return {.address = m_text,
            .state = !isIn()                      ? State::Out
                     : standing() == Standing::Up ? State::Up
                                                  : State::Unknown,
            .busy = busy(),
            .calls = m_begunCalls,
            .failures = m_failures,
            .cause = m_cause};
}

void UpstreamAddress::noteAnswer()
{
    if (standing() == Standing::Up && m_unansweredInARow.load(std::memory_order_relaxed) == 0 &&
        m_hasAnswered.load(std::memory_order_relaxed))
        return;
    const std::lock_guard lock(m_mutex);
    m_hasAnswered = true;
    m_unansweredInARow = 0;
    // A server that is being drained fails its check, and still answers.
    if (isIn() || m_failure != Failure::Unhealthy)
        bringIn();
}

void UpstreamAddress::noteFailedCall(Failure failure, std::string_view cause, Instant now)
{
    // One request that got no answer may have been at fault itself.
    constexpr int tooManyUnanswered = 3;
    const std::lock_guard lock(m_mutex);
    ++m_failures;
    if ((isIn() || m_failure != Failure::Unhealthy) &&
        (failure != Failure::NoAnswer || ++m_unansweredInARow >= tooManyUnanswered))
        takeOut(failure, cause, now);
}

void UpstreamAddress::notePassedCheck()
{
    const std::lock_guard lock(m_mutex);
    m_hasAnswered = true;
    m_failedChecksInARow = 0;
    if (!isIn())
        m_unansweredInARow = 0;
    bringIn();
}

void UpstreamAddress::noteFailedCheck(Failure failure, std::string_view cause, Instant now)
{
    constexpr int tooManyFailed = 2;
    const std::lock_guard lock(m_mutex);
    m_failedChecksInARow = std::min(m_failedChecksInARow + 1, tooManyFailed);
    if (standing() != Standing::Up || failure == Failure::Refused || m_failedChecksInARow == tooManyFailed)
        takeOut(failure, cause, now);
}

void UpstreamAddress::takeOut(Failure failure, std::string_view cause, Instant now)
{
    if (isIn())
        m_outSince = now;
    m_failure = failure;
    m_cause = cause;
    m_standing = failure == Failure::Silent      ? Standing::Silent
                 : failure == Failure::Unhealthy ? Standing::Unhealthy
                                                 : Standing::Out;
}

void UpstreamAddress::bringIn()
{
    m_cause.clear();
    m_standing = Standing::Up;
}

} // namespace headgate
