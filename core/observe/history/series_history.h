// The gateway's traffic as a whole, and its fullest few counters, over time. Owned by one thread, and used
// inside its transactions.
#pragma once

#include "core/config/database/database.h"
#include "core/observe/telemetry/traffic_report.h"
#include "core/observe/telemetry/usage.h"

namespace headgate {

class SeriesHistory {
public:
    explicit SeriesHistory(Database &database) : m_database(database) {}

    void add(const Series::Traffic &traffic, const SharesByGroup &usage);
    void prune(WallTime now);

    [[nodiscard]] Series series(const SeriesQuery &query, WallTime now);
    /// Without what the upstreams answered.
    [[nodiscard]] std::vector<TrafficStep> stepsOf(const Timeframe &frame);
    /// How much of the frame the gateway ran for.
    [[nodiscard]] Duration servedIn(const Timeframe &frame);

private:
    Database &m_database;
};

} // namespace headgate
