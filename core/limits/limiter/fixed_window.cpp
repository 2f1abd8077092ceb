#include "core/limits/limiter/fixed_window.h"

#include "core/limits/limiter/reservations.h"

namespace headgate {

Reading FixedWindow::read(const Quota &quota, Instant now) const
{
    if (m_used == 0 || now >= emptyAt(quota))
        return {};
    return {m_used, emptyAt(quota) - std::max(now, m_start)};
}

Duration FixedWindow::waitFor(const Quota &quota, Count cost, Instant now) const
{
    if (cost > quota.limit)
        return quota.window;
    const Reading reading = read(quota, now);
    return reading.used + cost <= quota.limit ? 0s : reading.resetIn;
}

void FixedWindow::charge(const Quota &quota, Count cost, Instant now)
{
    if (read(quota, now).used == 0) {
        m_start = now;
        m_used = 0;
    }
    m_used = std::min(m_used + cost, unlimited);
}

void FixedWindow::adjust(const Receipt &receipt, Count change, Instant now)
{
    if (change > 0)
        charge(receipt.quota, change, now);
    else if (receipt.at >= m_start)
        m_used = std::max<Count>(m_used + change, 0);
}

} // namespace headgate
