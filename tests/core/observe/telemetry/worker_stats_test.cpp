// What the probe records: exact counts, a bounded list of events, and no secrets.
#include "tests/core/limits/engine/engine_fixture.h"
#include "tests/support/text_rows.h"

using namespace headgate;

namespace {

std::string refusingAll(std::string_view key)
{
    return concat("tenant: header:X-Tenant\nroutes: [{path: '/:id', policies: p}]\n"
                  "responses: {limited: {body: 'No ${path}'}}\n"
                  "policies: {p: {algorithm: fixed-window, limit: 0, window: 1m, key: '",
                  key, "'}}");
}

std::string textOf(const Event &event)
{
    return joined(std::array{event.client, event.tenant, event.method, event.path, event.route, event.policy,
                             event.key, event.cause, event.answer},
                  ";");
}

} // namespace

class WorkerStatsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void repeatsAreGroupedIntoOneEvent()
    {
        EngineFixture engine(
            "tenant: header:X-Tenant\nblocked: 10.0.0.0/8\nroutes: [{path: /*, policies: [p, trial]}]\n"
            "responses: {limited: {body: Wait}}\npolicies: {p: {algorithm: fixed-window, limit: 3, window: "
            "1m},"
            "trial: {algorithm: fixed-window, limit: 2, window: 1m, shadow: true}}");
        QCOMPARE(engine.forwardedOf(10, "GET /a?b | X-Tenant: acme"), 3);
        QCOMPARE(engine.send("GET / | from 10.0.0.1").status, 403);
        const Activity activity = engine.activity();
        QCOMPARE(activity.counts.allowed, 3U);
        QCOMPARE(activity.counts.refused, 8U);
        QCOMPARE(activity.events.size(), 3U);
        QCOMPARE(activity.events[0].kind, Event::Kind::Shadow);
        QCOMPARE(activity.events[2].kind, Event::Kind::TurnedAway);
        const Event &refusal = activity.events[1];
        COMPARE_TEXT(textOf(refusal), "192.0.2.1;acme;GET;/a;/*;p;192.0.2.1;;Wait");
        COMPARE_TEXT(concat(refusal.code, ' ', refusal.used, '/', refusal.limit, " x", refusal.repeats),
                     "429 3/3 x7");
        QCOMPARE(engine.activity().counts.refused, 0U);
    }

    void aFloodIsCountedExactlyButListedInPart()
    {
        EngineFixture engine(refusingAll("ip"));
        for (int i = 0; i < 5000; ++i)
            engine.send(concat("GET /a | X-Tenant: ", i));
        const Activity activity = engine.activity();
        QCOMPARE(activity.counts.refused, 5000U);
        QCOMPARE(activity.eventCounts.at(0).count, 5000U);
        QCOMPARE(activity.events.size(), 200U);
        QCOMPARE(activity.eventsLeftOut, 4800U);
    }

    void noSecretReachesAnEvent_data()
    {
        addTextRows({{"GET /a?token=SECRET", "query:token"},
                     {"GET /a | Authorization: Bearer SECRET", "header:Authorization"},
                     {"GET /a | Cookie: id=SECRET", "cookie:id"},
                     {"GET /SECRET", "param:id|secret"},
                     {"GET /eyJa.SECRET.c", "ip"},
                     {"GET /eyJa.SECRET.c", "path"},
                     {"GET /eyJa.SECRET.c", "param:id"},
                     {"GET /a | X-Tenant: eyJa.SECRET.c", "tenant"}});
    }

    void noSecretReachesAnEvent()
    {
        EngineFixture engine(refusingAll(rowExpected()));
        QCOMPARE(engine.send(rowInput()).status, 429);
        const std::string text = textOf(engine.activity().events.at(0));
        QVERIFY2(lowerCased(text).find("secret") == std::string::npos, text.c_str());
    }

    void aSecretOfThePathIsHiddenWhateverCountsByIt_data()
    {
        addTextRows(
            {{"distinct: 'param:id|secret'", "policies: [none, other]"},
             {"queue: {fairBy: 'param:id|secret'}", "policies: [none, other]"},
             {"key: 'param:id|secret'", "policies: none, messages: [{holds: topic, policies: other}]"}});
    }

    void aSecretOfThePathIsHiddenWhateverCountsByIt()
    {
        EngineFixture engine(concat("policies: {none: {algorithm: fixed-window, limit: 0, window: 1m}, "
                                    "other: {algorithm: concurrency, limit: 9, ",
                                    rowInput(), "}}\nroutes: [{path: '/:id', ", rowExpected(), "}]"));
        QCOMPARE(engine.send("GET /SECRET").status, 429);
        const std::string text = textOf(engine.activity().events.at(0));
        QVERIFY2(lowerCased(text).find("secret") == std::string::npos, text.c_str());
    }

    void aClientsTextIsShortAndPrintable()
    {
        EngineFixture engine(refusingAll("path"));
        engine.send(concat("GET /\x1b", std::string(9000, 'a'), " | X-Tenant: a\tb"));
        const std::string text = textOf(engine.activity().events.at(0));
        QCOMPARE_LT(text.size(), 1000U);
        QVERIFY(std::none_of(text.begin(), text.end(), isControl));
    }

    void eachPathHasItsOwnEventUpToABound()
    {
        EngineFixture engine(refusingAll("ip"));
        for (int i = 0; i < 60; ++i)
            engine.send(concat("GET /", i / 2, " | X-Tenant: acme"));
        const std::vector<Event> events = engine.activity().events;
        QCOMPARE(events.size(), 21U);
        for (int i = 0; i < 20; ++i)
            COMPARE_TEXT(concat(events[i].path, " x", events[i].repeats), concat('/', i, " x2"));
        COMPARE_TEXT(concat(events[20].path, " x", events[20].repeats), "(other paths) x20");
    }
};

QTEST_GUILESS_MAIN(WorkerStatsTest)
#include "worker_stats_test.moc"
