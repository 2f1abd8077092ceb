// A clock that moves only when a test says so. Safe on any thread.
#pragma once

#include "core/base/clock.h"

#include <atomic>

namespace headgate {

class ManualClock final : public Clock {
public:
    /// The Unix time at which it starts: 2027-01-15T08:00:00Z.
    static constexpr std::int64_t startSecond = 1'800'000'000;

    [[nodiscard]] Instant now() const override { return Instant(1000s + m_elapsed.load()); }
    [[nodiscard]] WallTime wallTime() const override
    {
        return WallTime(std::chrono::seconds(startSecond) + m_elapsed.load() + m_wallOffset.load());
    }
    void advance(Duration time) { m_elapsed = m_elapsed.load() + time; }
    /// As when someone sets the date: no time passes.
    void moveWallClock(Duration by) { m_wallOffset = m_wallOffset.load() + by; }

private:
    std::atomic<Duration> m_elapsed{};
    std::atomic<Duration> m_wallOffset{};
};

} // namespace headgate
