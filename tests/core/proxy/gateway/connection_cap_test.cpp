// More connections than the settings, or the system, allow.
#include "core/proxy/net/acceptor.h"
#include "tests/harness/child_process.h"
#include "tests/harness/rig.h"
#include "tests/harness/socket_wire.h"
#include "tests/support/paths.h"

#include <QSocketNotifier>

#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <deque>

using namespace headgate;

namespace {

#ifdef __SANITIZE_ADDRESS__ // GCC announces only this one of the two that the `sanitize` preset uses.
constexpr bool sanitizerNeedsDescriptors = true;
#else
constexpr bool sanitizerNeedsDescriptors = false;
#endif

/// A connection that the gateway has taken in.
Wire served(std::uint16_t port, int from = 1)
{
    Wire wire = Wire::to(port, from);
    if (wire.ask(httpRequest("GET /")).status != 200)
        throw std::runtime_error("a connection was not served");
    return wire;
}

int statusFrom(std::uint16_t port, int from = 1)
{
    return Wire::to(port, from).ask(httpRequest("GET /")).status;
}

bool isSoonServed(std::uint16_t port)
{
    return QTest::qWaitFor([port] { return statusFrom(port) == 200; }, testTimeout / 1ms);
}

rlim_t lowestFreeDescriptor()
{
    const int descriptor = dup(STDERR_FILENO);
    close(descriptor);
    return descriptor;
}

} // namespace

class ConnectionCapTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void theGatewayTakesOnlySoManyOverAllWorkers()
    {
        Rig rig({.settings = "limits: {connections: 3}", .workers = 2});
        rig.upstream.serve();
        QCOMPARE(rig.client.ask(httpRequest("GET /")).status, 200);
        const Wire second = served(rig.gateway.port(), 2);
        Wire third = served(rig.gateway.port(), 3);

        Wire fourth = Wire::to(rig.gateway.port(), 4);
        const Message refusal = fourth.ask(httpRequest("GET /"));
        COMPARE_TEXT(concat(refusal.status, ' ', refusal.header("Retry-After")), "503 1");
        VERIFY_HOLDS(refusal.body, "too many connections");
        QVERIFY(rig.gateway.advanceUntilHeard(fourth, 1s) <= 3s);
        COMPARE_TEXT(fourth.takeRest(), "");
        VERIFY_HOLDS(rig.gateway.activity().events.back().cause, "limits.connections is reached");

        QCOMPARE(rig.client.ask(httpRequest("GET /")).status, 200);
        third.abort();
        QVERIFY(isSoonServed(rig.gateway.port()));
    }

    void oneAddressCannotTakeThemAll()
    {
        Rig rig({.settings = "limits: {connectionsPerAddress: 2}\ntrustedProxies: 127.0.0.9"});
        rig.upstream.serve();
        const Wire second = served(rig.gateway.port());
        QCOMPARE(statusFrom(rig.gateway.port()), 429);
        QCOMPARE(statusFrom(rig.gateway.port(), 2), 200);

        const std::array ofProxy{served(rig.gateway.port(), 9), served(rig.gateway.port(), 9)};
        QCOMPARE(statusFrom(rig.gateway.port(), 9), 200);
    }

    void aWebSocketCountsUntilItEnds()
    {
        Rig rig({.policy = "responses: {free: {status: 200}}\nroutes: [{path: /, respond: free}]",
                 .settings = "limits: {connectionsPerAddress: 1}"});
        Wire server = rig.forward(handshakeRequest("/room"));
        server.send(handshakeAnswer());
        QCOMPARE(rig.client.readHead().status, 101);
        QCOMPARE(statusFrom(rig.gateway.port()), 429);
        rig.client.abort();
        QVERIFY(isSoonServed(rig.gateway.port()));
    }

    void withoutDescriptorsAListenerRestsBetweenTries()
    {
        if (sanitizerNeedsDescriptors)
            QSKIP("UndefinedBehaviorSanitizer opens a pipe to check an object's type.");
        int accepted = 0;
        Acceptor acceptor([&accepted](qintptr descriptor) {
            Wire(static_cast<int>(descriptor)).close();
            ++accepted;
        });
        const std::uint16_t port = must(acceptor.open({"127.0.0.1", 0})).port;
        const Wire first = Wire::to(port);
        QTRY_COMPARE(accepted, 1);

        const Wire second = Wire::to(port);
        const auto *notifier = acceptor.findChild<QSocketNotifier *>();
        rlimit usual{};
        getrlimit(RLIMIT_NOFILE, &usual);
        const rlimit none{lowestFreeDescriptor(), usual.rlim_max};
        setrlimit(RLIMIT_NOFILE, &none);
        for (int turn = 0; turn < 10 && notifier->isEnabled(); ++turn)
            QCoreApplication::processEvents();
        setrlimit(RLIMIT_NOFILE, &usual);
        QVERIFY(!notifier->isEnabled() && accepted == 1);
        QTRY_COMPARE(accepted, 2);
    }

    void withoutDescriptorsNewClientsWaitAndOthersAreServed()
    {
        if (sanitizerNeedsDescriptors)
            QSKIP("UndefinedBehaviorSanitizer opens a pipe to check an object's type.");
        if (currentTransport() == Transport::Portable)
            QSKIP("The program picks its transport itself.");
        FakeUpstream upstream;
        upstream.serve();
        ChildProcess gateway("sh", {"-c", R"(ulimit -n 64; exec "$@")", "sh", headgatectlPath(), "serve",
                                    "--listen", "127.0.0.1:0", "--workers", "1", "--preset", "starter",
                                    "--upstream", upstream.url()});
        const std::uint16_t port = gateway.awaitListening();
        const std::string request = httpRequest("GET /health");
        Wire early = Wire::to(port);
        QCOMPARE(early.ask(request).status, 200);

        std::deque<Wire> crowd;
        for (int count = 0; count < 80; ++count)
            crowd.push_back(Wire::to(port));
        Wire late = Wire::to(port);
        late.send(request);
        for (int round = 0; round < 3; ++round)
            QCOMPARE(early.ask(request).status, 200);
        QVERIFY(!late.hasNews());

        crowd.clear();
        QCOMPARE(late.read().status, 200);
        gateway.signal(SIGTERM);
        QCOMPARE(gateway.finish().exitCode, 0);
    }
};

QTEST_GUILESS_MAIN(ConnectionCapTest)
#include "connection_cap_test.moc"
