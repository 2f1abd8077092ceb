// The requests of one route that have ended, counted exactly for the metrics. Plain values.
#pragma once

#include "core/base/duration.h"
#include "core/observe/telemetry/upstream_state.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>

namespace headgate {

/// How long things took, and with which status they ended.
struct Timings {
    /// The upper ends of the bins. One more takes all that is slower.
    static constexpr std::array<Duration, 14> bounds{1ms,   2500us, 5ms, 10ms,   25ms, 50ms, 100ms,
                                                     250ms, 500ms,  1s,  2500ms, 5s,   10s,  30s};

    std::array<std::uint64_t, 6> byStatusClass{}; ///< The first is of those with no answer.
    std::array<std::uint64_t, bounds.size() + 1> bins{};
    Duration sum{};

    /// Those with no answer have no time.
    void add(int status, Duration time)
    {
        ++byStatusClass.at(status == 0 ? 0 : std::clamp(status / 100, 1, 5));
        if (status == 0)
            return;
        ++bins.at(std::ranges::lower_bound(bounds, time) - bounds.begin());
        sum += time;
    }

    Timings &operator+=(const Timings &other)
    {
        std::ranges::transform(byStatusClass, other.byStatusClass, byStatusClass.begin(), std::plus());
        std::ranges::transform(bins, other.bins, bins.begin(), std::plus());
        sum += other.sum;
        return *this;
    }
};

struct WaitCounts {
    Waits waits;
    Timings times; ///< Of those that were served.
};

struct RequestCounts {
    std::string route;    ///< As the policy file names it. Empty for requests that match none.
    std::string upstream; ///< Empty if the route has none.
    Timings requests;     ///< As clients saw them, until the end of the answer.
    Timings calls;        ///< Of the upstream, until the head of its answer.
};

} // namespace headgate
