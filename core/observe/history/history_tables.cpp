#include "core/observe/history/history_tables.h"

#include "core/observe/history/event_search.h"
#include "core/observe/history/history_schema.h"

namespace headgate {
namespace {

std::int64_t bytesInLevel(const std::string &path)
{
    return path.empty() ? 2 << 20 : 64 << 20;
}

} // namespace

HistoryTables::HistoryTables(const std::string &path)
    : m_database(path, 200ms), m_storedVersion(openHistory(m_database)),
      m_events(m_database, path.empty() ? 20'000 : 200'000), m_series(m_database),
      m_clients(m_database, bytesInLevel(path)), m_answers(m_database, bytesInLevel(path))
{
    if (m_storedVersion == 1)
        importVersion1(m_database, m_events.index(), m_clients);
    if (m_storedVersion < historyVersion)
        m_database.run("COMMIT");
}

std::vector<TallyTable *> HistoryTables::tallyTables()
{
    std::vector<TallyTable *> all;
    std::ranges::copy(m_clients.tables(), std::back_inserter(all));
    std::ranges::copy(m_answers.tables(), std::back_inserter(all));
    return all;
}

void HistoryTables::add(const HistoryBatch &batch)
{
    const std::vector<TallyTable *> tables = tallyTables();
    const bool writes =
        !batch.events.empty() || batch.second ||
        !std::ranges::all_of(tables, [&batch](const TallyTable *table) { return table->isAt(batch.time); });
    if (writes)
        m_database.run("BEGIN IMMEDIATE");
    m_events.add(batch.events);
    if (batch.second)
        m_series.add(*batch.second, batch.usage);
    for (TallyTable *table : tables)
        table->moveTo(batch.time);
    if (writes)
        m_database.run("COMMIT");
    m_clients.add(batch.tallies.callers, batch.time);
    m_answers.add(batch.tallies);
}

void HistoryTables::prune(WallTime now)
{
    m_database.run("BEGIN IMMEDIATE");
    m_events.prune(now);
    m_series.prune(now);
    if (std::chrono::abs(now - m_talliesPrunedAt) >= 1min) {
        m_talliesPrunedAt = now;
        for (TallyTable *table : tallyTables())
            table->prune(now);
    }
    m_database.run("COMMIT");
}

void HistoryTables::flush()
{
    m_database.run("BEGIN IMMEDIATE");
    for (TallyTable *table : tallyTables())
        table->flush();
    m_database.run("COMMIT");
}

/// In one transaction, or each of thousands of lookups would take and free a lock.
template <typename Read>
auto HistoryTables::reading(Read read)
{
    m_database.run("BEGIN");
    try {
        auto found = read();
        m_database.run("COMMIT");
        return found;
    } catch (const DatabaseFault &fault) {
        if (fault.isLock)
            m_database.run("ROLLBACK");
        throw;
    }
}

std::vector<Event> HistoryTables::events(const EventFilter &filter, const EventQuery &query)
{
    return listEvents(m_events.index(), filter, query);
}

EventReport HistoryTables::searchEvents(const EventFilter &filter, const EventSearch &search, WallTime now)
{
    return headgate::searchEvents(m_events.index(), filter, Timeframe::of(search.range, now), search);
}

Series HistoryTables::series(const SeriesQuery &query, WallTime now)
{
    return m_series.series(query, now);
}

TrafficReport HistoryTables::traffic(const TimeRange &range, WallTime now)
{
    return reading([&] {
        const Timeframe frame = Timeframe::of(range, now);
        TrafficReport report{frame, m_series.stepsOf(frame), changesIn(m_events.index(), frame)};
        m_answers.addTo(report);
        return report;
    });
}

AnswerReport HistoryTables::answers(const TimeRange &range, WallTime now)
{
    return reading([&] {
        AnswerReport report = m_answers.report(range, now);
        report.served = m_series.servedIn(report.frame);
        return report;
    });
}

ClientPage HistoryTables::clients(const ClientQuery &query, const ClientHints &hints, WallTime now)
{
    return reading([&] {
        ClientPage page = m_clients.list(query, hints, now);
        page.served = m_series.servedIn(page.frame);
        return page;
    });
}

ClientReport HistoryTables::client(const ClientReportQuery &query, WallTime now)
{
    return reading([&] {
        ClientReport report = m_clients.report(query, now);
        report.served = m_series.servedIn(report.frame);
        report.changes = changesIn(m_events.index(), report.frame);
        return report;
    });
}

} // namespace headgate
