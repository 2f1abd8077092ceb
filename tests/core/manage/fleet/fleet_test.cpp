// Gateways that share a Redis, seen as one.
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/record.h"
#include "core/manage/fleet/fleet_reports.h"
#include "tests/harness/redis_process.h"
#include "tests/harness/test_runtime.h"
#include "tests/support/manual_clock.h"

using namespace headgate;

namespace {

std::string policyOf(int limit, const std::string &more = {})
{
    return concat("tenant: header:X-Tenant\npolicies:\n  api: {algorithm: sliding-window, limit: ", limit,
                  ", window: 1h, key: tenant}\n  keys: {algorithm: sliding-window, limit: 99, window: 1h, "
                  "key: 'header:X-Api-Key'",
                  more, "}\nroutes: [{path: /*, policies: [api, keys]}]");
}

struct Pair {
    Pair() { both.setNodes({&east.runtime.reports(), &west.runtime.reports()}); }

    [[nodiscard]] std::string settingsOf(const std::string &name) const
    {
        return concat("node: {name: ", name, "}\nredis: {url: '", redis.url(), "', timeout: 30s}");
    }

    std::string nodes()
    {
        std::string names;
        for (const FleetNode &node : must(answerOf<std::vector<FleetNode>>(
                 [&](const auto &done) { east.runtime.monitoring().listNodes(done); })))
            append(names, node.name, node.isSelf ? "* " : " ");
        return names;
    }

    std::string clients(std::size_t count = 9)
    {
        std::string text;
        const ClientQuery query{.order = ClientQuery::Order::Sent, .count = count};
        for (const ClientSummary &client :
             must(answerOf<ClientPage>([&](const auto &done) { both.listClients(query, done); })).clients)
            append(text, client.name, ' ', client.counts.allowed, '+', client.counts.refused, ' ');
        return text;
    }

    EventReport events(const std::string &filter)
    {
        return must(answerOf<EventReport>([&](const auto &done) { both.searchEvents({filter}, done); }));
    }

    RedisProcess redis;
    ManualClock clock;
    TestRuntime east{clock, policyOf(5), {}, settingsOf("east")};
    TestRuntime west{clock, policyOf(5), {}, settingsOf("west")};
    FleetReports both;
};

void send(const TestRuntime &node, const std::string &tenant, int times)
{
    for (; times > 0; --times)
        std::ignore =
            node.ask("GET /", concat("X-Tenant: ", tenant, "\r\nX-Api-Key: secret-of-", tenant, "\r\n"));
}

} // namespace

#define AWAIT_TEXT(actual, expected) QTRY_COMPARE_WITH_TIMEOUT(actual, expected, 30'000)

class FleetTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void nodesFindEachOtherAndLeave()
    {
        Pair fleet;
        AWAIT_TEXT(fleet.nodes(), "east* west ");
        fleet.west.runtime.stop();
        AWAIT_TEXT(fleet.nodes(), "east* ");
    }

    void trafficAddsUpAndASharedCounterDoesNot()
    {
        Pair fleet;
        send(fleet.east, "acme", 4);
        send(fleet.west, "acme", 3);
        AWAIT_TEXT(fleet.clients(), "acme 5+2 ");
        const ClientReport report = must(answerOf<ClientReport>([&](const auto &done) {
            fleet.both.readClient({{ClientKind::Tenant, "acme"}}, done);
        }));
        QCOMPARE(report.limits.at(0).used, 5);
        QCOMPARE(report.summary.usage, 100);
        const KeyPage keys =
            must(answerOf<KeyPage>([&](const auto &done) { fleet.both.listKeys({"api"}, done); }));
        QCOMPARE(keys.keys.at(0).used, 5);
        const EventReport refusals = fleet.events("code:429");
        QCOMPARE(refusals.total, 2U);
        COMPARE_TEXT(refusals.rows.at(0).event.node, "west");
    }

    void aClientsCountIsWholeThoughItLeadsOnOneNodeOnly()
    {
        Pair fleet;
        send(fleet.east, "a", 4);
        send(fleet.west, "a", 1);
        send(fleet.west, "b", 2);
        AWAIT_TEXT(fleet.clients(1), "a 5+0 ");
    }

    void aPastedKeyFindsItsTenant()
    {
        Pair fleet;
        send(fleet.west, "a", 1);
        send(fleet.west, "b", 1);
        AWAIT_TEXT(fleet.clients(), "a 1+0 b 1+0 ");
        const ClientPage page = must(answerOf<ClientPage>(
            [&](const auto &done) { fleet.both.listClients({.search = "secret-of-b"}, done); }));
        QCOMPARE(page.clients.size(), 1U);
        COMPARE_TEXT(page.clients[0].name, "b");
    }

    void changesAreEventsWithWhoAndWhyAndNoSecret()
    {
        Pair fleet;
        must(answerOf<std::monostate>([&](const auto &done) {
            fleet.east.runtime.policy().applyPolicy(documentOf(policyOf(7, ", overrides: {hush-1: 3}")),
                                                    {"ops", "launch"}, done);
        }));
        must(answerOf<KeyAction>([&](const auto &done) {
            fleet.west.runtime.actions().takeAction({.kind = KeyAction::Kind::Block,
                                                     .policy = "keys",
                                                     .key = "hush-2",
                                                     .duration = 1h,
                                                     .actor = "support",
                                                     .reason = "leaked"},
                                                    done);
        }));
        const EventReport report = fleet.events("on:gateway -kind:started");
        std::string text;
        for (const EventRow &row : report.rows)
            append(text, nameOfValue(row.event.kind), ' ', row.event.actor, ' ', row.event.reason, ';');
        VERIFY_HOLDS(text, "applied ops launch;");
        VERIFY_HOLDS(text, "action support leaked;");
        QCOMPARE(report.rows.size(), 2U);
        const std::string all = writeCompactJson(toNode(report));
        VERIFY_HOLDS(all, "api limit 5 → 7");
        QVERIFY(all.find("hush") == std::string::npos);
    }
};

QTEST_GUILESS_MAIN(FleetTest)
#include "fleet_test.moc"
