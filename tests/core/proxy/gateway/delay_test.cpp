// Requests that a token bucket admits, but holds until their turn.
#include "core/config/document/yaml.h"
#include "core/config/policy/policy_reader.h"
#include "tests/harness/rig.h"

using namespace headgate;

namespace {

/// One token returns every 2 seconds.
std::string queueOf(std::string_view fields)
{
    return concat(
        "policies: {queue: {algorithm: token-bucket, limit: 30, window: 1m, ", fields, "},\n",
        "           open: {algorithm: concurrency, limit: 1}}\n", "responses: {free: {status: 200}}\n",
        "routes: [{path: /probe, policies: [open], respond: free}, {path: /slot, policies: [queue, open]},\n",
        "         {path: /spend, policies: [queue], respond: free}, {path: /*, policies: [queue]}]");
}

/// Takes a token without the upstream, and proves that the gateway has accepted the connection.
Wire spend(Rig &rig)
{
    Wire wire = rig.gateway.connect();
    wire.ask(httpRequest("GET /spend"));
    return wire;
}

std::string errorOf(const std::string &yaml)
{
    const Result<PolicyFile> file = readPolicy(*readYaml("version: 1\n" + yaml));
    return file ? "" : file.error().message;
}

} // namespace

class DelayTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void aRequestBeyondTheFirstOnesWaitsForItsTurnWithItsBody()
    {
        Rig rig({.policy = queueOf("burst: 4, delayAfter: 2"), .settings = "timeouts: {upstreamIdle: 1h}"});
        Wire server = rig.forward(httpRequest("GET /first"));
        server.send(httpAnswer("ok"));
        QCOMPARE(rig.client.read().status, 200);
        spend(rig);
        spend(rig);
        rig.gateway.clock.advance(500ms);

        rig.client.send(httpRequest("POST /fourth", {}, "its body"));
        QVERIFY(rig.gateway.hasSentNothing(server));
        rig.gateway.waitForWorkers();
        QCOMPARE(rig.gateway.ask(httpRequest("GET /fifth")).status, 429);
        rig.gateway.clock.advance(3500ms - 1us);
        QVERIFY(rig.gateway.hasSentNothing(server));
        rig.gateway.clock.advance(1us);
        const Message fourth = server.read();
        QCOMPARE(fourth.firstLine, std::string("POST /fourth HTTP/1.1"));
        QCOMPARE(fourth.body, std::string("its body"));
        server.send(httpAnswer("late"));
        QCOMPARE(rig.client.read().body, std::string("late"));
    }

    void aClientThatLeavesTheQueueFreesItsSlotAndIsNeverForwarded()
    {
        Rig rig({.policy = queueOf("burst: 5, delayAfter: 1")});
        const auto probe = [&rig] { return rig.gateway.ask(httpRequest("GET /probe")).status; };
        Wire leaver = spend(rig);
        leaver.send(httpRequest("GET /slot"));
        QTRY_COMPARE_WITH_TIMEOUT(probe(), 429, testTimeout / 1ms);
        leaver.close();
        QTRY_COMPARE_WITH_TIMEOUT(probe(), 200, testTimeout / 1ms);

        rig.gateway.clock.advance(10s);
        QVERIFY(rig.gateway.hasSentNothing(rig.client));
        const Wire server = rig.forward(httpRequest("GET /next"));
        QCOMPARE(rig.forwarded.firstLine, std::string("GET /next HTTP/1.1"));
    }

    void aShadowPolicyDelaysNothing()
    {
        Rig rig({.policy = queueOf("burst: 5, delayAfter: 1, shadow: true")});
        spend(rig);
        const Wire server = rig.forward(httpRequest("GET /second"));
        QCOMPARE(rig.forwarded.firstLine, std::string("GET /second HTTP/1.1"));
    }

    void onlyATokenBucketOfRequestsCanDelay()
    {
        QCOMPARE(errorOf("policies: {a: {algorithm: fixed-window, limit: 1, window: 1s, delayAfter: 1}}"),
                 std::string(R"(policy "a" is fixed-window, which has no "delayAfter")"));
        QCOMPARE(errorOf("policies: {a: {algorithm: token-bucket, limit: 1, window: 1s, delayAfter: 1}}\n"
                         "routes: [{path: /, messages: [{policies: [a]}]}]"),
                 std::string(R"(policy "a" has "delayAfter", but only a request can wait, not a message)"));
    }

    void aClientThatLeavesBehindALargeBodyIsNeverForwarded()
    {
        for (const std::size_t size : {100'000, 3'000'000}) {
            Rig rig({.policy = queueOf("burst: 4, delayAfter: 1")});
            spend(rig);
            rig.client.send(httpRequest("POST /gone", {}, std::string(size, 'a')));
            rig.client.close();
            QTRY_COMPARE(rig.gateway.activity().openConnections, 0);
            rig.gateway.clock.advance(1min);
            Wire later = rig.gateway.connect();
            later.send(httpRequest("GET /later"));
            COMPARE_TEXT(rig.upstream.accept().readHead().firstLine, "GET /later HTTP/1.1");
        }
    }
};

QTEST_GUILESS_MAIN(DelayTest)
#include "delay_test.moc"
