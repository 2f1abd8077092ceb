#include "core/limits/limiter/sliding_window.h"

namespace headgate {

/// Threads read the clock before they take the lock, so their times can arrive a little out of order.
Instant SlidingWindow::notBeforeLastCharge(Instant now) const
{
    return m_slices.empty() ? now : std::max(now, m_slices.back().lastCharge);
}

Reading SlidingWindow::read(const Quota &quota, Instant now) const
{
    now = notBeforeLastCharge(now);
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
    now = notBeforeLastCharge(now);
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
    now = notBeforeLastCharge(now);
    auto live = m_slices.begin();
    for (; live != m_slices.end() && live->lastCharge + quota.window <= now; ++live)
        m_total -= live->used;
    m_slices.erase(m_slices.begin(), live);

    const Duration length = std::max(quota.window / slicesPerWindow, Duration(1));
    if (m_slices.empty() ||
        m_slices.back().lastCharge.time_since_epoch() / length != now.time_since_epoch() / length)
        m_slices.push_back({now, 0});
    Slice &slice = m_slices.back();
    const Count added = std::min(cost, unlimited - slice.used);
    slice = {now, slice.used + added};
    m_total += added;
}

Instant SlidingWindow::emptyAt(const Quota &quota) const
{
    return m_slices.empty() ? Instant() : m_slices.back().lastCharge + quota.window;
}

} // namespace headgate
