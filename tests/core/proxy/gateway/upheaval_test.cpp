// What changes under a running gateway: the date, hours of sleep, and its policy, over and over.
#include "tests/harness/rig.h"
#include "tests/harness/socket_wire.h"

#include <thread>

using namespace headgate;

namespace {

std::string oneAMinute(std::string_view algorithm)
{
    return concat("policies: {api: {algorithm: ", algorithm, ", window: 1m, limit: 1}}\n",
                  "routes: [{path: /, policies: api}]");
}

/// `/slots` says how many are held.
std::string withSlots(std::string_view policies, std::string_view routes)
{
    return concat("policies: {open: {algorithm: concurrency, limit: 100}, ", policies, "}\n",
                  "responses: {slots: {status: 200, body: '${used:open}'}}\n",
                  "routes: [{path: /slots, respond: slots}, ", routes, ']');
}

std::string heldSlots(const Rig &rig)
{
    return rig.gateway.ask(httpRequest("GET /slots")).body;
}

} // namespace

class UpheavalTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void aJumpOfTheWallClockNeitherFreesNorTrapsAClient()
    {
        for (const char *algorithm : {"fixed-window", "sliding-window", "token-bucket"}) {
            Rig rig({.policy = oneAMinute(algorithm)});
            rig.upstream.serve();
            QCOMPARE(rig.client.ask(httpRequest("GET /")).status, 200);
            for (const int jump : {86'400, -3 * 86'400}) {
                rig.gateway.clock.moveWallClock(std::chrono::seconds(jump));
                const Message refusal = rig.client.ask(httpRequest("GET /"));
                COMPARE_TEXT(concat(refusal.status, ' ', refusal.header("Retry-After")), "429 60");
                COMPARE_TEXT(refusal.header("X-RateLimit-Reset"),
                             concat(rig.gateway.clock.wallTime().time_since_epoch() / 1s + 60));
                COMPARE_TEXT(refusal.header("Date"), formatHttpDate(rig.gateway.clock.wallTime()));
            }
            rig.gateway.clock.advance(60s);
            QCOMPARE(rig.client.ask(httpRequest("GET /")).status, 200);
        }
    }

    void aJumpOfTheWallClockTimesNothingOut()
    {
        Rig rig;
        Wire server = rig.forward(httpRequest("GET /"));
        rig.gateway.clock.moveWallClock(24h);
        QVERIFY(rig.gateway.hasSentNothing(rig.client));
        server.send(httpAnswer("in time"));
        COMPARE_TEXT(rig.client.read().body, "in time");
    }

    void afterSleepLimitsAreFreshAndNoConnectionFromBeforeIsTrusted()
    {
        Rig rig({.policy = oneAMinute("token-bucket")});
        Wire before = rig.forward(httpRequest("GET /"));
        before.send(httpAnswer(""));
        QCOMPARE(rig.client.read().status, 200);
        rig.gateway.waitForWorkers();

        rig.gateway.clock.advance(8h);
        Wire client = rig.gateway.connect();
        client.send(httpRequest("POST /", "", "a"));
        COMPARE_TEXT(before.readHead().firstLine, "");
        rig.upstream.serve();
        QCOMPARE(client.read().status, 200);
        QCOMPARE(client.ask(httpRequest("GET /")).status, 429);
    }

    void afterSleepALiveSocketGoesOnAndAnAbandonedRequestFreesItsSlot()
    {
        Rig rig({.policy = withSlots("", "{path: /*, policies: open}")});
        Wire server = rig.forward(handshakeRequest("/room"));
        server.send(handshakeAnswer());
        QCOMPARE(rig.client.readHead().status, 101);
        Wire waiting = rig.gateway.connect();
        waiting.send(httpRequest("GET /"));
        const Wire silent = rig.upstream.accept();
        COMPARE_TEXT(heldSlots(rig), "2");

        rig.gateway.waitForWorkers();
        rig.gateway.clock.advance(8h);
        QCOMPARE(waiting.read().status, 504);
        VERIFY_HOLDS(readFrame(rig.client), "ping");
        VERIFY_HOLDS(readFrame(server), "ping");
        rig.client.send(clientFrame("awake"));
        COMPARE_TEXT(readFrame(server), "awake");
        COMPARE_TEXT(heldSlots(rig), "1");
    }

    void aThousandReloadsUnderLoadFailNoRequestAndLoseNoCount()
    {
        constexpr int limit = 1'000'000;
        const auto policyOf = [](int reload) {
            return withSlots(concat("api: {algorithm: fixed-window, window: 1h, limit: ", limit + reload,
                                    "}, passing", reload, ": {algorithm: concurrency, limit: 100}"),
                             concat("{path: /room, policies: open, messages: [{policies: api}]}, ",
                                    "{path: /, policies: [api, open, passing", reload, "]}"));
        };
        Rig rig({.policy = policyOf(0), .workers = 2});
        Wire server = rig.forward(handshakeRequest("/room"));
        server.send(handshakeAnswer());
        QCOMPARE(rig.client.readHead().status, 101);
        rig.upstream.serve();

        std::atomic<int> sent = 0;
        std::atomic<int> failed = 0;
        std::vector<std::jthread> clients(4);
        for (std::jthread &client : clients) {
            client = std::jthread([&](const std::stop_token &stop) {
                for (Wire wire = rig.gateway.connect(); !stop.stop_requested(); ++sent)
                    failed += wire.ask(httpRequest("GET /")).status == 200 ? 0 : 1;
            });
        }
        constexpr int reloads = 1000;
        for (int reload = 1; reload <= reloads; ++reload) {
            rig.gateway.setPolicy(policyOf(reload));
            rig.client.send(clientFrame(concat(reload)));
            COMPARE_TEXT(readFrame(server), concat(reload));
            while (sent < reload)
                std::this_thread::yield();
        }
        clients.clear();

        QCOMPARE(failed.load(), 0);
        COMPARE_TEXT(heldSlots(rig), "1");
        rig.gateway.setPolicy(concat("policies: {api: {algorithm: fixed-window, window: 1h, limit: ", limit,
                                     "}}\nroutes: [{path: /, policies: api}]"));
        COMPARE_TEXT(rig.gateway.ask(httpRequest("GET /")).header("X-RateLimit-Remaining"),
                     concat(limit - sent - reloads - 1));
    }
};

QTEST_GUILESS_MAIN(UpheavalTest)
#include "upheaval_test.moc"
