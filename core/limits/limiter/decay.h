// The decaying-load meter. Its store guards it against other threads.
#pragma once

#include "core/limits/limiter/quota.h"

namespace headgate {

struct Receipt;

/// Costs add to a total. With a window of N seconds, the total loses 1/N of itself, rounded up, at each
/// whole second, and is forgotten after 4N idle seconds. What counts as used is the total divided by N.
///
/// It admits any cost while the use is under the limit, so the charge that crosses the line is served.
class Decay {
public:
    /// Decay is worked out second by second, so the window bounds the work of one decision.
    static constexpr Duration longestWindow = 10min;

    [[nodiscard]] Reading read(const Quota &quota, Instant now) const;
    [[nodiscard]] Duration waitFor(const Quota &quota, Count cost, Instant now) const;
    void charge(const Quota &quota, Count cost, Instant now);
    /// When a charge that was just made at `now` counts as made.
    [[nodiscard]] Instant timeOf(Instant now) const { return std::max(now, m_second); }
    /// As `Store::adjust`.
    void adjust(const Receipt &receipt, Count change, Instant now);
    [[nodiscard]] Instant emptyAt(const Quota &quota) const;

    static void parts(auto &self, auto &pack) { pack(self.m_second, self.m_total); }

private:
    [[nodiscard]] Count totalAt(const Quota &quota, Instant now) const;

    Instant m_second; ///< The whole second of the last charge.
    Count m_total = 0;
};

} // namespace headgate
