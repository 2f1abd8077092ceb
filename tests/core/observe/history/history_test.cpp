// The history: what it gives back, how it is bounded, and what a bad disk does to it.
#include "core/config/storage/files.h"
#include "core/observe/history/history.h"
#include "core/observe/history/history_tables.h"
#include "tests/support/full_disk.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_rows.h"

using namespace headgate;

namespace {

const WallTime noon(std::chrono::sys_days(std::chrono::year(2027) / 1 / 15) + 12h);

Event eventAt(WallTime time, std::string tenant = "acme", int code = 429)
{
    return {.id = time.time_since_epoch().count(),
            .time = time,
            .code = code,
            .client = "2001:db8::/64",
            .tenant = std::move(tenant)};
}

HistoryBatch batchOf(const std::vector<Event> &events)
{
    return {events.back().time, events};
}

struct Opened {
    explicit Opened(const std::string &path)
        : history(path, [this](const std::string &text) { trouble += text; })
    {
    }

    std::size_t events()
    {
        std::optional<std::size_t> count;
        history.read<std::size_t>([](HistoryTables &tables) { return tables.events({}, {}).size(); },
                                  [&count](const auto &found) { count = must(found); });
        return QTest::qWaitFor([&count] { return count.has_value(); }, 30000) ? *count : 0;
    }

    std::string trouble;
    History history;
};

} // namespace

class HistoryTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void filtersEvents_data()
    {
        addTextRows({{"", "d c b a"},
                     {"code:4004", "b"},
                     {"code:4* -code:429", "c b"},
                     {"TENANT:Acme code:429", "a"},
                     {EventFilter::term("tenant", "two \"w*"), "c"},
                     {"tenant:\"\"", "d"},
                     {"who:2001:db8::/64 cme", "b a"},
                     {"tennant:x", "events have no field \"tennant\". Did you mean \"tenant\"?"}});
    }
    void filtersEvents()
    {
        HistoryTables tables("");
        tables.add(batchOf({eventAt(noon), eventAt(noon + 1s, "acme", 4004),
                            eventAt(noon + 2s, "two \"w*", 4008), eventAt(noon + 3s, "")}));
        const Result<EventFilter> filter = EventFilter::parse(rowInput());
        std::vector<char> found;
        for (const Event &event : filter ? tables.events(*filter, {}) : std::vector<Event>())
            found.push_back(char('a' + (event.time - noon) / 1s));
        COMPARE_TEXT(filter ? joined(found, " ") : errorText(filter), rowExpected());
    }

    void addsUpTrafficAndKeepsPeaks()
    {
        HistoryTables tables("");
        for (int second = 0; second < 120; ++second) {
            const Count used = second == 70 ? 9 : 2;
            SharesByGroup usage{
                {"tenants", {{"acme", "api", used, 10, 10.0 * used}, {"pinned", "api", 0, 10, 0, true}}}};
            for (int other = 0; other < 8; ++other)
                usage["tenants"].push_back({concat(other), "api", 1, 10, 10});
            const WallTime time = noon + 1s * second;
            tables.add({.time = time,
                        .second = Series::Traffic{time, 1s, {.allowed = 3, .refused = 1}, second},
                        .usage = usage});
        }
        const Series minute = tables.series({1min, {"tenants"}}, noon + 119s);
        QCOMPARE(minute.step, 1s);
        QCOMPARE(minute.traffic.size(), 61U);
        const Series hour = tables.series({1h, {"tenants"}}, noon + 119s);
        QCOMPARE(hour.traffic.size(), 2U);
        QCOMPARE(hour.traffic[1].counts.allowed, 180U);
        QCOMPARE(hour.traffic[1].served, 60s);
        QCOMPARE(hour.traffic[1].openSockets, 119);
        std::string lines;
        for (const Series::Line &line : hour.usage.at("tenants"))
            append(lines, line.name, '=', line.points.at(0).used, ',', line.points.at(1).used, ' ');
        COMPARE_TEXT(lines, "acme=2,9 0=1,1 1=1,1 2=1,1 3=1,1 pinned=0,0 ");
    }

    void isBoundedInAgeAndSize()
    {
        HistoryTables tables("");
        std::vector<Event> flood(20100);
        for (int i = 0; i < std::ssize(flood); ++i)
            flood[i] = eventAt(noon + 1ms * i, concat(i));
        tables.add(batchOf(flood));
        tables.add({.time = noon, .second = Series::Traffic{noon, 1s, {.allowed = 1}}});
        tables.prune(noon + 13 * 24h);
        QCOMPARE(tables.events({}, {.count = 99999}).size(), 20000U);
        QCOMPARE(tables.series({14 * 24h}, noon + 13 * 24h).traffic.size(), 1U);
        QVERIFY(tables.series({1min}, noon).traffic.empty());
        tables.prune(noon + 15 * 24h);
        QVERIFY(tables.events({}, {}).empty());
        QVERIFY(tables.series({14 * 24h}, noon + 1h).traffic.empty());
    }

    void survivesARestart()
    {
        const ScratchFolder folder;
        Opened(folder.path("h")).history.add(batchOf({eventAt(noon)}));
        QCOMPARE(Opened(folder.path("h")).events(), 1U);
    }

    void putsADamagedFileAside()
    {
        const ScratchFolder folder;
        const std::string junk(5000, 'x');
        Opened opened(folder.write("h", junk));
        opened.history.add(batchOf({eventAt(noon)}));
        QCOMPARE(opened.events(), 1U);
        VERIFY_HOLDS(opened.trouble, "begins anew");
        QVERIFY(must(readFile(folder.path("h.damaged"))) == junk);
    }

    void leavesANewerFileAlone()
    {
        const ScratchFolder folder;
        Database(folder.path("h"), 0ms).run("PRAGMA user_version = 99");
        const std::string before = must(readFile(folder.path("h")));
        Opened opened(folder.path("h"));
        opened.history.add(batchOf({eventAt(noon)}));
        QCOMPARE(opened.events(), 1U);
        VERIFY_HOLDS(opened.trouble, "newer Headgate");
        QVERIFY(must(readFile(folder.path("h"))) == before);
    }

    void goesOnInMemoryWhenTheDiskIsFull()
    {
        const ScratchFolder folder;
        {
            Opened opened(folder.path("h"));
            opened.history.add(batchOf({eventAt(noon)}));
            QCOMPARE(opened.events(), 1U);
            std::optional<FullDisk> disk(1);
            opened.history.add(batchOf({eventAt(noon + 1s), eventAt(noon + 2s)}));
            const std::size_t events = opened.events();
            disk.reset();
            QCOMPARE(events, 2U);
            VERIFY_HOLDS(opened.trouble, "in memory only");
        }
        QCOMPARE(Opened(folder.path("h")).events(), 1U);
    }

    void writesWaitForAnotherProgramsLockAndTheDroppedAreCounted()
    {
        const ScratchFolder folder;
        const std::string path = folder.path("history.sqlite");
        {
            Opened opened(path);
            opened.history.add(batchOf({eventAt(noon)}));
            QCOMPARE(opened.events(), 1U);
            Database other(path, 30s);
            other.run("BEGIN EXCLUSIVE");
            for (int second = 1; second <= 310; ++second)
                opened.history.add(batchOf({eventAt(noon + second * 1s)}));
            QCOMPARE(opened.events(), 1U);
            QCOMPARE(opened.history.takeDroppedWrites(), 10U);
            other.run("COMMIT");
            QCOMPARE(opened.events(), 301U);
            COMPARE_TEXT(opened.trouble, "");
        }
        QCOMPARE(Opened(path).events(), 301U);
    }
};

QTEST_GUILESS_MAIN(HistoryTest)
#include "history_test.moc"
