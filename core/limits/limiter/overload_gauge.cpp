#include "core/limits/limiter/overload_gauge.h"

namespace headgate {

namespace {

/// Trouble that goes on for so long is lasting, and after so long without a loss it is over.
Duration lastingFor(Duration timeout)
{
    return std::max<Duration>(1s, timeout / 5);
}

} // namespace

void OverloadGauge::noteServed(const Waiter &waiter, Instant now)
{
    m_freedSlots += static_cast<double>(waiter.cost);
    if (m_freedSlots > 64 + 16 * static_cast<double>(waiter.limit)) {
        m_freedSlots /= 2;
        m_since += (now - m_since) / 2;
    }
    if (m_trouble && ++m_trouble->served == 1024) {
        m_trouble->served /= 2;
        m_trouble->lost /= 2;
    }
}

void OverloadGauge::noteLost(const Waiter &waiter, Instant now)
{
    if (!m_trouble || now - m_trouble->lastLoss > lastingFor(waiter.timeout))
        m_trouble = Trouble{now};
    m_trouble->lastLoss = now;
    ++m_trouble->lost;
}

bool OverloadGauge::isOverloaded(Duration timeout, Instant now) const
{
    return m_trouble && m_trouble->lastLoss - m_trouble->since >= lastingFor(timeout) &&
           now - m_trouble->lastLoss <= lastingFor(timeout) && m_trouble->lost >= 10 &&
           20 * m_trouble->lost >= m_trouble->served;
}

bool OverloadGauge::sheds(const Waiter &newcomer, const Prospect &prospect) const
{
    const Instant now = newcomer.cameAt;
    if (!isOverloaded(newcomer.timeout, now))
        return false;
    // However slow the upstream is, a slot that comes free must find someone waiting. And a lane that empties
    // now and then asks for less than its share.
    const auto limit = static_cast<double>(newcomer.limit);
    const bool isModest = prospect.ownWaiters < 2 || now - prospect.ownSince < lastingFor(newcomer.timeout);
    if (prospect.slotsAhead <= (isModest ? std::max(4 * limit, 32.0) : limit))
        return false;
    // The slots that are held count as about to come free, so that requests which end in waves do not look
    // slower.
    return (now - m_since) * (prospect.slotsAhead / (m_freedSlots + limit)) > newcomer.timeout / 10;
}

} // namespace headgate
