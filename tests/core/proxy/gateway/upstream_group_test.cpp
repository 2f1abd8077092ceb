// An upstream of several addresses: which one is chosen, and what happens when one fails.
#include "core/proxy/gateway/gateway.h"
#include "tests/harness/rig.h"
#include "tests/support/scratch_folder.h"

#include <QLocalServer>

#include <condition_variable>

using namespace headgate;

namespace {

std::string statesOf(TestGateway &gateway)
{
    std::string states;
    for (const AddressHealth &address : gateway.gateway().addresses())
        states += address.state == AddressHealth::State::Up    ? '+'
                  : address.state == AddressHealth::State::Out ? '-'
                                                               : '?';
    return states;
}

/// Moves the clock on until the addresses stand so.
bool comesToStand(TestGateway &gateway, std::string_view states)
{
    return QTest::qWaitFor(
        [&] {
            gateway.waitForWorkers();
            gateway.clock.advance(20ms);
            return statesOf(gateway) == states;
        },
        testTimeout / 1ms);
}

struct Pair {
    explicit Pair(std::string_view fields = {}, std::string_view scheme = "http")
        : gateway({.upstream = concat("{urls: ['", servers[0].url(scheme), "', '", servers[1].url(scheme),
                                      "'], ", fields, '}'),
                   .transport = currentTransport()})
    {
    }

    /// Each answers with its number.
    void serve(int index)
    {
        servers.at(index).serve([index](const Message & /*request*/) { return httpAnswer(concat(index)); });
    }

    /// The number of the server that is dialled next.
    int awaitDial()
    {
        if (!QTest::qWaitFor([this] { return servers[0].isDialled() || servers[1].isDialled(); },
                             testTimeout / 1ms))
            throw std::runtime_error("nobody is dialled");
        return servers[0].isDialled() ? 0 : 1;
    }

    std::array<FakeUpstream, 2> servers;
    TestGateway gateway;
};

/// A resolver whose answer a test sets, and can hold back.
struct Names {
    NameLookup lookUp()
    {
        return [state = state](const std::string & /*name*/) -> Result<std::vector<IpAddress>> {
            std::unique_lock lock(state->mutex);
            state->changed.wait(lock, [&state] { return state->answer.has_value(); });
            std::vector<IpAddress> addresses;
            for (const std::string &text : *state->answer)
                addresses.push_back(*IpAddress::parse(text));
            return addresses.empty() ? Error{"no such name"} : Result<std::vector<IpAddress>>(addresses);
        };
    }

    void answer(std::vector<std::string> addresses)
    {
        const std::lock_guard lock(state->mutex);
        state->answer = std::move(addresses);
        state->changed.notify_all();
    }

    struct State {
        std::mutex mutex;
        std::condition_variable changed;
        std::optional<std::vector<std::string>> answer;
    };
    std::shared_ptr<State> state = std::make_shared<State>();
};

} // namespace

class UpstreamGroupTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void theLeastBusyIsChosenAndEqualsTakeTurns()
    {
        Pair pair;
        Wire slow = pair.gateway.connect();
        slow.send(httpRequest("GET /slow"));
        const int busy = pair.awaitDial();
        Wire held = pair.servers.at(busy).accept();
        COMPARE_TEXT(held.readHead().header("Host"), concat("127.0.0.1:", pair.servers.at(busy).port()));
        pair.serve(0);
        pair.serve(1);
        for (int i = 0; i < 4; ++i)
            COMPARE_TEXT(pair.gateway.ask(httpRequest("GET /")).body, concat(1 - busy));

        held.send(httpAnswer("", "Connection: close\r\n"));
        slow.read();
        QVERIFY(pair.gateway.ask(httpRequest("GET /")).body != pair.gateway.ask(httpRequest("GET /")).body);
    }

    void aKeyStaysWithItsAddress()
    {
        Pair pair("hashBy: 'query:doc'");
        pair.serve(0);
        pair.serve(1);
        const auto serversOfDocuments = [&pair] {
            std::string servers;
            for (int document = 0; document < 64; ++document)
                servers += pair.gateway.ask(httpRequest(concat("GET /?doc=", document))).body;
            return servers;
        };
        const std::string first = serversOfDocuments();
        QVERIFY2(contains(first, '0') && contains(first, '1'), first.c_str());
        COMPARE_TEXT(serversOfDocuments(), first);
    }

    void anyRequestGoesOnAfterAFailedConnectWithTheOthersHost()
    {
        Pair pair;
        pair.servers[1].refuseConnections();
        pair.serve(0);
        const std::string body(400'000, 'b');
        for (int i = 0; i < 3; ++i)
            QCOMPARE(pair.gateway.ask(httpRequest("POST /", "", body)).status, 200);
        for (const Message &request : pair.servers[0].requests()) {
            QVERIFY(request.body == body);
            COMPARE_TEXT(request.header("Host"), concat("127.0.0.1:", pair.servers[0].port()));
        }
        COMPARE_TEXT(statesOf(pair.gateway), "+-");
        QCOMPARE(pair.gateway.gateway().addresses().at(1).calls, 1U);

        pair.gateway.clock.advance(1h);
        QCOMPARE(pair.gateway.ask(httpRequest("GET /")).status, 200);
        COMPARE_TEXT(statesOf(pair.gateway), "+-");
    }

    void onlyAnIdempotentRequestThatGotNoAnswerGoesOn()
    {
        for (const std::string_view method : {"PUT", "POST"}) {
            Pair pair;
            Wire client = pair.gateway.connect();
            client.send(httpRequest(concat(method, " /"), "", "body"));
            const int first = pair.awaitDial();
            Wire dying = pair.servers.at(first).accept();
            QVERIFY(dying.read().isComplete);
            dying.send("HTTP/1.1 2");
            dying.close();
            if (method == "PUT") {
                Wire other = pair.servers.at(1 - first).accept();
                other.send(httpAnswer(other.read().body));
                COMPARE_TEXT(client.read().body, "body");
            } else {
                QCOMPARE(client.read().status, 502);
                QVERIFY(!pair.servers.at(1 - first).isDialled());
            }
        }
    }

    void silentAddressesShareTheTimeAndThenNobodyWaitsForThem()
    {
        Pair pair({}, "https");
        Wire client = pair.gateway.connect();
        client.send(httpRequest("POST /"));
        const int first = pair.awaitDial();
        const Wire mute = pair.servers.at(first).accept();
        pair.gateway.clock.advance(5s);
        const Wire alsoMute = pair.servers.at(1 - first).accept();
        pair.gateway.advanceUntilHeard(client, 1s);
        QCOMPARE(client.read().status, 504);
        QCOMPARE(pair.gateway.ask(httpRequest("GET /")).status, 503);
    }

    void anAddressThatKeepsBreakingOffRestsAndComesBack()
    {
        Pair pair;
        pair.serve(0);
        while (statesOf(pair.gateway).back() != '-') {
            Wire client = pair.gateway.connect();
            client.send(httpRequest("GET /"));
            QTRY_VERIFY(client.hasNews() || pair.servers[1].isDialled());
            if (!client.hasNews())
                pair.servers[1].accept().read();
            COMPARE_TEXT(client.read().body, "0");
        }
        QCOMPARE(pair.gateway.gateway().addresses().at(1).failures, 3U);
        pair.gateway.clock.advance(10s - 1ms);
        Wire idle = pair.gateway.connect();
        QVERIFY(pair.gateway.hasSentNothing(idle) && !pair.servers[1].isDialled());
        QVERIFY(comesToStand(pair.gateway, "++"));
    }

    void aHealthCheckTakesAnAddressOutAndBringsItBack()
    {
        std::array<std::atomic<int>, 2> health{200, 503};
        Pair pair("healthCheck: {path: '/health?deep', interval: 100ms, timeout: 1h}");
        for (const int index : {0, 1})
            pair.servers.at(index).serve([&health, index](const Message &request) {
                return httpAnswer(concat(index), {},
                                  request.firstLine == "GET /health?deep HTTP/1.1" ? health.at(index).load()
                                                                                   : 200);
            });
        const auto twoAnswers = [&pair] {
            return pair.gateway.ask(httpRequest("GET /")).body + pair.gateway.ask(httpRequest("GET /")).body;
        };
        QVERIFY(comesToStand(pair.gateway, "+-"));
        COMPARE_TEXT(twoAnswers(), "00");
        health[0] = 500;
        QVERIFY(comesToStand(pair.gateway, "--"));
        QCOMPARE(pair.gateway.ask(httpRequest("GET /")).status, 503);
        VERIFY_HOLDS(pair.gateway.activity().events.at(0).cause, "health check with status 500");
        health[1] = 204;
        QVERIFY(comesToStand(pair.gateway, "-+"));
        COMPARE_TEXT(twoAnswers(), "11");
    }

    void aNameIsLookedUpAgainAndEachOfItsAddressesIsTried()
    {
        Names names;
        FakeUpstream api;
        api.serve();
        TestGateway gateway({.upstream = concat("http://api.test:", api.port()),
                             .transport = currentTransport(),
                             .lookUp = names.lookUp()});
        Wire early = gateway.connect();
        early.send(httpRequest("POST /", "", "body"));
        QVERIFY(gateway.hasSentNothing(early));
        names.answer({});
        QCOMPARE(early.read().status, 503);
        VERIFY_HOLDS(gateway.activity().events.at(0).cause, "cannot be looked up: no such name");

        names.answer({"127.0.0.2"});
        QVERIFY(comesToStand(gateway, "?"));
        QCOMPARE(gateway.ask(httpRequest("GET /")).status, 502);
        names.answer({"127.0.0.2", "127.0.0.1", "127.0.0.3"});
        QVERIFY(comesToStand(gateway, "?-?"));
        for (int i = 0; i < 3; ++i)
            QCOMPARE(gateway.ask(httpRequest("POST /")).status, 200);

        // While the name cannot be looked up its addresses stay, and a busy pool follows it when it moves.
        names.answer({});
        gateway.clock.advance(1min);
        QCOMPARE(gateway.ask(httpRequest("GET /")).status, 200);
        names.answer({"127.0.0.4"});
        QVERIFY(comesToStand(gateway, "?"));
        QCOMPARE(gateway.ask(httpRequest("GET /")).status, 502);
    }

    void localhostIsOneHealthyAddress()
    {
        FakeUpstream api;
        api.serve();
        TestGateway gateway(
            {.upstream = concat("http://localhost:", api.port()), .transport = currentTransport()});
        QCOMPARE(gateway.ask(httpRequest("GET /")).status, 200);
        COMPARE_TEXT(statesOf(gateway), "+");
    }

    void aSlowServerIsNotAskedAgainUnderItsOtherAddress()
    {
        Names names;
        names.answer({"127.0.0.1", "::1"});
        FakeUpstream api;
        TestGateway gateway({.upstream = concat("http://api.test:", api.port()),
                             .transport = currentTransport(),
                             .lookUp = names.lookUp()});
        Wire client = gateway.connect();
        client.send(httpRequest("GET /"));
        Wire server = api.accept();
        server.read();
        gateway.advanceUntilHeard(client, 1min);
        QCOMPARE(client.read().status, 504);
        QVERIFY(gateway.activity().events.at(0).cause.ends_with(concat("at 127.0.0.1:", api.port())));
    }

    void aUnixSocketServesAsSoonAsItIsThere()
    {
        const ScratchFolder folder;
        TestGateway gateway({.upstream = concat("'unix:", folder.path("api.sock"), ":/v1'"),
                             .transport = currentTransport()});
        QCOMPARE(gateway.ask(httpRequest("GET /")).status, 502);

        struct Listener : QLocalServer {
            void incomingConnection(quintptr descriptor) override
            {
                wire.emplace(static_cast<int>(descriptor));
            }
            std::optional<Wire> wire;
        } listener;
        QVERIFY(listener.listen(QString::fromStdString(folder.path("api.sock"))));
        Wire client = gateway.connect();
        for (int i = 0; i < 2; ++i) {
            client.send(httpRequest("POST /a", "", "body"));
            QTRY_VERIFY(listener.wire);
            const Message request = listener.wire->read();
            listener.wire->send(
                httpAnswer(concat(request.firstLine, ' ', request.header("Host"), ' ', request.body)));
            COMPARE_TEXT(client.read().body, "POST /v1/a HTTP/1.1 localhost body");
        }
    }
};

QTEST_GUILESS_MAIN(UpstreamGroupTest)
#include "upstream_group_test.moc"
