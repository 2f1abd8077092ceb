#include "core/limits/limiter/token_bucket.h"

#include "core/limits/limiter/reservations.h"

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
    const Debt taken = isOverdrawn() ? m_wholeTokens * token + std::min<Debt>(~m_remainder, token)
                                     : std::min(m_wholeTokens * token + std::min<Debt>(m_remainder, token),
                                                quota.burst * token);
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

inline void TokenBucket::setDebt(const Quota &quota, Debt debt, bool mayOverdraw, Instant now)
{
    const Debt token = quota.window.count();
    m_wholeTokens = static_cast<Count>(quotient(debt, quota.window.count()));
    m_remainder = static_cast<std::int64_t>(debt - m_wholeTokens * token);
    if (mayOverdraw && debt > quota.burst * token)
        m_remainder = ~m_remainder;
    m_lastCharge = timeOf(now);
}

void TokenBucket::charge(const Quota &quota, Count cost, Instant now)
{
    const Debt token = quota.window.count();
    const Debt debt = debtAt(quota, now);
    const bool isInDebt = isOverdrawn() && debt > quota.burst * token;
    setDebt(quota, isInDebt ? debt : debt + cost * token, isInDebt, now);
}

/// Tokens that may have been refilled since are not given back again: others may have taken them.
void TokenBucket::adjust(const Receipt &receipt, Count change, Instant now)
{
    const Quota &quota = receipt.quota;
    const Debt token = quota.window.count();
    const Debt stillTaken = receipt.used * token - Debt((timeOf(now) - receipt.at).count()) * quota.limit;
    const Debt added = std::max(change * token, -std::max<Debt>(stillTaken, 0));
    setDebt(quota, std::clamp<Debt>(debtAt(quota, now) + added, 0, unlimited * token), true, now);
}

Instant TokenBucket::emptyAt(const Quota &quota) const
{
    return m_lastCharge + timeToRefill(quota, debtAt(quota, m_lastCharge));
}

} // namespace headgate
