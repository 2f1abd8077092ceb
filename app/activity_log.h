// The lines that a headless gateway logs about its traffic: faults, the health of addresses, and quotas.
#pragma once

#include "core/base/clock.h"
#include "core/observe/telemetry/activity.h"

#include <set>

namespace headgate {

class ActivityLog {
public:
    explicit ActivityLog(const Clock &clock) : m_clock(clock) {}

    void add(const Activity &activity);

private:
    void logFaults(const Activity &activity);
    void logAddresses(const Activity &activity);

    const Clock &m_clock;
    std::uint64_t m_unloggedFaults = 0;
    Instant m_nextFaultLine;
    std::set<std::string> m_addressesOut;
};

} // namespace headgate
