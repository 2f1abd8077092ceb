// Judges one upstream by the calls that clients cause. Owned by the thread that collects telemetry.
#pragma once

#include "core/observe/telemetry/attention.h"
#include "core/observe/telemetry/worker_stats.h"

#include <deque>

namespace headgate {

/// A call fails if it gets a 5xx or no answer. The upstream is failing if
/// - its last three calls have failed, or its last got no answer three seconds ago;
/// - a quarter of 20 or more calls have failed within ten seconds; or
/// - five calls have waited with no answer to any, the first for four seconds and for three times its slowest
/// recent answer.
///
/// Five minutes after the last call, its health is unknown again.
class UpstreamWatch {
public:
    void add(const UpstreamActivity &activity, WallTime now);

    [[nodiscard]] UpstreamHealth::State state(WallTime now) const;
    /// It lacks the name.
    [[nodiscard]] std::optional<Alert> alert(WallTime now) const;

private:
    struct Second {
        WallTime time;
        std::uint64_t good = 0;
        std::uint64_t failed = 0;
    };
    /// Calls in a row, all of one outcome.
    struct Streak {
        WallTime since;
        std::uint64_t calls = 0;

        void add(std::uint64_t more, WallTime now)
        {
            since = calls == 0 ? now : since;
            calls += more;
        }
    };

    [[nodiscard]] bool isKnown(WallTime now) const;

    std::deque<Second> m_seconds; ///< The last ten.
    Streak m_failures;            ///< Since the last good answer.
    Streak m_waiting;             ///< Since the last outcome.
    Streak m_trouble;             ///< Failures with no calm of ten seconds between them.
    std::uint64_t m_callsInTrouble = 0;
    WallTime m_lastFailure;
    std::optional<WallTime> m_lastCall;
    std::optional<Duration> m_slowest;
    WallTime m_slowestAt;
    std::string m_cause; ///< Empty if the last failure was a 5xx.
};

} // namespace headgate
