// What the gateway did in a stretch of time, as plain values.
#pragma once

#include "core/telemetry/event.h"

#include <map>
#include <vector>

namespace headgate {

struct Counts {
    std::uint64_t allowed = 0;
    std::uint64_t refused = 0;
    std::uint64_t upstreamFaults = 0;
    std::uint64_t upstreamAnswers = 0;
    Duration upstreamTime{}; ///< Until the head of each of those answers, summed.

    Counts &operator+=(const Counts &other)
    {
        allowed += other.allowed;
        refused += other.refused;
        upstreamFaults += other.upstreamFaults;
        upstreamAnswers += other.upstreamAnswers;
        upstreamTime += other.upstreamTime;
        return *this;
    }
};

struct Activity {
    WallTime time; ///< The end of the stretch.
    Counts counts;
    std::int64_t openConnections = 0;
    std::int64_t openSockets = 0; ///< Those of the connections that are WebSockets.
    /// Repeats are grouped. In a flood the rest are left out, but `eventCounts` stays exact.
    std::vector<Event> events;
    std::uint64_t eventsLeftOut = 0;
    std::map<std::pair<Event::Kind, int>, std::uint64_t> eventCounts; ///< By kind and code.
};

/// How full an address's or a tenant's fullest limit is.
struct Share {
    std::string name;
    std::string policy;
    Count used = 0;
    Count limit = 0;

    [[nodiscard]] double percent() const { return percentUsed(used, limit); }
};

/// The fullest few, fullest first.
struct UsageSample {
    WallTime time;
    std::vector<Share> addresses;
    std::vector<Share> tenants;
};

} // namespace headgate
