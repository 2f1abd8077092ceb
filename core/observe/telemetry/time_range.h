// The stretch of time that a report is about, as plain values.
#pragma once

#include "core/base/duration.h"

namespace headgate {

/// As it is asked for.
struct TimeRange {
    Duration span = 15min; ///< Back from `to`. It counts only without `from`.
    std::optional<WallTime> from;
    std::optional<WallTime> to; ///< Without it, the range ends now.

    bool operator==(const TimeRange &) const = default;

    static void fields(auto &self, auto &&visit)
    {
        visit("span", self.span);
        visit("from", self.from);
        visit("to", self.to);
    }
};

/// As it is answered: in whole steps, which start at multiples of their length, so those of all nodes line
/// up. Only a last step that has not ended is shorter.
struct Timeframe {
    static constexpr Duration longestKept = 14 * 24h;
    static constexpr std::size_t maxSteps = 100;

    WallTime from;
    WallTime to;
    Duration step = 5s;

    /// Steps are at least `finest` long, and no finer than history still is at the start of the range.
    [[nodiscard]] static Timeframe of(const TimeRange &range, WallTime now, Duration finest = {});

    [[nodiscard]] std::size_t steps() const { return to > from ? (to - from + step - 1us) / step : 0; }
    [[nodiscard]] bool holds(WallTime time) const { return from <= time && time < to; }
    [[nodiscard]] std::size_t indexOf(WallTime time) const { return (time - from) / step; }
    [[nodiscard]] WallTime timeOf(std::size_t index) const { return from + step * std::int64_t(index); }

    static void fields(auto &self, auto &&visit)
    {
        visit("from", self.from);
        visit("to", self.to);
        visit("step", self.step);
    }
};

/// History has steps of 5 s for this long, of a minute for `minutesKept`, and of an hour after that.
inline constexpr Duration secondsKept = 65min;
inline constexpr Duration minutesKept = 25h;

[[nodiscard]] constexpr WallTime startOfStep(WallTime time, Duration step)
{
    return time - time.time_since_epoch() % step;
}

[[nodiscard]] constexpr WallTime roundedUpToStep(WallTime time, Duration step)
{
    return startOfStep(time + step - 1us, step);
}

} // namespace headgate
