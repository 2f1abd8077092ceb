// The quarter of an hour before the demo opens: its crowd goes through the real engine, on a clock that is
// set back. Owned by the runtime's thread.
#pragma once

#include "core/base/clock.h"

#include <atomic>

namespace headgate {

class Monitor;
class Serving;

/// Safe on any thread. Its steady time runs ahead, so that there is a past on a machine that has just
/// started.
class DemoClock final : public Clock {
public:
    static constexpr Duration past = 15min;

    explicit DemoClock(const Clock &real) : m_real(real) {}

    /// `offset` is negative for the past.
    void setOffset(Duration offset) { m_offset = offset; }

    [[nodiscard]] Instant now() const override { return m_real.now() + 2 * past + m_offset.load(); }
    [[nodiscard]] WallTime wallTime() const override { return m_real.wallTime() + m_offset.load(); }

private:
    const Clock &m_real;
    std::atomic<Duration> m_offset{};
};

/// It leaves history, events, alerts, counters and recent traffic as a gateway that had been serving would.
void playPast(DemoClock &clock, Serving &serving, Monitor &monitor);

} // namespace headgate
