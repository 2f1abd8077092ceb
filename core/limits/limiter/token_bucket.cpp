#include "core/limits/limiter/token_bucket.h"

namespace headgate {

/// Dividing in 128 bits is a slow call, and only limits in the millions over hours need it.
inline TokenBucket::Debt TokenBucket::quotient(Debt debt, std::int64_t divisor)
{
    const auto narrow = static_cast<std::int64_t>(debt);
    return narrow == debt ? narrow / divisor : debt / divisor;
}

inline TokenBucket::Debt TokenBucket::debtAt(const Quota &quota, Instant now) const
{
    const Debt token = quota.window.count();
    const Debt taken =
        std::min(m_wholeTokens * token + std::min<Debt>(m_remainder, token), quota.burst * token);
    const Debt refilled = Debt(std::max(now - m_lastCharge, Duration()).count()) * quota.limit;
    return std::max<Debt>(taken - refilled, 0);
}

inline Duration TokenBucket::timeToRefill(const Quota &quota, Debt debt)
{
    if (debt <= 0)
        return 0s;
    if (quota.limit == 0)
        return longestDuration;
    return Duration(static_cast<std::int64_t>(
        std::min<Debt>(quotient(debt + quota.limit - 1, quota.limit), longestDuration.count())));
}

Reading TokenBucket::read(const Quota &quota, Instant now) const
{
    const Debt token = quota.window.count();
    const Debt debt = debtAt(quota, now);
    if (debt == 0)
        return {};
    const auto used = static_cast<Count>(quotient(debt + token - 1, quota.window.count()));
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
    m_wholeTokens = static_cast<Count>(quotient(debt, quota.window.count()));
    m_remainder = static_cast<std::int64_t>(debt - m_wholeTokens * token);
    m_lastCharge = std::max(now, m_lastCharge);
}

Instant TokenBucket::emptyAt(const Quota &quota) const
{
    return m_lastCharge + timeToRefill(quota, debtAt(quota, m_lastCharge));
}

} // namespace headgate
