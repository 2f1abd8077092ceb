#include "core/observe/history/history_schema.h"

#include "core/config/document/format_version.h"

namespace headgate {
namespace {

const char *const version1 = R"(
    CREATE TABLE events (
        id INTEGER PRIMARY KEY, time INTEGER, kind TEXT, code INTEGER, client TEXT, tenant TEXT, tier TEXT,
        method TEXT, path TEXT, route TEXT, policy TEXT, key TEXT, used INTEGER, "limit" INTEGER, window INTEGER,
        retryIn INTEGER, cause TEXT, answer TEXT, repeats INTEGER);
    CREATE TABLE traffic (
        step INTEGER, time INTEGER, served INTEGER, allowed INTEGER, refused INTEGER, faults INTEGER,
        answers INTEGER, waited INTEGER, sockets INTEGER, PRIMARY KEY (step, time)) WITHOUT ROWID;
    CREATE TABLE usage (
        step INTEGER, grp TEXT, time INTEGER, name TEXT, policy TEXT, used INTEGER, "limit" INTEGER, rank REAL,
        pinned INTEGER, PRIMARY KEY (step, grp, time, name)) WITHOUT ROWID;
)";

const char *const toVersion2 = R"(
    ALTER TABLE events ADD subject TEXT DEFAULT 'request';
    ALTER TABLE events ADD closedSocket INTEGER DEFAULT 0;
    ALTER TABLE events ADD source TEXT DEFAULT 'none';
    ALTER TABLE events ADD isRemainder INTEGER DEFAULT 0;
    ALTER TABLE events ADD node TEXT DEFAULT '';
    ALTER TABLE events ADD action TEXT DEFAULT '';
    ALTER TABLE events ADD actor TEXT DEFAULT '';
    ALTER TABLE events ADD reason TEXT DEFAULT '';
    UPDATE events SET subject = 'socket', closedSocket = kind = 'closed' WHERE code >= 1000 OR kind = 'closed';
    ALTER TABLE traffic ADD wouldRefuse INTEGER DEFAULT 0;
    ALTER TABLE traffic ADD messages INTEGER DEFAULT 0;
)";

const char *const toVersion3 = "ALTER TABLE events ADD requestId TEXT DEFAULT '';";
const char *const toVersion4 =
    "ALTER TABLE events ADD protocol TEXT DEFAULT ''; ALTER TABLE events ADD call TEXT DEFAULT '';";

CallerActivity activityOf(const Event &event)
{
    CallerActivity caller{event.client, event.tenant, event.tier};
    if (event.kind == Event::Kind::Refusal || event.kind == Event::Kind::TurnedAway)
        caller.counts = {.refused = event.repeats};
    else if (event.kind == Event::Kind::Shadow)
        caller.counts = {.allowed = event.repeats, .wouldRefuse = event.repeats};
    if (!event.policy.empty() && caller.counts.sent() > 0) {
        ClientCounts counts = caller.counts;
        counts.peak = 100;
        caller.policies.push_back({event.policy,
                                   event.key.find(event.client) != std::string::npos,
                                   counts,
                                   {counts.allowed, counts.refused, counts.wouldRefuse, counts.peak}});
    }
    return caller;
}

} // namespace

int openHistory(Database &database)
{
    const std::int64_t stored = database.numberFrom("PRAGMA user_version");
    if (stored > historyVersion)
        throw DatabaseFault(newerFormatMessage(stored, historyVersion));
    database.run(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA journal_size_limit = 8000000");
    if (stored < historyVersion)
        database.run(concat("BEGIN IMMEDIATE;", stored < 1 ? version1 : "",
                            stored < 2 ? concat(toVersion2, NameRegistry::schema, TallyTable::schema) : "",
                            stored < 3 ? toVersion3 : "", stored < 4 ? toVersion4 : "",
                            "PRAGMA user_version = ", historyVersion));
    return static_cast<int>(stored);
}

void importVersion1(Database &database, const EventIndex &events, ClientHistory &clients)
{
    const auto moveTo = [&clients](WallTime time) {
        for (TallyTable *table : clients.tables())
            table->moveTo(time);
    };
    auto event = events.rows().begin();
    const auto addEventsUntil = [&](WallTime time) {
        for (; event != events.rows().end() && event->time < time; ++event) {
            moveTo(event->time);
            clients.add(std::array{activityOf(events.eventOf(*event))}, event->time);
        }
    };
    // Each time is taken from the finest step that has it.
    Statement peaks = database.prepare(R"(
        WITH starts AS MATERIALIZED (SELECT step, min(time) AS first FROM usage GROUP BY step)
        SELECT time, grp, name, used, "limit" FROM usage WHERE grp IN (?, ?)
        AND NOT EXISTS (SELECT 1 FROM starts WHERE starts.step < usage.step AND first <= time) ORDER BY time)");
    for (peaks.with(tenantGroup, addressGroup); peaks.step();) {
        WallTime time;
        std::string group;
        Share share;
        peaks.read(time, group, share.name, share.used, share.limit);
        addEventsUntil(time);
        moveTo(time);
        clients.addPeak({group == tenantGroup ? ClientKind::Tenant : ClientKind::Address, share.name},
                        wholePercent(share.used, share.limit));
    }
    addEventsUntil(WallTime::max());
    for (TallyTable *table : clients.tables())
        table->flush();
}

} // namespace headgate
