#include "core/observe/history/history_tables.h"

#include "core/config/document/format_version.h"

namespace headgate {
namespace {

/// Each sample is added up at three resolutions, and the finer ones are kept for less long.
struct Resolution {
    Duration step;
    Duration kept;
};
constexpr std::array<Resolution, 3> resolutions{{{1s, 15min}, {1min, 25h}, {1h, HistoryTables::longestKept}}};

constexpr int maxPoints = 300;
constexpr int linesInGroup = 5;
constexpr int sharesKeptInStep = 20;

const char *const schema = R"(
    CREATE TABLE IF NOT EXISTS events (
        id INTEGER PRIMARY KEY, time INTEGER, kind TEXT, code INTEGER, client TEXT, tenant TEXT, tier TEXT,
        method TEXT, path TEXT, route TEXT, policy TEXT, key TEXT, used INTEGER, "limit" INTEGER, window INTEGER,
        retryIn INTEGER, cause TEXT, answer TEXT, repeats INTEGER);
    CREATE TABLE IF NOT EXISTS traffic (
        step INTEGER, time INTEGER, served INTEGER, allowed INTEGER, refused INTEGER, faults INTEGER,
        answers INTEGER, waited INTEGER, sockets INTEGER, PRIMARY KEY (step, time)) WITHOUT ROWID;
    CREATE TABLE IF NOT EXISTS usage (
        step INTEGER, grp TEXT, time INTEGER, name TEXT, policy TEXT, used INTEGER, "limit" INTEGER, rank REAL,
        pinned INTEGER, PRIMARY KEY (step, grp, time, name)) WITHOUT ROWID;
)";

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

WallTime startOfStep(WallTime time, Duration step)
{
    return time - time.time_since_epoch() % step;
}

} // namespace

HistoryTables::HistoryTables(const std::string &path)
    : m_database(path, 200ms), m_maxEvents(path.empty() ? 20'000 : 200'000)
{
    if (const std::int64_t stored = m_database.numberFrom("PRAGMA user_version"); stored > version)
        throw DatabaseFault(newerFormatMessage(stored, version));
    m_database.run(
        concat("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA journal_size_limit = 8000000;",
               "BEGIN IMMEDIATE;", schema, "PRAGMA user_version = ", version, "; COMMIT"));
}

void HistoryTables::add(const std::vector<Event> &events)
{
    static const std::string sql = concat("INSERT OR IGNORE INTO events (", forEventFields("\"#\""),
                                          ") VALUES (", forEventFields("?"), ')');
    m_database.run("BEGIN IMMEDIATE");
    Statement insert = m_database.prepare(sql);
    for (const Event &event : events) {
        insert.with();
        Event::fields(event, [&insert](std::string_view /*name*/, const auto &value) { insert.bind(value); });
        insert.step();
    }
    m_database.run("COMMIT");
}

void HistoryTables::add(const Series::Traffic &traffic, const SharesByGroup &usage)
{
    m_database.run("BEGIN IMMEDIATE");
    Statement addTraffic = m_database.prepare(
        "INSERT INTO traffic VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9) ON CONFLICT DO UPDATE SET served = "
        "served + ?3,"
        " allowed = allowed + ?4, refused = refused + ?5, faults = faults + ?6, answers = answers + ?7,"
        " waited = waited + ?8, sockets = max(sockets, ?9)");
    Statement addShare = m_database.prepare(
        R"(INSERT INTO usage VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9) ON CONFLICT DO UPDATE)"
        R"( SET policy = ?5, used = ?6, "limit" = ?7, rank = ?8, pinned = ?9 WHERE ?8 >= rank OR ?9 > pinned)");
    const Counts &counts = traffic.counts;
    for (const auto &[step, kept] : resolutions) {
        const WallTime time = startOfStep(traffic.time, step);
        addTraffic
            .with(step, time, traffic.served, counts.allowed, counts.refused, counts.upstreamFaults,
                  counts.upstreamAnswers, counts.upstreamTime, traffic.openSockets)
            .step();
        for (const auto &[group, shares] : usage) {
            for (const Share &share : shares)
                addShare
                    .with(step, group, time, share.name, share.policy, share.used, share.limit, share.rank,
                          share.isPinned)
                    .step();
        }
    }
    m_database.run("COMMIT");
}

void HistoryTables::prune(WallTime now)
{
    m_database.run("BEGIN IMMEDIATE");
    // An id is about the microsecond of its event.
    m_database
        .prepare("DELETE FROM events WHERE id <= max(?, coalesce((SELECT id FROM events ORDER BY id DESC "
                 "LIMIT 1 OFFSET ?), 0))")
        .with(now - longestKept, m_maxEvents)
        .step();
    for (const auto &[step, kept] : resolutions) {
        for (const char *table : {"traffic", "usage"})
            m_database.prepare(concat("DELETE FROM ", table, " WHERE step = ? AND time < ?"))
                .with(step, now - kept)
                .step();
        // The top few change within a long step, so it gathers more names than are worth keeping.
        m_database
            .prepare(
                "DELETE FROM usage WHERE step = ?1 AND (grp, time, name) IN (SELECT grp, time, name FROM ("
                " SELECT *, row_number() OVER (PARTITION BY grp, time ORDER BY rank DESC) AS place"
                " FROM usage WHERE step = ?1 AND time >= ?2 AND NOT pinned) WHERE place > ?3)")
            .with(step, now - 2 * step, sharesKeptInStep)
            .step();
    }
    m_database.run("COMMIT");
}

std::vector<Event> HistoryTables::events(const EventFilter &filter, const EventQuery &query)
{
    Statement rows = m_database.prepare(
        concat("SELECT ", forEventFields("\"#\""), " FROM events WHERE id < ? ORDER BY id DESC"));
    rows.with(query.before.value_or(INT64_MAX));
    std::vector<Event> found;
    for (Event event; found.size() < query.count && rows.step();) {
        Event::fields(event, [&rows](std::string_view /*name*/, auto &value) { rows.read(value); });
        if (filter.matches(event))
            found.push_back(event);
    }
    return found;
}

Series HistoryTables::series(const SeriesQuery &query, WallTime now)
{
    const Duration span = std::clamp<Duration>(query.span, 1s, longestKept);
    const Duration stored =
        std::find_if(resolutions.begin(), resolutions.end(), [span](const Resolution &each) {
            return each.kept >= span;
        })->step;
    Series series{now, stored * std::max<std::int64_t>(span / stored / maxPoints, 1)};
    const WallTime from = startOfStep(now - span, series.step);

    Statement traffic = m_database.prepare(
        "SELECT time - time % ?4, sum(served), sum(allowed), sum(refused), sum(faults), sum(answers), "
        "sum(waited),"
        " max(sockets) FROM traffic WHERE step = ?1 AND time BETWEEN ?2 AND ?3 GROUP BY 1 ORDER BY 1");
    for (traffic.with(stored, from, now, series.step); traffic.step();) {
        Series::Traffic &point = series.traffic.emplace_back();
        Counts &counts = point.counts;
        traffic.read(point.time, point.served, counts.allowed, counts.refused, counts.upstreamFaults,
                     counts.upstreamAnswers, counts.upstreamTime, point.openSockets);
    }

    // A line earns its place by its peak and by how long it stays high. SQLite takes the bare columns from
    // the row that has the maximum.
    Statement usage = m_database.prepare(R"(
        WITH shown AS (SELECT * FROM usage WHERE step = ?1 AND grp = ?5 AND time BETWEEN ?2 AND ?3),
             names AS (SELECT name, max(pinned AND time = (SELECT max(time) FROM shown)) AS pinned,
                              max(rank) + sum(rank) * ?1 / (?3 - ?2) AS weight FROM shown GROUP BY name),
             chosen AS (SELECT * FROM names WHERE pinned UNION SELECT * FROM (SELECT * FROM names ORDER BY weight DESC, name LIMIT ?6))
        SELECT name, time - time % ?4, policy, used, "limit", max(rank) FROM shown JOIN chosen USING (name)
        GROUP BY 1, 2 ORDER BY weight DESC, 1, 2)");
    for (const std::string &group : query.groups) {
        std::vector<Series::Line> &lines = series.usage[group];
        lines.clear();
        std::string name;
        for (usage.with(stored, from, now, series.step, group, linesInGroup); usage.step();) {
            Series::Point point;
            usage.read(name, point.time, point.policy, point.used, point.limit);
            if (lines.empty() || lines.back().name != name)
                lines.push_back({name});
            lines.back().points.push_back(std::move(point));
        }
    }
    return series;
}

} // namespace headgate
