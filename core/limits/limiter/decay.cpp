#include "core/limits/limiter/decay.h"

#include "core/limits/limiter/reservations.h"

namespace headgate {
namespace {

Count stepsOf(const Quota &quota)
{
    return quota.window / 1s;
}
Count afterOneSecond(Count total, Count steps)
{
    return total - (total + steps - 1) / steps;
}
Instant wholeSecond(Instant time)
{
    return std::chrono::floor<std::chrono::seconds>(time);
}

} // namespace

Count Decay::totalAt(const Quota &quota, Instant now) const
{
    if (now >= emptyAt(quota))
        return 0;
    Count total = m_total;
    for (Instant second = wholeSecond(m_second) + 1s; second <= now && total > 0; second += 1s)
        total = afterOneSecond(total, stepsOf(quota));
    return total;
}

Reading Decay::read(const Quota &quota, Instant now) const
{
    const Count used = totalAt(quota, now) / stepsOf(quota);
    return {used, used == 0 ? 0s : wholeSecond(now) + 1s - now};
}

Duration Decay::waitFor(const Quota &quota, Count /*cost*/, Instant now) const
{
    if (quota.limit == 0)
        return quota.window;
    now = std::max(now, m_second);
    Instant fitsAt = now;
    for (Count total = totalAt(quota, now);
         total / stepsOf(quota) >= quota.limit && fitsAt < emptyAt(quota);) {
        total = afterOneSecond(total, stepsOf(quota));
        fitsAt = wholeSecond(fitsAt) + 1s;
    }
    return fitsAt - now;
}

void Decay::charge(const Quota &quota, Count cost, Instant now)
{
    m_total = std::min(totalAt(quota, now) + cost, unlimited);
    m_second = std::max(m_second, wholeSecond(now));
}

/// What is given back has decayed as the total has.
void Decay::adjust(const Receipt &receipt, Count change, Instant now)
{
    if (change > 0)
        return charge(receipt.quota, change, now);
    Decay refund;
    refund.charge(receipt.quota, -change, receipt.at);
    charge(receipt.quota, 0, now);
    m_total = std::max<Count>(m_total - refund.totalAt(receipt.quota, now), 0);
}

Instant Decay::emptyAt(const Quota &quota) const
{
    return m_second + 4 * quota.window;
}

} // namespace headgate
