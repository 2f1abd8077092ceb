#include "core/limiter/token_bucket.h"

namespace headgate {

TokenBucket::Debt TokenBucket::debtAt(const Quota &quota, Instant now) const
{
    const Debt token = quota.window.count();
    const Debt taken =
        std::min(m_wholeTokens * token + std::min<Debt>(m_remainder, token), quota.burst * token);
    const Debt refilled = Debt(std::max(now - m_lastCharge, Duration()).count()) * quota.limit;
    return std::max<Debt>(taken - refilled, 0);
}

Duration TokenBucket::timeToRefill(const Quota &quota, Debt debt)
{
    if (debt <= 0)
        return 0s;
    if (quota.limit == 0)
        return longestDuration;
    return Duration(static_cast<std::int64_t>(
        std::min<Debt>((debt + quota.limit - 1) / quota.limit, longestDuration.count())));
}

Reading TokenBucket::read(const Quota &quota, Instant now) const
{
    const Debt token = quota.window.count();
    const Debt debt = debtAt(quota, now);
    if (debt == 0)
        return {};
    const auto used = static_cast<Count>((debt + token - 1) / token);
    return {used, timeToRefill(quota, debt - (used - 1) * token)};
}

Duration TokenBucket::waitFor(const Quota &quota, Count cost, Instant now) const
{
    if (cost > quota.burst)
        return quota.window;
    return timeToRefill(quota, debtAt(quota, now) - Debt(quota.burst - cost) * quota.window.count());
}

void TokenBucket::charge(const Quota &quota, Count cost, Instant now)
{
    const Debt token = quota.window.count();
    const Debt debt = debtAt(quota, now) + cost * token;
    m_wholeTokens = static_cast<Count>(debt / token);
    m_remainder = static_cast<std::int64_t>(debt - m_wholeTokens * token);
    m_lastCharge = std::max(now, m_lastCharge);
}

Instant TokenBucket::emptyAt(const Quota &quota) const
{
    return m_lastCharge + timeToRefill(quota, debtAt(quota, m_lastCharge));
}

} // namespace headgate
