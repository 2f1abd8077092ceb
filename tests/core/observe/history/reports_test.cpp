// What history says of clients and events in a time range.
#include "core/base/text.h"
#include "core/observe/history/history_tables.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_rows.h"

#include <random>

using namespace headgate;

namespace {

const WallTime noon(std::chrono::sys_days(std::chrono::year(2027) / 1 / 15) + 12h);

CallerActivity caller(const std::string &tenant, ClientCounts counts)
{
    return {"192.0.2.1",
            tenant,
            "free",
            "GET /a",
            counts,
            false,
            {{"api", false, counts, {counts.allowed, counts.refused}}}};
}

void add(HistoryTables &tables, WallTime time, std::vector<CallerActivity> callers)
{
    tables.add({.time = time, .tallies = {std::move(callers)}});
}

Event refusalAt(WallTime time, const std::string &tenant, const std::string &path = "/a", int code = 429)
{
    return {.id = time.time_since_epoch().count(),
            .time = time,
            .code = code,
            .client = "192.0.2.1",
            .tenant = tenant,
            .path = path,
            .policy = "api"};
}

EventReport search(HistoryTables &tables, const std::string &filter, WallTime now)
{
    return tables.searchEvents(must(EventFilter::parse(filter)), {filter}, now);
}

std::string rowsOf(const EventReport &report)
{
    std::string text;
    for (const EventRow &row : report.rows)
        append(text, row.event.tenant, row.event.path, " x", row.event.repeats, ' ',
               (row.event.time - row.since) / 1s, "s, ");
    return text;
}

} // namespace

class ReportsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyRangeAddsUpToWhatWasSentInIt()
    {
        struct Sent {
            WallTime time;
            std::string tenant;
            ClientCounts counts;
        };
        const ScratchFolder folder;
        std::optional<HistoryTables> tables(folder.path("h"));
        std::mt19937 random(15);
        const auto anyOf = [&random](const std::vector<Duration> &choices) {
            return choices[random() % choices.size()];
        };
        std::vector<Sent> sent;
        WallTime now = noon;
        for (int round = 0; round < 300; ++round) {
            now += anyOf({100ms, 2s, 7s, 50s, 9min, 5h});
            const Sent &last =
                sent.emplace_back(Sent{now,
                                       concat('t', random() % 4),
                                       {1 + random() % 9, random() % 5, random() % 2, random() % 101}});
            add(*tables, now, {caller(last.tenant, last.counts)});
            tables->prune(now);
            if (random() % 30 == 0) {
                tables->flush();
                tables.emplace(folder.path("h"));
            }
            TimeRange range{anyOf({1min, 15min, 3h, 30h, 13 * 24h})};
            if (random() % 2 == 0)
                range.to = now - anyOf({10s, 20min, 4h});
            const ClientReport report = tables->client({{ClientKind::Tenant, "t1"}, range, "api"}, now);
            ClientCounts expected;
            std::vector<std::uint64_t> refusedInStep(report.frame.steps());
            for (const Sent &each : sent) {
                if (each.tenant == "t1" && report.frame.holds(each.time)) {
                    expected += each.counts;
                    refusedInStep[report.frame.indexOf(each.time)] += each.counts.refused;
                }
            }
            const ClientPage page = tables->clients({.search = "T1", .range = range}, {}, now);
            for (const ClientCounts &found :
                 {report.summary.counts, page.clients.empty() ? ClientCounts() : page.clients[0].counts})
                COMPARE_TEXT(concat(round, ": ", found.allowed, ' ', found.refused, ' ', found.wouldRefuse,
                                    ' ', found.peak),
                             concat(round, ": ", expected.allowed, ' ', expected.refused, ' ',
                                    expected.wouldRefuse, ' ', expected.peak));
            for (std::size_t step = 0; step < refusedInStep.size(); ++step)
                QCOMPARE(report.demand.at(step).refusedCost, refusedInStep[step]);
        }
    }

    void anIdleClientIsListedAfterTheBusyOnes()
    {
        HistoryTables tables("");
        add(tables, noon - 48h, {caller("idle", {5})});
        add(tables, noon, {caller("busy", {9}), caller("refused", {1, 3})});
        const ClientPage page = tables.clients({}, {}, noon);
        std::string names;
        for (const ClientSummary &client : page.clients)
            append(names, client.name, '=', client.counts.sent(), ' ');
        COMPARE_TEXT(names, "refused=4 busy=9 idle=0 ");
        QCOMPARE(page.active, 2U);
        QVERIFY(!page.isCapped);
    }

    void beyondTheCapTheHeaviestAreKept()
    {
        HistoryTables tables("");
        add(tables, noon, {{.tenant = "heavy", .counts = {50}}});
        std::vector<CallerActivity> crowd;
        crowd.reserve(ClientHistory::clientsKept * 13 / 10);
        for (std::size_t i = 0; i < ClientHistory::clientsKept * 13 / 10; ++i)
            crowd.push_back({.tenant = concat(i), .counts = {1}});
        add(tables, noon + 1s, std::move(crowd));
        const ClientPage page =
            tables.clients({.order = ClientQuery::Order::Sent, .count = 2}, {}, noon + 1s);
        QVERIFY(page.isCapped);
        QCOMPARE_GE(page.total, ClientHistory::clientsKept);
        QCOMPARE_LE(page.total, ClientHistory::clientsKept * 5 / 4);
        COMPARE_TEXT(concat(page.clients.at(0).name, page.clients[0].counts.allowed, ' ',
                            page.clients.at(1).counts.allowed),
                     "heavy50 1");
    }

    void rowsMergeOnlyForTheSameRequestClientAndCause()
    {
        HistoryTables tables("");
        tables.add({noon + 4s,
                    {refusalAt(noon, "a"), refusalAt(noon + 1s, "b"), refusalAt(noon + 2s, "a", "/b"),
                     refusalAt(noon + 3s, "a"), refusalAt(noon + 4s, "a", "/a", 503)}});
        COMPARE_TEXT(rowsOf(search(tables, "", noon + 5s)), "a/a x1 0s, a/a x2 3s, a/b x1 0s, b/a x1 0s, ");
    }

    void anOutageIsOneRow()
    {
        HistoryTables tables("");
        for (int second = 0; second < 200; second += 20) {
            Event fault = refusalAt(noon + 1s * second, concat(second), concat('/', second), 502);
            fault.kind = Event::Kind::UpstreamFault;
            tables.add({fault.time, {fault}});
        }
        COMPARE_TEXT(rowsOf(search(tables, "", noon + 5min)), " x10 180s, ");
    }

    void facetsFollowTheFilterAndTheRange()
    {
        HistoryTables tables("");
        tables.add({noon,
                    {refusalAt(noon - 1h, "old"), refusalAt(noon - 3s, "a"), refusalAt(noon - 2s, "b"),
                     refusalAt(noon - 1s, "b"), refusalAt(noon, "c", "/a", 503)}});
        const EventReport report = search(tables, "code:429", noon + 1s);
        std::string tenants;
        for (const FacetValue &value : report.facets.at("tenant"))
            append(tenants, value.value, '=', value.count, ' ');
        COMPARE_TEXT(tenants, "b=2 a=1 ");
        QCOMPARE(report.total, 3U);
        QCOMPARE(report.histogram.at("refusal").at(report.frame.indexOf(noon - 1s)), 3U);
    }

    void theRowsAloneAreThoseOfTheWholeReport()
    {
        HistoryTables tables("");
        for (int second = 0; second < 300; ++second)
            tables.add(
                {noon + 1s * second, {refusalAt(noon + 1s * second, concat(second % 3 == 0 ? 0 : second))}});
        const auto rows = [&](bool rowsOnly) {
            return rowsOf(tables.searchEvents({}, {.count = 3, .rowsOnly = rowsOnly}, noon + 5min));
        };
        COMPARE_TEXT(rows(true), "299/a x1 0s, 298/a x1 0s, 0/a x100 297s, ");
        COMPARE_TEXT(rows(false), rows(true));
    }

    void eventsAndChangesAreFoundOnBothSidesOfAClockThatWasSetBack()
    {
        HistoryTables tables("");
        for (const WallTime time : {noon - 1s, noon - 1h}) {
            tables.add({time,
                        {refusalAt(time, "a"),
                         {.time = time, .kind = Event::Kind::Started, .subject = Event::Subject::Gateway}}});
        }
        for (const WallTime now : {noon, noon - 1h + 1s}) {
            const EventReport report = search(tables, "code:429", now);
            COMPARE_TEXT(concat(rowsOf(report), report.changes.size()), "a/a x1 0s, 1");
        }
    }

    void aFloodPushesOutOnlyItsOwnEvents()
    {
        HistoryTables tables("");
        std::vector<Event> events{refusalAt(noon, "rare", "/a", 4004)};
        for (int i = 1; i <= 21'000; ++i)
            events.push_back(refusalAt(noon + 1ms * i, concat(i)));
        tables.add({noon + 30s, events});
        tables.prune(noon + 30s);
        COMPARE_TEXT(rowsOf(search(tables, "code:4004", noon + 30s)), "rare/a x1 0s, ");
    }

    void aFilterThatCannotBeMeantSaysWhy_data()
    {
        addTextRows({{"code:40* kind:up* on:message", ""},
                     {"-protocol:\"\"", ""},
                     {"code:abc", "a code is a number, such as 429 or 40*, and not \"abc\""},
                     {"on:x", "\"on\" is one of request, handshake, message, socket, gateway"}});
    }
    void aFilterThatCannotBeMeantSaysWhy()
    {
        COMPARE_TEXT(must(EventFilter::parse(rowInput())).mistake().value_or(Error()).message, rowExpected());
    }

    void latenciesComeFromTheHistogramOfEachRouteAndUpstream()
    {
        AnswerCounts counts{.requests = 100};
        for (int i = 0; i < 100; ++i)
            counts.addAnswer(i < 97 ? 200 : 503, i < 90 ? 15ms : 400ms);
        HistoryTables tables("");
        for (const WallTime time : {noon - 5min, noon})
            tables.add(
                {.time = time, .tallies = {{}, {{"GET", "/a", "/*", counts}}, {{{"default", counts}}}}});
        const AnswerReport report = tables.answers({}, noon);
        for (const AnswerCounts &found : {report.routes.at(0).counts, report.upstreams.at(0).counts}) {
            COMPARE_TEXT(concat(found.requests, ' ', found.status2xx, ' ', found.status5xx), "200 194 6");
            QVERIFY(found.latencyAt(0.5) > 10ms && found.latencyAt(0.5) <= 20ms);
            QVERIFY(found.latencyAt(0.95) > 250ms && found.latencyAt(0.95) <= 500ms);
        }
    }
};

QTEST_GUILESS_MAIN(ReportsTest)
#include "reports_test.moc"
