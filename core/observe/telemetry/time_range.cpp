#include "core/observe/telemetry/time_range.h"

#include <algorithm>
#include <array>

namespace headgate {

Timeframe Timeframe::of(const TimeRange &range, WallTime now, Duration finest)
{
    // Each divides the next, so a range that was chosen on one chart is made of whole steps of a finer one.
    constexpr std::array<Duration, 12> ladder{5s, 10s, 30s, 1min, 5min, 10min, 30min, 1h, 2h, 6h, 12h, 24h};
    // Times are written to the millisecond.
    const WallTime present = startOfStep(now, 1ms) + 1ms;
    const WallTime to = std::clamp(range.to.value_or(present), now - longestKept + 1s, present);
    const WallTime from = std::clamp(range.from.value_or(to - range.span), now - longestKept, to - 1ms);

    const Duration age = now - from;
    const Duration shortest = std::max<Duration>({finest, (to - from) / std::int64_t(maxSteps),
                                                  age > minutesKept - 30min  ? 1h
                                                  : age > secondsKept - 1min ? 1min
                                                                             : 0s});
    const Duration step = *std::lower_bound(ladder.begin(), ladder.end() - 1, shortest);
    return {startOfStep(from, step), std::min(roundedUpToStep(to, step), present), step};
}

} // namespace headgate
