// Requests that wait for a concurrency slot, and slots that outlast their clients.
#include "core/config/document/yaml.h"
#include "core/config/policy/bindings.h"
#include "core/config/policy/policy_reader.h"
#include "tests/harness/rig.h"

using namespace headgate;

namespace {

std::string rulesWith(std::string_view fields)
{
    return concat("tenant: header:X-Tenant\ntiers: {pro: {members: [p], weight: 2}}\nresponses: {free: "
                  "{status: 200}}\n",
                  "policies: {backend: {algorithm: concurrency, limit: 1, key: everyone, ", fields, "},\n",
                  "           rate: {algorithm: fixed-window, limit: 2, window: 1d, key: tenant}}\n",
                  "routes: [{path: /spend, policies: [rate], respond: free}, {path: /rated, policies: [rate, "
                  "backend]},\n",
                  "         {path: /*, policies: [backend]}]");
}

std::string requestOf(std::string_view tenant, std::string_view path = "/")
{
    return httpRequest(concat("GET ", path), concat("X-Tenant: ", tenant, "\r\n"));
}

/// A gateway on two workers, whose only slot is taken.
struct Busy : Rig {
    explicit Busy(std::string_view fields)
        : Rig({.policy = rulesWith(fields), .workers = 2}), server(forward(requestOf("first")))
    {
    }

    /// Returns once the request waits.
    Wire queue(std::string_view tenant, std::string_view path = "/")
    {
        Wire wire = gateway.connect();
        wire.send(requestOf(tenant, path));
        if (!gateway.hasSentNothing(wire))
            throw std::runtime_error("it did not wait");
        return wire;
    }

    /// Answers the request that has the slot, and returns the tenant of the next.
    std::string serveNext()
    {
        (next ? *next : server).send(httpAnswer("", "Connection: close\r\n"));
        return next.emplace(upstream.accept()).readHead().header("X-Tenant");
    }

    std::string causesOf(Event::Kind kind)
    {
        std::string causes;
        for (const Event &event : gateway.activity().events)
            causes +=
                event.kind == kind
                    ? concat(event.tenant, ": ",
                             kind == Event::Kind::Waited ? concat(event.retryIn / 1ms) : event.cause, '\n')
                    : "";
        return causes;
    }

    Wire server;
    std::optional<Wire> next;
};

} // namespace

class QueueTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void freedSlotsGoInTurnAcrossWorkersAndByWeight()
    {
        Busy rig("queue: {}");
        std::vector<Wire> clients;
        for (const char tenant : std::string("aaabpppp"))
            clients.push_back(rig.queue(std::string(1, tenant)));
        rig.gateway.clock.advance(2s);
        std::string order;
        while (order.size() < clients.size()) {
            QVERIFY(!rig.upstream.isDialled());
            order += rig.serveNext();
        }
        COMPARE_TEXT(order, "pabppapa");
        QCOMPARE(clients.front().read().status, 200);
        VERIFY_HOLDS(rig.causesOf(Event::Kind::Waited), "b: 2000\n");
        QCOMPARE(rig.gateway.activity().counts.refused, 0U);
    }

    void aWaitEndsAtTheTimeoutOrInAFullQueue()
    {
        Busy rig("queue: {size: 2, timeout: 3s}");
        Wire early = rig.queue("a");
        Wire late = rig.queue("a");
        QCOMPARE(rig.gateway.ask(requestOf("a")).status, 429);
        Wire quiet = rig.queue("b");
        QCOMPARE(late.read().status, 429);

        rig.gateway.clock.advance(3s - 1ms);
        QVERIFY(rig.gateway.hasSentNothing(early));
        rig.gateway.clock.advance(1ms);
        const Message refusal = early.read();
        COMPARE_TEXT(concat(refusal.status, ' ', refusal.header("Retry-After"), ' ',
                            refusal.header("X-RateLimit-Limit")),
                     "429 1 1");
        QCOMPARE(quiet.read().status, 429);
        for (const char *cause : {"a: its queue is full\n", "took the place", "b: no slot came free"})
            VERIFY_HOLDS(rig.causesOf(Event::Kind::Refusal), cause);
        QCOMPARE(rig.gateway.activity().counts.refused, 4U);
    }

    void aWaitingRequestHoldsNothing()
    {
        Busy rig("queue: {}");
        Wire spent = rig.queue("a", "/rated");
        Wire other = rig.queue("b", "/rated");
        for (int i = 0; i < 2; ++i)
            QCOMPARE(rig.gateway.ask(requestOf("a", "/spend")).status, 200);
        // What another policy refuses does not wait first.
        QCOMPARE(rig.gateway.ask(requestOf("a", "/rated")).status, 429);
        COMPARE_TEXT(rig.serveNext(), "b");
        QCOMPARE(spent.read().status, 429);
        COMPARE_TEXT(rig.gateway.ask(requestOf("b", "/spend")).header("X-RateLimit-Remaining"), "0");
    }

    void aFairnessKeyThatIsGivenTwiceIsRefusedAtOnce()
    {
        Busy rig("queue: {fairBy: 'query:user'}");
        QCOMPARE(rig.gateway.ask(requestOf("a", "/?user=1&user=2")).status, 400);
    }

    void aRequestWhoseClientHasLeftIsNeverForwarded()
    {
        Busy rig("queue: {}");
        rig.queue("closes").close();
        rig.queue("resets").abort();
        Wire stays = rig.queue("stays");
        COMPARE_TEXT(rig.serveNext(), "stays");
        Waits all;
        for (const WaitCounts &counts : rig.gateway.activity().waits)
            all += counts.waits;
        COMPARE_TEXT(concat(all.left, ' ', all.served, ' ', all.refused), "2 1 0");
    }

    void byDefaultAClientThatLeavesFreesItsSlot()
    {
        Busy rig("queue: {}");
        Wire waiting = rig.queue("a");
        rig.client.close();
        COMPARE_TEXT(rig.server.takeRest(), "");
        COMPARE_TEXT(rig.upstream.accept().readHead().header("X-Tenant"), "a");
    }

    void holdKeepsTheCallAndTheSlotUntilTheUpstreamAnswers()
    {
        Busy rig("queue: {}, whenClientLeaves: hold");
        rig.client.abort();
        rig.gateway.setPolicy(rulesWith("queue: {timeout: 1h}, whenClientLeaves: hold"));
        Wire second = rig.queue("second");
        QVERIFY(rig.gateway.hasSentNothing(rig.server) && !rig.upstream.isDialled());
        COMPARE_TEXT(rig.serveNext(), "second");

        // An upstream that never answers frees it at the timeout.
        second.close();
        Wire third = rig.queue("third");
        QVERIFY(!rig.upstream.isDialled());
        rig.gateway.clock.advance(1min);
        COMPARE_TEXT(rig.upstream.accept().readHead().header("X-Tenant"), "third");
    }

    void holdKeepsNothingForAnUploadThatBreaksOff()
    {
        Rig rig({.policy = rulesWith("whenClientLeaves: hold")});
        Wire server = rig.forward("POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\n");
        rig.client.close();
        COMPARE_TEXT(server.takeRest(), "");
        Wire next = rig.gateway.connect();
        next.send(requestOf("next"));
        COMPARE_TEXT(rig.upstream.accept().readHead().header("X-Tenant"), "next");
    }

    void mistakesSayWhatToWrite()
    {
        const auto read = [](const std::string &text) {
            return readPolicy(must(readYaml("version: 1\n" + text)));
        };
        for (const auto &[fields, message] : {std::pair("queue: {}, scope: global", "Write \"scope: node\""),
                                              {"queue: {}, distinct: ip", "cannot have \"distinct\""},
                                              {"queue: {fairBy: 'body:a'}", "known before the body"},
                                              {"queue: {fairBy: 'param:id'}", "counts by :id"},
                                              {"queue: {size: 0}", "\"size\" must be"}})
            VERIFY_HOLDS(errorText(read(rulesWith(fields))), message);
        VERIFY_HOLDS(errorText(read("policies: {a: {algorithm: decay, limit: 1, window: 1s, queue: {}}}")),
                     "has no \"queue\"");
        const std::string two = "policies: {a: &a {algorithm: concurrency, limit: 1, queue: {}}, b: *a}\n";
        VERIFY_HOLDS(errorText(read(two + "routes: [{path: /*, policies: [a, b]}]")), "can wait in one only");
        VERIFY_HOLDS(errorText(read(two + "routes: [{path: /*, messages: [{policies: a, holds: x}]}]")),
                     "only a request can wait");

        COMPARE_TEXT(errorText(checkBindings(must(read(rulesWith("queue: {}"))), {})), "ok");
        VERIFY_HOLDS(errorText(checkBindings(must(read(rulesWith("queue: {}"))), {.usesRedis = true})),
                     "Write \"scope: node\"");
        COMPARE_TEXT(
            errorText(checkBindings(must(read(rulesWith("queue: {}, scope: node"))), {.usesRedis = true})),
            "ok");
    }
};

QTEST_GUILESS_MAIN(QueueTest)
#include "queue_test.moc"
