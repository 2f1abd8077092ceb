#include "core/observe/history/series_history.h"

namespace headgate {
namespace {

/// Each sample is added up at three resolutions, and the finer ones are kept for less long.
struct Resolution {
    Duration step;
    Duration kept;
};
constexpr std::array<Resolution, 3> resolutions{
    {{1s, 15min}, {1min, minutesKept}, {1h, Timeframe::longestKept}}};

constexpr int maxPoints = 300;
constexpr int linesInGroup = 5;
constexpr int sharesKeptInStep = 20;

Duration storedStepOf(const Timeframe &frame)
{
    return std::find_if(resolutions.rbegin(), resolutions.rend() - 1,
                        [&frame](const Resolution &each) { return each.step <= frame.step; })
        ->step;
}

} // namespace

void SeriesHistory::add(const Series::Traffic &traffic, const SharesByGroup &usage)
{
    Statement addTraffic = m_database.prepare(
        "INSERT INTO traffic VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11) ON CONFLICT DO UPDATE SET"
        " served = served + ?3, allowed = allowed + ?4, refused = refused + ?5, faults = faults + ?6,"
        " answers = answers + ?7, waited = waited + ?8, sockets = max(sockets, ?9),"
        " wouldRefuse = wouldRefuse + ?10, messages = messages + ?11");
    Statement addShare = m_database.prepare(
        R"(INSERT INTO usage VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9) ON CONFLICT DO UPDATE)"
        R"( SET policy = ?5, used = ?6, "limit" = ?7, rank = ?8, pinned = ?9 WHERE ?8 >= rank OR ?9 > pinned)");
    const Counts &counts = traffic.counts;
    for (const auto &[step, kept] : resolutions) {
        const WallTime time = startOfStep(traffic.time, step);
        addTraffic
            .with(step, time, traffic.served, counts.allowed, counts.refused, counts.upstreamFaults,
                  counts.upstreamAnswers, counts.upstreamTime, traffic.openSockets, counts.wouldRefuse,
                  counts.messages)
            .step();
        for (const auto &[group, shares] : usage) {
            for (const Share &share : shares)
                addShare
                    .with(step, group, time, share.name, share.policy, share.used, share.limit, share.rank,
                          share.isPinned)
                    .step();
        }
    }
}

void SeriesHistory::prune(WallTime now)
{
    for (const auto &[step, kept] : resolutions) {
        m_database.prepare("DELETE FROM traffic WHERE step = ? AND time < ?")
            .with(step, now - (step == 1s ? secondsKept : kept))
            .step();
        m_database.prepare("DELETE FROM usage WHERE step = ? AND time < ?").with(step, now - kept).step();
        // The top few change within a long step, so it gathers more names than are worth keeping.
        m_database
            .prepare(
                "DELETE FROM usage WHERE step = ?1 AND (grp, time, name) IN (SELECT grp, time, name FROM ("
                " SELECT *, row_number() OVER (PARTITION BY grp, time ORDER BY rank DESC) AS place"
                " FROM usage WHERE step = ?1 AND time >= ?2 AND NOT pinned) WHERE place > ?3)")
            .with(step, now - 2 * step, sharesKeptInStep)
            .step();
    }
}

Series SeriesHistory::series(const SeriesQuery &query, WallTime now)
{
    const Duration span = std::clamp<Duration>(query.span, 1s, Timeframe::longestKept);
    const Duration stored =
        std::find_if(resolutions.begin(), resolutions.end(), [span](const Resolution &each) {
            return each.kept >= span;
        })->step;
    Series series{now, stored * std::max<std::int64_t>(span / stored / maxPoints, 1)};
    const WallTime from = startOfStep(now - span, series.step);

    Statement traffic = m_database.prepare(
        "SELECT time - time % ?4, sum(served), sum(allowed), sum(refused), sum(faults), sum(answers), "
        "sum(waited),"
        " max(sockets), sum(wouldRefuse), sum(messages) FROM traffic WHERE step = ?1 AND time BETWEEN ?2 AND "
        "?3 GROUP BY 1 ORDER BY 1");
    for (traffic.with(stored, from, now, series.step); traffic.step();) {
        Series::Traffic &point = series.traffic.emplace_back();
        Counts &counts = point.counts;
        traffic.read(point.time, point.served, counts.allowed, counts.refused, counts.upstreamFaults,
                     counts.upstreamAnswers, counts.upstreamTime, point.openSockets, counts.wouldRefuse,
                     counts.messages);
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

std::vector<TrafficStep> SeriesHistory::stepsOf(const Timeframe &frame)
{
    std::vector<TrafficStep> steps(frame.steps());
    Statement rows = m_database.prepare(
        "SELECT (time - ?2) / ?4, sum(served), sum(allowed), sum(refused), sum(wouldRefuse), sum(messages),"
        " max(sockets) FROM traffic WHERE step = ?1 AND time >= ?2 AND time < ?3 GROUP BY 1");
    for (rows.with(storedStepOf(frame), frame.from, frame.to, frame.step); rows.step();) {
        std::size_t index = 0;
        rows.read(index);
        TrafficStep &step = steps.at(index);
        rows.read(step.served, step.allowed, step.refused, step.wouldRefuse, step.messages, step.openSockets);
    }
    return steps;
}

Duration SeriesHistory::servedIn(const Timeframe &frame)
{
    Statement sum =
        m_database.prepare("SELECT sum(served) FROM traffic WHERE step = ? AND time >= ? AND time < ?");
    Duration served{};
    if (sum.with(storedStepOf(frame), frame.from, frame.to).step())
        sum.read(served);
    return served;
}

} // namespace headgate
