// Events and usage over time, in a versioned schema that is bounded in age and size. Owned by one thread.
#pragma once

#include "core/config/database/database.h"
#include "core/observe/telemetry/event_filter.h"
#include "core/observe/telemetry/usage.h"

namespace headgate {

class HistoryTables {
public:
    static constexpr int version = 1;
    static constexpr Duration longestKept = 14 * 24h;

    /// With no path, the tables are in memory, and keep fewer events.
    explicit HistoryTables(const std::string &path);

    void add(const std::vector<Event> &events);
    void add(const Series::Traffic &traffic, const SharesByGroup &usage);
    void prune(WallTime now);

    /// The newest first.
    [[nodiscard]] std::vector<Event> events(const EventFilter &filter, const EventQuery &query);
    [[nodiscard]] Series series(const SeriesQuery &query, WallTime now);

private:
    Database m_database;
    std::int64_t m_maxEvents;
};

} // namespace headgate
