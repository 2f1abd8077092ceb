// All that is held for clients shares one budget, and the largest holders give way.
#include "tests/harness/rig.h"
#include "tests/harness/socket_wire.h"

using namespace headgate;

namespace {

constexpr std::size_t kib = 1024;
const char *const eightMegabytes = "limits: {bufferedBytes: 8388608, inspectedBodyBytes: 8388608}";
const char *const pricedBodies =
    "routes: [{path: /*, policies: p}]\n"
    "policies: {p: {algorithm: fixed-window, window: 1m, limit: 99, cost: {bodyField: m, values: {a: 1}}}}";

struct Socket {
    explicit Socket(Rig &rig) : client(rig.gateway.connect()), server(accepted(rig, client)) {}

    static Wire accepted(Rig &rig, Wire &client)
    {
        client.send(handshakeRequest("/"));
        Wire server = rig.upstream.accept();
        server.readHead();
        server.send(handshakeAnswer());
        client.readHead();
        return server;
    }

    Wire client;
    Wire server;
};

std::string allButLastByte(std::string bytes)
{
    bytes.pop_back();
    return bytes;
}

void waitUntilHeld(Rig &rig, std::size_t min, std::size_t max)
{
    const auto isHeld = [&] {
        const std::size_t held = rig.gateway.activity().bufferedBytes;
        return held >= min && held <= max;
    };
    if (!QTest::qWaitFor(isHeld, testTimeout / 1ms))
        throw std::runtime_error(concat(rig.gateway.activity().bufferedBytes, " bytes are held"));
}

} // namespace

class MemoryBudgetTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void theLargestMessageGivesWayOnAnyThreadAndSmallOnesGoOn()
    {
        Rig rig({.settings = eightMegabytes, .workers = 2});
        Socket large(rig);
        Socket middling(rig);
        Socket small(rig);
        large.client.send(allButLastByte(clientFrame(std::string(5000 * kib, 'a'))));
        waitUntilHeld(rig, 4990 * kib, 5100 * kib);
        middling.client.send(clientFrame(std::string(3500 * kib, 'b'), FirstTextFragment));

        COMPARE_TEXT(readFrame(large.client), "close 1013 The gateway is short of memory");
        VERIFY_HOLDS(readFrame(large.server), "close 1013");
        small.client.send(clientFrame("hello"));
        COMPARE_TEXT(readFrame(small.server), "hello");
        middling.client.send(clientFrame("!", LastFragment));
        QCOMPARE(readFrame(middling.server).size(), 3500 * kib + 1);
        waitUntilHeld(rig, 0, 0);
        VERIFY_HOLDS(rig.gateway.activity().events.at(0).cause, "limits.bufferedBytes");
    }

    void theLargestBodyGetsA503()
    {
        Rig rig({.policy = pricedBodies, .settings = eightMegabytes, .workers = 2});
        rig.upstream.serve();
        rig.client.send(allButLastByte(httpRequest("POST /", {}, std::string(5000 * kib, 'a'))));
        waitUntilHeld(rig, 4990 * kib, 5100 * kib);
        Wire other = rig.gateway.connect();
        other.send(allButLastByte(httpRequest("POST /", {}, std::string(3500 * kib, 'b'))));

        const Message refusal = rig.client.read();
        COMPARE_TEXT(concat(refusal.status, ' ', refusal.header("Retry-After")), "503 1");
        QCOMPARE(other.ask("b").status, 200);
        waitUntilHeld(rig, 0, 0);
    }

    void headsThatNeverEndCountToo()
    {
        Rig rig({.settings = "limits: {bufferedBytes: 100000}"});
        const auto headOf = [](std::size_t size) { return "GET / HTTP/1.1\r\nX: " + std::string(size, 'a'); };
        rig.client.send(headOf(60'000));
        waitUntilHeld(rig, 50'000, 64'000);
        Wire other = rig.gateway.connect();
        other.send(headOf(50'000));
        QCOMPARE(rig.client.read().status, 503);
    }

    void aMessageThatItsReaderDoesNotTakeCountsToo()
    {
        Rig rig({.settings = "limits: {bufferedBytes: 20000000}"});
        Socket stalled(rig);
        stalled.client.send(clientFrame(std::string(16'000 * kib, 'a')));
        QVERIFY(stalled.server.hasNews(testTimeout));
        waitUntilHeld(rig, 4000 * kib, 16'100 * kib);
        Socket other(rig);
        std::size_t sent = 0;
        for (; !stalled.client.hasNews() && !other.client.hasNews() && sent < 16'000 * kib; sent += 100 * kib)
            other.client.send(
                clientFrame(std::string(100 * kib, 'b'), sent == 0 ? FirstTextFragment : MiddleFragment));
        QTRY_VERIFY(stalled.client.hasNews() || other.client.hasNews());
        VERIFY_HOLDS(readFrame(!stalled.client.hasNews() ? other.client : stalled.client), "close 1013");
        for (Wire *wire : {&stalled.server, &stalled.client, &other.server, &other.client})
            wire->abort();
        waitUntilHeld(rig, 0, 0);
    }
};

QTEST_GUILESS_MAIN(MemoryBudgetTest)
#include "memory_budget_test.moc"
