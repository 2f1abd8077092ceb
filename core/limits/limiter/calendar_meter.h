// The calendar meter. Its store guards it against other threads.
#pragma once

#include "core/limits/limiter/charge.h"

namespace headgate {

/// Admits `limit` in each period. The charge says which period that is, so the meter needs no time zone.
///
/// It remembers the last two periods that it was charged in. So a clock that is set back, or that lags behind
/// another node's, finds the earlier period as it was left, and refunds neither.
class CalendarMeter {
public:
    struct Tally {
        WallTime start;
        Count admitted = 0; ///< What went through, for reports.
        Count used =
            0; ///< What the limit is held against. A reset, or a limit that only watches, leaves it lower.
        std::int32_t seconds = 0; ///< In place of the end, so that a tally takes 32 bytes.
        std::uint8_t percent = 0; ///< The fullest that it has been.

        [[nodiscard]] WallTime end() const { return start + std::chrono::seconds(seconds); }
        [[nodiscard]] bool holds(WallTime time) const { return start <= time && time < end(); }
        bool operator==(const Tally &) const = default;

        static void parts(auto &self, auto &pack)
        {
            pack(self.start, self.seconds, self.admitted, self.used, self.percent);
        }
    };

    /// Null if nothing was charged in the period that holds `time`.
    [[nodiscard]] const Tally *tallyAt(WallTime time) const;
    [[nodiscard]] Count usedAt(WallTime time) const;
    [[nodiscard]] bool fits(Count limit, Count cost, WallTime time) const;
    /// The tally of that period, to change. If the policy's period has changed, the running count takes the
    /// new bounds.
    Tally &enter(const CalendarTime &period);
    [[nodiscard]] WallTime lastEnd() const { return std::max(m_latest.end(), m_earlier.end()); }

    bool operator==(const CalendarMeter &) const = default;

    static void parts(auto &self, auto &pack) { pack(self.m_latest, self.m_earlier); }

private:
    Tally m_latest;
    Tally m_earlier;
};

} // namespace headgate
