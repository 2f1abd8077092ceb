// Status classes and latencies of each route and each upstream, over time. Owned by one thread, and used
// inside its transactions.
#pragma once

#include "core/observe/history/tally_table.h"
#include "core/observe/telemetry/worker_stats.h"

namespace headgate {

class AnswerHistory {
public:
    AnswerHistory(Database &database, std::int64_t bytesInLevel);

    [[nodiscard]] std::array<TallyTable *, 2> tables() { return {&m_routes, &m_upstreams}; }
    void add(const Tallies &tallies);

    [[nodiscard]] AnswerReport report(const TimeRange &range, WallTime now);
    /// Adds what the upstreams answered to each of its steps.
    void addTo(TrafficReport &traffic);

private:
    TallyTable m_routes;
    TallyTable m_upstreams;
};

} // namespace headgate
