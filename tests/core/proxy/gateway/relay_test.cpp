// WebSockets through the gateway, frame by frame: what passes, what ends a socket, and what is then free.
#include "core/base/digest.h"
#include "core/proxy/gateway/gateway.h"
#include "tests/harness/rig.h"
#include "tests/harness/socket_wire.h"

#include <QTimer>

#include <future>

using namespace headgate;
using namespace std::string_literals;

namespace {

const char *const oneSocket =
    "policies: {open: {algorithm: concurrency, limit: 1}}\n"
    "responses: {free: {status: 200}}\n"
    "routes: [{path: /probe, policies: [open], respond: free}, {path: /*, policies: [open]}]";

std::string messageLimit(int limit, std::string_view response)
{
    return concat("policies: {talk: {algorithm: fixed-window, window: 1m, limit: ", limit, "}}\n",
                  "responses: {limited: ", response,
                  "}\nroutes: [{path: /*, messages: [{policies: talk}]}]\n");
}

struct RelayedSocket : Rig {
    explicit RelayedSocket(GatewaySetup setup = {})
        : Rig(std::move(setup)), server(forward(handshakeRequest("/room")))
    {
        server.send(handshakeAnswer());
        if (client.readHead().status != 101)
            throw std::runtime_error("the handshake failed");
        gateway.waitForWorkers();
    }

    bool slotIsFree() const { return gateway.ask(httpRequest("GET /probe")).status == 200; }

    Wire server;
};

/// Answers every question a moment later, and the first the latest.
class SlowStore final : public Store {
public:
    std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                 const OnLateOutcome &late) override
    {
        auto outcome = std::make_shared<Outcome>(*m_memory.apply(charges, now, late));
        QTimer::singleShot(std::exchange(m_delay, 0ms), [outcome, late] { late(std::move(*outcome)); });
        return std::nullopt;
    }
    void adjust(const Receipt &receipt, Count change, Instant now) override
    {
        m_memory.adjust(receipt, change, now);
    }
    void forget(const Charge &charge) override { m_memory.forget(charge); }
    void keep(std::uint64_t space, Duration time, Instant now) override { m_memory.keep(space, time, now); }
    void release(const Slot &slot) override { m_memory.release(slot); }

private:
    MemoryStore m_memory;
    std::chrono::milliseconds m_delay = 30ms;
};

} // namespace

class RelayTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void losesNothingSentWithTheHandshake()
    {
        Rig rig;
        Wire server =
            rig.forward(handshakeRequest("/a?b=c", "Sec-WebSocket-Protocol: x, y\r\n"
                                                   "Sec-WebSocket-Extensions: permessage-deflate\r\n") +
                        clientFrame("early"));
        COMPARE_TEXT(rig.forwarded.firstLine, "GET /a?b=c HTTP/1.1");
        COMPARE_TEXT(rig.forwarded.header("Sec-WebSocket-Extensions"), "");
        server.send(handshakeAnswer("Sec-WebSocket-Protocol: y\r\nSet-Cookie: a=1\r\n") +
                    serverFrame("hello"));
        const Message answer = rig.client.readHead();
        COMPARE_TEXT(answer.header("Sec-WebSocket-Accept"), "s3pPLMBiTxaQ9kYGzzhZRbK+xOo=");
        COMPARE_TEXT(answer.header("Sec-WebSocket-Protocol") + answer.header("Set-Cookie"), "ya=1");
        COMPARE_TEXT(answer.header("Access-Control-Allow-Origin"), "");
        COMPARE_TEXT(readFrame(rig.client), "hello");
        COMPARE_TEXT(readFrame(server), "early");
    }

    void joinsFragmentsAroundAPingHoweverTheyAreCut()
    {
        RelayedSocket socket;
        const std::string bytes = clientFrame("gr\xc3", FirstTextFragment) + clientFrame("?", PingFrame) +
                                  clientFrame("", MiddleFragment) + clientFrame("\xbcn", LastFragment) +
                                  clientFrame("");
        for (const char byte : bytes) {
            socket.client.send({&byte, 1});
            socket.gateway.waitForWorkers();
        }
        COMPARE_TEXT(readFrame(socket.server), "ping ?");
        COMPARE_TEXT(readFrame(socket.server), "grün");
        COMPARE_TEXT(readFrame(socket.server), "");
    }

    void refusesABadHandshake()
    {
        Rig rig;
        std::string request = handshakeRequest("/");
        const Message old = rig.gateway.ask(std::string(request).replace(request.find("13"), 2, "8"));
        COMPARE_TEXT(concat(old.status, ' ', old.header("Sec-WebSocket-Version")), "426 13");
        QCOMPARE(rig.gateway.ask(request.erase(request.find("dGhl"), 4)).status, 400);
        QVERIFY(!rig.upstream.isDialled());
        rig.forward(handshakeRequest("/")).send(handshakeAnswer("Sec-WebSocket-Protocol: unasked\r\n"));
        QCOMPARE(rig.client.read().status, 502);
    }

    void everyEndFreesTheSlot_data()
    {
        QTest::addColumn<bool>("byClient");
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("senderHears");
        QTest::addColumn<QString>("otherHears");
        const auto row = [](const char *name, bool byClient, const std::string &bytes, const char *own,
                            const char *other) {
            QTest::newRow(name) << byClient << QByteArray::fromStdString(bytes) << own << other;
        };
        row("client closes", true, clientFrame(closePayload(1013, "later"), CloseFrame), "close 1013 later",
            "close 1013 later");
        row("upstream closes", false, serverFrame(closePayload(1012), CloseFrame), "close 1012",
            "close 1012");
        row("no code", true, clientFrame("", CloseFrame), "close", "close");
        row("client vanishes", true, "", "end", "end");
        row("upstream vanishes", false, "", "end", "end");
        row("unmasked", true, serverFrame("a"), "close 1002", "close 1001");
        row("masked", false, clientFrame("a"), "close 1002", "close 1014");
        row("reserved bit", true, clientFrame("a", 0xc1), "close 1002", "close 1001");
        row("reserved opcode", true, clientFrame("a", 0x83), "close 1002", "close 1001");
        row("stray fragment", true, clientFrame("a", LastFragment), "close 1002", "close 1001");
        row("interleaved", true, clientFrame("a", FirstTextFragment) + clientFrame("b"), "close 1002",
            "close 1001");
        row("long ping", true, clientFrame(std::string(126, 'a'), PingFrame), "close 1002", "close 1001");
        row("bad close code", true, clientFrame(closePayload(1005), CloseFrame), "close 1002", "close 1001");
        row("not UTF-8", true, clientFrame("\xc0\xaf"), "close 1007", "close 1001");
        row("too large", true, clientFrame(std::string(1001, 'a')).substr(0, 20), "close 1009", "close 1001");
        row("too large in fragments", true,
            clientFrame(std::string(600, 'a'), FirstTextFragment) +
                clientFrame(std::string(600, 'a'), LastFragment),
            "close 1009", "close 1001");
    }

    void everyEndFreesTheSlot()
    {
        QFETCH(bool, byClient);
        QFETCH(QByteArray, bytes);
        QFETCH(QString, senderHears);
        QFETCH(QString, otherHears);
        RelayedSocket socket({.policy = oneSocket, .settings = "limits: {messageBytes: 1000}"});
        QVERIFY(!socket.slotIsFree());
        Wire &sender = byClient ? socket.client : socket.server;
        if (bytes.isEmpty())
            sender.endWriting();
        else
            sender.send(bytes.toStdString());
        COMPARE_TEXT(readFrame(sender).substr(0, senderHears.size()), senderHears.toStdString());
        COMPARE_TEXT(readFrame(byClient ? socket.server : socket.client), otherHears.toStdString());
        QVERIFY(socket.slotIsFree());
        const auto &events = socket.gateway.activity().events;
        QCOMPARE(std::count_if(events.begin(), events.end(),
                               [](const Event &e) { return e.kind == Event::Kind::Closed; }),
                 1);
        if (otherHears == "close 1014")
            QCOMPARE(std::ranges::find(events, Event::Kind::Closed, &Event::kind)->code, 1014);
    }

    void findsADeadPeer()
    {
        RelayedSocket socket({.policy = oneSocket});
        const auto answerPing = [&] {
            COMPARE_TEXT(readFrame(socket.server), "ping headgate");
            socket.server.send(serverFrame("headgate", PongFrame) + serverFrame("alive"));
            COMPARE_TEXT(readFrame(socket.client), "ping headgate");
            COMPARE_TEXT(readFrame(socket.client), "alive");
        };
        socket.gateway.clock.advance(20s);
        answerPing();
        socket.gateway.clock.advance(20s);
        COMPARE_TEXT(readFrame(socket.client), "end");
        QVERIFY(socket.slotIsFree());
        COMPARE_TEXT(socket.gateway.activity().events.front().cause, "the client answered no ping");
    }

    void aSlowReaderSlowsItsSender()
    {
        for (const bool fromClient : {true, false}) {
            RelayedSocket socket;
            const std::string payload(60'000, 'x');
            std::string flood;
            for (int i = 0; i < 1000; ++i)
                flood += fromClient ? clientFrame(payload) : serverFrame(payload);
            Wire &sender = fromClient ? socket.client : socket.server;
            const std::size_t taken = sender.sendUntilStalled(flood);
            QVERIFY2(taken < flood.size() / 2, "the gateway read on while nobody read from it");
            auto rest = std::async([&] { return sender.send(std::string_view(flood).substr(taken)); });
            for (int i = 0; i < 1000; ++i)
                QVERIFY(readFrame(fromClient ? socket.server : socket.client) == payload);
            QVERIFY(rest.get());
        }
    }

    void answersWhatWasAdmittedBeforeItCloses()
    {
        RelayedSocket socket({.policy = messageLimit(1, "{close: {code: 4006, reason: 'Over ${limit}'}}")});
        socket.client.send(clientFrame("first") + clientFrame("second"));
        COMPARE_TEXT(readFrame(socket.server), "first");
        COMPARE_TEXT(readFrame(socket.server), "close 4006 Over 1");
        socket.server.send(serverFrame("answer") + serverFrame(closePayload(4006), CloseFrame));
        COMPARE_TEXT(readFrame(socket.client), "answer");
        COMPARE_TEXT(readFrame(socket.client), "close 4006 Over 1");
    }

    void keepsOrderWhileTheStoreIsSlow()
    {
        SlowStore store;
        RelayedSocket socket({.policy = messageLimit(50, "{drop: true}"), .store = &store});
        for (int i = 0; i < 60; ++i)
            socket.client.send(clientFrame(concat(i)));
        socket.client.send(clientFrame(closePayload(1000), CloseFrame));
        for (int i = 0; i < 50; ++i)
            COMPARE_TEXT(readFrame(socket.server), concat(i));
        COMPARE_TEXT(readFrame(socket.server), "close 1000");
    }

    void anRelayedSocketFollowsAReload()
    {
        const std::string_view reply = "{reply: {body: {slow: '${message:id}'}, code: 4029}}";
        RelayedSocket socket({.policy = messageLimit(0, reply)});
        socket.client.send(clientFrame(R"({"id":"a\"b"})"));
        COMPARE_TEXT(readFrame(socket.client), R"({"slow":"a\"b"})");
        QCOMPARE(socket.gateway.activity().events.at(0).code, 4029);
        socket.gateway.setPolicy(messageLimit(1, reply));
        socket.client.send(clientFrame("now"));
        COMPARE_TEXT(readFrame(socket.server), "now");
        socket.gateway.setPolicy("blocked: 127.0.0.1");
        COMPARE_TEXT(readFrame(socket.server), "close 1008 the address is blocked");
        socket.server.close();
        COMPARE_TEXT(readFrame(socket.client), "close 1008 the address is blocked");
    }

    void waitsOnlySoLongForAToken()
    {
        Rig rig({.policy = "routes: [{path: /, framing: hocuspocus, requireToken: true}]\n"
                           "responses: {missing-token: {close: {code: 4001}}}"});
        rig.client.send(handshakeRequest("/") + clientFrame("\1a\1\0"s, BinaryFrame) +
                        clientFrame("?", PingFrame));
        QCOMPARE(rig.client.readHead().status, 101);
        COMPARE_TEXT(readFrame(rig.client), "pong ?");
        QVERIFY(rig.gateway.advanceUntilHeard(rig.client, 5s) >= 10s);
        COMPARE_TEXT(readFrame(rig.client), "close 4001");
        QVERIFY(!rig.upstream.isDialled());
    }

    void pricesABodyAndWarnsInItsAnswer()
    {
        Rig rig({.policy = "policies: {load: {algorithm: fixed-window, window: 1m, limit: 100,"
                           " cost: {bodyField: method, values: {heavy: 60}}, warning: {at: 50, bodyFields: "
                           "{slow: true}}}}\n"
                           "routes: [{path: /, policies: load}]",
                 .settings = "limits: {inspectedBodyBytes: 100}"});
        rig.client.send(httpRequest(
            "POST /", "Transfer-Encoding: chunked\r\nExpect: 100-continue\r\nAccept-Encoding: gzip\r\n"));
        QCOMPARE(rig.client.readHead().status, 100);
        rig.client.send("a\r\n{\"method\":\r\n8\r\n\"heavy\"}\r\n0\r\n\r\n");
        Wire server = rig.upstream.accept();
        const Message forwarded = server.read();
        COMPARE_TEXT(forwarded.body + forwarded.header("Expect") + forwarded.header("Accept-Encoding"),
                     R"({"method":"heavy"})");
        server.send(httpAnswer("{ \"a\": 1.50 }\n"));
        COMPARE_TEXT(rig.client.read().body, "{ \"a\": 1.50,\"slow\":true }\n");
        QCOMPARE(rig.client.ask(httpRequest("POST /", {}, R"({"method":"heavy"})")).status, 429);
        QCOMPARE(rig.client.ask(httpRequest("POST /", {}, std::string(101, ' '))).status, 413);
    }

    void aLargeBodyThatWasReadAndRefusedEndsItsConnection()
    {
        Rig rig({.policy =
                     "policies: {p: {algorithm: fixed-window, limit: 0, window: 1h, cost: {bodyField: m}}}\n"
                     "routes: [{path: /, policies: p}]",
                 .settings = "limits: {inspectedBodyBytes: 4000000}"});
        for (const auto &[size, told] : {std::pair(1 << 20, "429 "), std::pair((1 << 20) + 1, "429 close")}) {
            const Message refusal = rig.client.ask(httpRequest("POST /", {}, std::string(size, ' ')));
            COMPARE_TEXT(concat(refusal.status, ' ', refusal.header("Connection")), told);
        }
    }

    void pingsHaveACapAndPongsThatWereAskedForHaveNone()
    {
        RelayedSocket socket;
        for (int i = 0; i < 600; ++i) {
            socket.server.send(serverFrame("?", PingFrame));
            COMPARE_TEXT(readFrame(socket.client), "ping ?");
            socket.client.send(clientFrame("?", PongFrame));
            COMPARE_TEXT(readFrame(socket.server), "pong ?");
        }
        std::string flood;
        for (int i = 0; i < 2500; ++i)
            flood += clientFrame("x", PingFrame) + clientFrame("x", PongFrame);
        socket.client.send(flood);
        int passed = 0;
        while (readFrame(socket.server).ends_with(" x"))
            ++passed;
        QCOMPARE(passed, 500);
        COMPARE_TEXT(readFrame(socket.client), "close 1008 Too many pings and pongs");
    }

    void blockingAKeyClosesItsSocket()
    {
        const auto overriding = [](int limit) {
            return concat(
                "policies: {open: {algorithm: concurrency, limit: 1, key: everyone, overrides: {everyone: ",
                limit, "}}}\nroutes: [{path: /*, policies: open}]");
        };
        RelayedSocket socket({.policy = overriding(2)});
        socket.gateway.setPolicy(overriding(1));
        socket.client.send(clientFrame("still open"));
        COMPARE_TEXT(readFrame(socket.server), "still open");
        socket.gateway.setPolicy(overriding(0));
        VERIFY_HOLDS(readFrame(socket.server), "close 1008");
        socket.server.close();
        COMPARE_TEXT(readFrame(socket.client), "close 1008 the key is blocked");
    }

    void anExpiredTokenEndsASocketOnlyWhereTheRouteAsks()
    {
        for (const bool closes : {false, true}) {
            Rig rig({.policy = concat("routes: [{path: /*, requireToken: true, closeOnTokenExpiry: ",
                                      closes ? "true" : "false", "}]"),
                     .settings = "timeouts: {ping: 1h}"});
            const Node claims = Node::ofMap({{"exp", Node::ofInteger(ManualClock::startSecond + 60)}});
            rig.gateway.gateway().setTokenRules(std::make_shared<TokenRules>(
                TokenRules{.table = std::make_shared<std::map<std::string, Node>>(
                               std::map{std::pair(sha256InHex("t"), claims)})}));
            Wire server = rig.forward(handshakeRequest("/", "Authorization: Bearer t\r\n"));
            server.send(handshakeAnswer());
            QCOMPARE(rig.client.readHead().status, 101);
            for (const Duration step : {Duration(60s - 1ms), Duration(1ms)}) {
                rig.client.send(clientFrame("before"));
                COMPARE_TEXT(readFrame(server), "before");
                rig.gateway.clock.advance(step);
            }
            if (!closes)
                rig.client.send(clientFrame("after"));
            COMPARE_TEXT(readFrame(server), closes ? "close 1008 the token has expired" : "after");
        }
    }
};

QTEST_GUILESS_MAIN(RelayTest)
#include "relay_test.moc"
