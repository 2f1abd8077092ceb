// All that history keeps, in one versioned database that is bounded in age and size. Owned by one thread.
#pragma once

#include "core/observe/history/answer_history.h"
#include "core/observe/history/client_history.h"
#include "core/observe/history/event_log.h"
#include "core/observe/history/series_history.h"
#include "core/observe/telemetry/event_report.h"

namespace headgate {

/// What happened between two collections.
struct HistoryBatch {
    WallTime time;
    std::vector<Event> events;
    Tallies tallies;
    std::optional<Series::Traffic> second; ///< One that has just ended.
    SharesByGroup usage;                   ///< In that second.
};

/// Each write takes its lock first, so one that meets another program's lock has changed nothing.
class HistoryTables {
public:
    /// With no path, the tables are in memory, and keep less.
    explicit HistoryTables(const std::string &path);

    void add(const HistoryBatch &batch);
    void prune(WallTime now);
    /// Writes the last few seconds of the tallies, which are otherwise only in memory.
    void flush();

    [[nodiscard]] std::vector<Event> events(const EventFilter &filter, const EventQuery &query);
    [[nodiscard]] EventReport searchEvents(const EventFilter &filter, const EventSearch &search,
                                           WallTime now);
    [[nodiscard]] Series series(const SeriesQuery &query, WallTime now);
    [[nodiscard]] TrafficReport traffic(const TimeRange &range, WallTime now);
    [[nodiscard]] AnswerReport answers(const TimeRange &range, WallTime now);
    [[nodiscard]] ClientPage clients(const ClientQuery &query, const ClientHints &hints, WallTime now);
    [[nodiscard]] ClientReport client(const ClientReportQuery &query, WallTime now);

private:
    [[nodiscard]] std::vector<TallyTable *> tallyTables();
    template <typename Read>
    auto reading(Read read);

    Database m_database;
    int m_storedVersion;
    EventLog m_events;
    SeriesHistory m_series;
    ClientHistory m_clients;
    AnswerHistory m_answers;
    WallTime m_talliesPrunedAt;
};

} // namespace headgate
