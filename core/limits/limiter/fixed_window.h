// The fixed-window meter. Its store guards it against other threads.
#pragma once

#include "core/limits/limiter/quota.h"

namespace headgate {

struct Receipt;

/// Admits `limit` in a window that starts at the first charge.
class FixedWindow {
public:
    [[nodiscard]] Reading read(const Quota &quota, Instant now) const;
    /// How long until `cost` fits; zero if it fits now.
    [[nodiscard]] Duration waitFor(const Quota &quota, Count cost, Instant now) const;
    void charge(const Quota &quota, Count cost, Instant now);
    /// When a charge that was just made at `now` counts as made.
    [[nodiscard]] Instant timeOf(Instant now) const { return std::max(now, m_start); }
    /// As `Store::adjust`.
    void adjust(const Receipt &receipt, Count change, Instant now);
    /// From when the meter is as good as new.
    [[nodiscard]] Instant emptyAt(const Quota &quota) const { return m_start + quota.window; }

    static void parts(auto &self, auto &pack) { pack(self.m_start, self.m_used); }

private:
    Instant m_start;
    Count m_used = 0;
};

} // namespace headgate
