#include "core/observe/history/event_log.h"

#include "core/observe/telemetry/time_range.h"

#include <bit>

namespace headgate {
namespace {

using Row = EventIndex::Row;

/// `pattern` once for each field of an event, with its name in place of `#`.
std::string forEventFields(std::string_view pattern)
{
    std::vector<std::string> parts;
    const Event any;
    Event::fields(any, [&](std::string_view name, const auto & /*value*/) {
        std::string &part = parts.emplace_back(pattern);
        if (const std::size_t mark = part.find('#'); mark != std::string::npos)
            part.replace(mark, 1, name);
    });
    return joined(parts, ",");
}

/// Its kind, its code and its policy.
std::tuple<Event::Kind, int, TextPool::Id, bool> sortOf(const Row &row)
{
    return {row.kind, row.code, row.texts[EventFilter::Policy], row.isRemainder};
}

} // namespace

EventLog::EventLog(Database &database, std::size_t maxEvents) : m_database(database), m_maxEvents(maxEvents)
{
    Event event;
    for (Statement rows =
             database.prepare(concat("SELECT ", forEventFields("\"#\""), " FROM events ORDER BY id"));
         rows.step();) {
        Event::fields(event, [&rows](std::string_view /*name*/, auto &value) { rows.read(value); });
        m_index.add(event);
    }
}

void EventLog::add(std::vector<Event> events)
{
    static const std::string sql =
        concat("INSERT INTO events (", forEventFields("\"#\""), ") VALUES (", forEventFields("?"), ')');
    if (events.empty())
        return;
    Statement insert = m_database.prepare(sql);
    for (Event &event : events) {
        // The clock may have been set back since the last run.
        if (!m_index.rows().empty())
            event.id = std::max(event.id, m_index.rows().back().id + 1);
        insert.with();
        Event::fields(event, [&insert](std::string_view /*name*/, const auto &value) { insert.bind(value); });
        insert.step();
        m_index.add(event);
    }
}

void EventLog::fold(WallTime &done, WallTime until, Duration step)
{
    until = startOfStep(until, step);
    Statement update = m_database.prepare("UPDATE events SET repeats = ? WHERE id = ?");
    boost::unordered_flat_map<EventIndex::Texts, std::pair<Row *, bool>, IdentityHash> firsts;
    const auto write = [&] {
        for (const auto &[identity, first] : std::exchange(firsts, {})) {
            if (first.second)
                update.with(first.first->repeats, first.first->id).step();
        }
    };
    WallTime present;
    for (auto place = m_index.rows().begin() + m_index.startOf(done); place != m_index.rows().end();
         ++place) {
        Row &row = *place;
        if (row.time < done || row.time >= until || row.isChange() || row.repeats == 0)
            continue;
        if (std::exchange(present, startOfStep(row.time, step)) != startOfStep(row.time, step))
            write();
        if (const auto [first, isNew] = firsts.try_emplace(row.identity(), &row, false); !isNew) {
            first->second.first->repeats += std::exchange(row.repeats, 0);
            first->second.second = true;
        }
    }
    write();
    done = until;
}

void EventLog::dropCommonest(std::size_t count)
{
    std::map<decltype(sortOf({})), std::size_t> sizes;
    for (const Row &row : m_index.rows())
        sizes[sortOf(row)] += row.repeats > 0 ? 1 : 0;
    const auto excessOver = [&sizes](std::size_t level) {
        std::size_t excess = 0;
        for (const auto &[sort, size] : sizes)
            excess += size - std::min(size, level);
        return excess;
    };
    // The highest level that all sorts can be cut down to.
    std::size_t level = 0;
    for (std::size_t bit = std::bit_floor(m_index.rows().size()); bit > 0; bit /= 2)
        level += excessOver(level + bit) >= count ? bit : 0;
    for (Row &row : m_index.rows()) {
        if (std::size_t &size = sizes[sortOf(row)]; row.repeats > 0 && size > level) {
            --size;
            row.repeats = 0;
        }
    }
}

void EventLog::prune(WallTime now)
{
    std::deque<Row> &rows = m_index.rows();
    // Going through all rows takes long, so it is done only when the log is full, and now and then.
    const bool isFull = rows.size() > m_maxEvents;
    const bool isThorough = isFull || std::chrono::abs(now - m_wholePrunedAt) >= 10min;
    const std::ptrdiff_t start = isThorough ? 0 : m_index.startOf(m_foldedToSeconds);
    fold(m_foldedToSeconds, now - 1min, 5s);
    if (isThorough) {
        m_wholePrunedAt = now;
        fold(m_foldedToMinutes, now - secondsKept, 1min);
        std::size_t kept = 0;
        for (Row &row : rows) {
            if (row.time < now - Timeframe::longestKept)
                row.repeats = 0;
            kept += row.repeats > 0 ? 1 : 0;
        }
        if (kept > m_maxEvents)
            dropCommonest(kept - m_maxEvents);
    }

    Statement drop = m_database.prepare("DELETE FROM events WHERE id = ?");
    std::for_each(rows.begin() + start, rows.end(), [&drop](const Row &row) {
        if (row.repeats == 0)
            drop.with(row.id).step();
    });
    m_index.sweep(start);
}

} // namespace headgate
