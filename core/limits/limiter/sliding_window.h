// The sliding-window meter. Its store guards it against other threads.
#pragma once

#include "core/limits/limiter/quota.h"

#include <vector>

namespace headgate {

struct Receipt;

/// Admits at most `limit` in any interval of one window.
///
/// Charges within one sixtieth of the window share a slice, which is freed a window after the last of
/// them. So capacity may return that much late but never early, and a key holds about 60 slices at most.
class SlidingWindow {
public:
    static constexpr int slicesPerWindow = 60;

    [[nodiscard]] Reading read(const Quota &quota, Instant now) const;
    [[nodiscard]] Duration waitFor(const Quota &quota, Count cost, Instant now) const;
    void charge(const Quota &quota, Count cost, Instant now);
    /// When a charge that was just made at `now` counts as made. Threads read the clock before they take the
    /// lock, so their times can arrive a little out of order.
    [[nodiscard]] Instant timeOf(Instant now) const
    {
        return m_slices.empty() ? now : std::max(now, m_slices.back().lastCharge);
    }
    /// As `Store::adjust`.
    void adjust(const Receipt &receipt, Count change, Instant now);
    [[nodiscard]] Instant emptyAt(const Quota &quota) const;

    static void parts(auto &self, auto &pack) { pack(self.m_slices, self.m_total); }

private:
    struct Slice {
        Instant lastCharge;
        Count used;

        static void parts(auto &self, auto &pack) { pack(self.lastCharge, self.used); }
    };

    [[nodiscard]] static Duration sliceLength(const Quota &quota);

    std::vector<Slice> m_slices; ///< Oldest first.
    Count m_total = 0;
};

} // namespace headgate
