// Limits as a client meets them: refusals, CORS, slots, a slow store and several workers.
#include "tests/harness/rig.h"

#include <QAbstractEventDispatcher>

#include <deque>
#include <future>

using namespace headgate;

namespace {

std::string limitOf(int limit, std::string_view more = {})
{
    return concat("policies: {api: {algorithm: sliding-window, window: 1m, limit: ", limit, "}}\n",
                  "routes: [{path: /, policies: [api]}]\n", more);
}

/// `/probe` tells whether the one slot is free, without the upstream.
const char *const oneSlot =
    "policies: {open: {algorithm: concurrency, limit: 1}}\n"
    "responses: {free: {status: 200}}\n"
    "routes: [{path: /probe, policies: [open], respond: free}, {path: /, policies: [open]}]";

int probe(Rig &rig)
{
    return rig.gateway.ask(httpRequest("GET /probe")).status;
}

/// Decides at once, but keeps its first answer until the test lets it go.
class LateStore final : public Store {
public:
    std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                 const OnLateOutcome &late) override
    {
        std::optional<Outcome> outcome = m_memory.apply(charges, now, late);
        if (m_networkThread)
            return outcome;
        m_networkThread = QAbstractEventDispatcher::instance();
        m_outcome = std::move(outcome).value_or(Outcome());
        m_late = late;
        m_asked.set_value();
        return std::nullopt;
    }
    void adjust(const Receipt &receipt, Count change, Instant now) override
    {
        m_memory.adjust(receipt, change, now);
    }
    void forget(const Charge &charge) override { m_memory.forget(charge); }
    void keep(std::uint64_t space, Duration time, Instant now) override { m_memory.keep(space, time, now); }
    void release(const Slot &slot) override { m_memory.release(slot); }

    bool awaitQuestion() { return m_wasAsked.wait_for(testTimeout) == std::future_status::ready; }
    void answer()
    {
        QMetaObject::invokeMethod(
            m_networkThread, [this] { m_late(std::move(m_outcome)); }, Qt::BlockingQueuedConnection);
    }

private:
    MemoryStore m_memory;
    QObject *m_networkThread = nullptr;
    Outcome m_outcome;
    OnLateOutcome m_late;
    std::promise<void> m_asked;
    std::future<void> m_wasAsked = m_asked.get_future();
};

} // namespace

class AdmissionTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void aRefusalKeepsTheConnectionAndSaysWhenToReturn()
    {
        Rig rig({.policy = limitOf(1)});
        rig.upstream.serve([](const Message &) { return httpAnswer("", "X-RateLimit-Limit: 999\r\n"); });
        const Message allowed = rig.client.ask(httpRequest("GET /"));
        COMPARE_TEXT(allowed.header("X-RateLimit-Limit"), "1");
        COMPARE_TEXT(allowed.header("X-RateLimit-Reset"), concat(ManualClock::startSecond + 60));
        rig.gateway.clock.advance(18s);
        rig.client.send(httpRequest("HEAD /"));
        COMPARE_TEXT(rig.client.readHead().header("Retry-After"), "42");
        QCOMPARE(rig.client.ask(httpRequest("POST /", "", std::string(500'000, 'a'))).status, 429);
        rig.gateway.clock.advance(42s);
        QCOMPARE(rig.client.ask(httpRequest("GET /")).status, 200);
        QCOMPARE(rig.upstream.requests().size(), 2U);
    }

    void aRefusedUploadIsNotWaitedFor()
    {
        Rig rig({.policy = limitOf(0)});
        for (const std::string &request :
             {httpRequest("PUT /", "Expect: 100-continue\r\nContent-Length: 4\r\n"),
              httpRequest("PUT /", "", std::string(20 << 20, 'a'))}) {
            const Message answer = rig.gateway.ask(request);
            QCOMPARE(answer.status, 429);
            COMPARE_TEXT(answer.header("Connection"), "close");
        }
        QVERIFY(!rig.upstream.isDialled());
    }

    void aBrowserCanReadRefusalsAndErrorsFromAllowedOrigins()
    {
        const std::string page = httpRequest("GET /", "Origin: https://app.test\r\n");
        Rig rig({.policy = limitOf(1)});
        rig.upstream.refuseConnections();
        for (const int status : {502, 429}) {
            const Message answer = rig.client.ask(page);
            QCOMPARE(answer.status, status);
            COMPARE_TEXT(answer.header("Access-Control-Allow-Origin"), "*");
            VERIFY_HOLDS(answer.header("Access-Control-Expose-Headers"), "X-RateLimit-Remaining");
        }
        rig.gateway.setPolicy(limitOf(1, "cors: {origins: ['https://app.test'], credentials: true}"));
        const Message answer = rig.client.ask(page);
        COMPARE_TEXT(answer.header("Access-Control-Allow-Origin"), "https://app.test");
        COMPARE_TEXT(answer.header("Access-Control-Allow-Credentials"), "true");
        VERIFY_HOLDS(answer.header("Access-Control-Expose-Headers"), "Retry-After");
        const Message foreign = rig.client.ask(httpRequest("GET /", "Origin: https://other.test\r\n"));
        QCOMPARE(foreign.status, 429);
        COMPARE_TEXT(foreign.header("Access-Control-Allow-Origin"), "");
    }

    void aPreflightIsForwardedAnsweredOrCountedAsThePolicySays()
    {
        const std::string preflight =
            httpRequest("OPTIONS /", "Origin: https://app.test\r\nAccess-Control-Request-Method: PUT\r\n"
                                     "Access-Control-Request-Headers: x-key\r\n");
        Rig rig({.policy = limitOf(0)});
        rig.upstream.serve();
        COMPARE_TEXT(rig.client.ask(preflight).body, "OPTIONS / HTTP/1.1");
        QCOMPARE(rig.client.ask(httpRequest("OPTIONS /")).status, 429);
        rig.gateway.setPolicy(limitOf(0, "cors: {preflights: answer}"));
        const Message answer = rig.client.ask(preflight);
        QCOMPARE(answer.status, 204);
        COMPARE_TEXT(answer.header("Access-Control-Allow-Methods"), "PUT");
        COMPARE_TEXT(answer.header("Access-Control-Allow-Headers"), "x-key");
        rig.gateway.setPolicy(limitOf(0, "cors: {preflights: count}"));
        QCOMPARE(rig.client.ask(preflight).status, 429);
        QCOMPARE(rig.upstream.requests().size(), 1U);
    }

    void everyEndingFreesTheSlot()
    {
        using Ending = std::pair<const char *, void (*)(Rig &, Wire &)>;
        const std::vector<Ending> endings{
            {"an answer", [](Rig &, Wire &server) { server.send(httpAnswer("")); }},
            {"nonsense", [](Rig &, Wire &server) { server.send("nonsense\r\n\r\n"); }},
            {"the upstream resets", [](Rig &, Wire &server) { server.abort(); }},
            {"half an answer",
             [](Rig &, Wire &server) {
                 server.send(httpAnswer("ab").substr(0, 41));
                 server.close();
             }},
            {"the client closes", [](Rig &rig, Wire &) { rig.client.close(); }},
            {"the client resets", [](Rig &rig, Wire &) { rig.client.abort(); }},
            {"a timeout", [](Rig &rig, Wire &) { rig.gateway.advanceUntilHeard(rig.client, 61s); }},
            {"the client leaves a stalled download",
             [](Rig &rig, Wire &server) {
                 server.sendUntilStalled(httpAnswer(std::string(64 << 20, 'a')));
                 rig.client.close();
             }},
        };
        for (const std::string &request :
             {httpRequest("GET /"), httpRequest("PUT /", "Content-Length: 9\r\n")}) {
            for (const auto &[name, end] : endings) {
                Rig rig({.policy = oneSlot});
                Wire server = rig.forward(request);
                QCOMPARE(probe(rig), 429);
                end(rig, server);
                QTRY_VERIFY2_WITH_TIMEOUT(probe(rig) == 200, name, 15'000);
            }
        }
    }

    void aClientThatResetsAStalledUploadFreesItsSlot()
    {
        if (currentTransport() == Transport::Portable)
            QSKIP("QTcpSocket does not watch a socket while its read buffer is full");
        Rig rig({.policy = oneSlot});
        const Wire server = rig.forward(httpRequest("PUT /", "Content-Length: 99999999\r\n"));
        rig.client.sendUntilStalled(std::string(64 << 20, 'a'));
        QCOMPARE(probe(rig), 429);
        rig.client.abort();
        QTRY_VERIFY_WITH_TIMEOUT(probe(rig) == 200, 15'000);
    }

    void aRequestWaitsForALateStoreAndNoOtherClientDoes()
    {
        for (const int limit : {0, 5}) {
            LateStore store;
            Rig rig({.policy = limitOf(limit), .store = &store});
            rig.upstream.serve([](const Message &request) { return httpAnswer(request.body); });
            rig.client.send(httpRequest("POST /", "", "held") + httpRequest("POST /free", "", "next"));
            QVERIFY(store.awaitQuestion());
            COMPARE_TEXT(rig.gateway.ask(httpRequest("POST /free", "", "other")).body, "other");
            QCOMPARE(rig.upstream.requests().size(), 1U);
            store.answer();
            const Message answer = rig.client.read();
            QCOMPARE(answer.status, limit == 0 ? 429 : 200);
            QCOMPARE(answer.body == "held", limit != 0);
            COMPARE_TEXT(rig.client.read().body, "next");
        }
    }

    void aLateAnswerForAClientThatLeftHoldsNothing()
    {
        LateStore store;
        Rig rig({.policy = oneSlot, .store = &store});
        rig.client.send(httpRequest("GET /"));
        QVERIFY(store.awaitQuestion());
        rig.client.abort();
        QTRY_COMPARE_WITH_TIMEOUT(rig.gateway.activity().openConnections, 0, 15'000);
        QCOMPARE(probe(rig), 429);
        store.answer();
        QCOMPARE(probe(rig), 200);
        QVERIFY(!rig.upstream.isDialled());
    }

    void severalWorkersAdmitExactlyTheLimit()
    {
        Rig rig({.policy = limitOf(333), .workers = 4});
        rig.upstream.serve();
        std::deque<std::future<int>> clients;
        for (int i = 0; i < 8; ++i) {
            clients.push_back(std::async(std::launch::async, [&rig] {
                Wire wire = rig.gateway.connect();
                int admitted = 0;
                for (int sent = 0; sent < 100; ++sent)
                    admitted += wire.ask(httpRequest("GET /")).status == 200 ? 1 : 0;
                return admitted;
            }));
        }
        int admitted = 0;
        for (std::future<int> &client : clients)
            admitted += client.get();
        QCOMPARE(admitted, 333);
        QCOMPARE(rig.upstream.requests().size(), 333U);
        QCOMPARE(rig.gateway.activity().counts.refused, 467U);
    }
};

QTEST_GUILESS_MAIN(AdmissionTest)
#include "admission_test.moc"
