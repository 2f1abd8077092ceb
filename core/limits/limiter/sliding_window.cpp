#include "core/limits/limiter/sliding_window.h"

#include "core/limits/limiter/reservations.h"

namespace headgate {

Duration SlidingWindow::sliceLength(const Quota &quota)
{
    return std::max(quota.window / slicesPerWindow, Duration(1));
}

Reading SlidingWindow::read(const Quota &quota, Instant now) const
{
    now = timeOf(now);
    Count used = m_total;
    for (const Slice &slice : m_slices) {
        if (slice.lastCharge + quota.window > now)
            return {used, slice.lastCharge + quota.window - now};
        used -= slice.used;
    }
    return {};
}

Duration SlidingWindow::waitFor(const Quota &quota, Count cost, Instant now) const
{
    if (cost > quota.limit)
        return quota.window;
    now = timeOf(now);
    Instant fitsAt = now;
    Count used = m_total;
    for (auto slice = m_slices.begin(); used + cost > quota.limit; ++slice) {
        used -= slice->used;
        fitsAt = std::max(now, slice->lastCharge + quota.window);
    }
    return fitsAt - now;
}

void SlidingWindow::charge(const Quota &quota, Count cost, Instant now)
{
    now = timeOf(now);
    auto live = m_slices.begin();
    for (; live != m_slices.end() && live->lastCharge + quota.window <= now; ++live)
        m_total -= live->used;
    m_slices.erase(m_slices.begin(), live);

    const Duration length = sliceLength(quota);
    if (m_slices.empty() ||
        m_slices.back().lastCharge.time_since_epoch() / length != now.time_since_epoch() / length)
        m_slices.push_back({now, 0});
    Slice &slice = m_slices.back();
    const Count added = std::min(cost, unlimited - slice.used);
    slice = {now, slice.used + added};
    m_total += added;
}

void SlidingWindow::adjust(const Receipt &receipt, Count change, Instant now)
{
    const Quota &quota = receipt.quota;
    const auto slice = std::ranges::lower_bound(m_slices, receipt.at, {}, &Slice::lastCharge);
    if (slice == m_slices.end() || slice->lastCharge - receipt.at >= sliceLength(quota) ||
        slice->lastCharge + quota.window <= timeOf(now)) {
        if (change > 0)
            charge(quota, change, now);
        return;
    }
    change = std::clamp(change, -slice->used, unlimited - slice->used);
    slice->used += change;
    m_total += change;
    if (slice->used == 0)
        m_slices.erase(slice);
}

Instant SlidingWindow::emptyAt(const Quota &quota) const
{
    return m_slices.empty() ? Instant() : m_slices.back().lastCharge + quota.window;
}

} // namespace headgate
