// A gateway that only decides, asked by the real nginx and Caddy as the manual configures them.
#include "core/base/text.h"
#include "tests/harness/fake_upstream.h"
#include "tests/harness/nginx.h"
#include "tests/harness/socket_wire.h"
#include "tests/harness/test_gateway.h"
#include "tests/support/manual.h"
#include "tests/support/paths.h"
#include "tests/support/testing.h"

#include <QStandardPaths>

using namespace headgate;

namespace {

const char *const policy = R"(
policies: {orders: {algorithm: fixed-window, limit: 2, window: 1m, key: "query:user", response: busy},
  each: {algorithm: fixed-window, limit: 1, window: 1m, key: ip}}
responses: {busy: {status: 429, headers: {X-Why: "${policy}"}, body: {wait: "${retryAfter}"}}}
routes: [{path: /orders, methods: POST, policies: orders}, {path: /private, requireToken: true},
  {path: /socket, protocol: websocket, requireToken: true}, {path: /each, policies: each}]
)";

GatewaySetup deciding(const std::string &trusted = "127.0.0.1")
{
    return {.upstream = "http://127.0.0.1:1",
            .policy = policy,
            .settings = "trustedProxies: " + trusted,
            .listener = R"({address: "127.0.0.1:0", decides: true})"};
}

class Caddy {
public:
    explicit Caddy(const std::string &site)
        : m_process("env", {"HOME=" + m_folder.path(""), "caddy", "run", "--adapter", "caddyfile", "--config",
                            m_folder.write("Caddyfile", concat("{\nadmin off\n}\nhttp://:", port,
                                                               " {\nbind 127.0.0.1\n", site, "}\n"))})
    {
        m_process.awaitLine("serving initial configuration");
    }

    const std::uint16_t port = freePort();

private:
    ScratchFolder m_folder;
    ChildProcess m_process;
};

/// `routing` is its dynamic configuration. It trusts a load balancer at 127.0.0.1.
class Traefik {
public:
    explicit Traefik(const std::string &routing)
        : m_process("traefik", {concat("--entryPoints.web.address=127.0.0.1:", port),
                                "--entryPoints.web.forwardedHeaders.trustedIPs=127.0.0.1",
                                "--global.checkNewVersion=false", "--global.sendAnonymousUsage=false",
                                "--log.level=INFO",
                                "--providers.file.filename=" + m_folder.write("routing.yaml", routing)})
    {
        m_process.awaitLine("Starting provider");
        if (!QTest::qWaitFor([this] { return Wire::to(port).ask(httpRequest("GET /private")).status == 401; },
                             testTimeout / 1ms))
            throw std::runtime_error("Traefik did not take its routes");
    }

    const std::uint16_t port = freePort();

private:
    ScratchFolder m_folder;
    ChildProcess m_process;
};

struct Behind {
    Behind() { api.serve(); }

    [[nodiscard]] std::string example(const QString &language) const
    {
        return QString::fromStdString(examplesIn("docs/forward-auth.md", language).at(0))
            .replace(":8081", ':' + QString::number(gateway.port()))
            .replace(":3000", ':' + QString::number(api.port()))
            .toStdString();
    }

    void checkThrough(std::uint16_t port) const
    {
        const auto ask = [port](std::string_view request, std::string_view headers = {},
                                std::string_view body = {}) {
            return Wire::to(port).ask(httpRequest(request, headers, body));
        };
        for (const char *remaining : {"1", "0"}) {
            const Message allowed = ask("POST /orders?user=ann", {}, "an order");
            QCOMPARE(allowed.status, 200);
            COMPARE_TEXT(allowed.header("X-RateLimit-Remaining"), remaining);
            COMPARE_TEXT(api.requests().back().body, "an order");
        }
        // A client cannot speak for the proxy.
        const Message refused =
            ask("POST /orders?user=ann",
                "X-Forwarded-Uri: /free\r\nX-Forwarded-Method: GET\r\nHeadgate-Answer: MjAwDQoNCg\r\n",
                "a third");
        QCOMPARE(refused.status, 429);
        COMPARE_TEXT(refused.body, R"({"wait":60})");
        COMPARE_TEXT(refused.header("Content-Type"), "application/json");
        COMPARE_TEXT(refused.header("Retry-After"), "60");
        COMPARE_TEXT(refused.header("X-RateLimit-Limit"), "2");
        COMPARE_TEXT(refused.header("X-Why"), "orders");
        COMPARE_TEXT(refused.header("Headgate-Answer"), "");
        QCOMPARE(api.requests().size(), 2U);

        QCOMPARE(ask("POST /orders?user=bob").status, 200);
        QCOMPARE(ask("GET /orders?user=ann").status, 200);
        QCOMPARE(ask("GET /private").status, 401);
        QCOMPARE(Wire::to(port).ask(httpRequest("GET /answer")).body.substr(0, 11),
                 std::string("GET /answer"));
    }

    FakeUpstream api;
    TestGateway gateway{deciding()};
};

std::string question(std::string_view path, std::string_view target = "/orders")
{
    return httpRequest(concat("GET ", path),
                       concat("X-Forwarded-For: 203.0.113.7\r\nX-Forwarded-Method: POST\r\nX-Forwarded-Uri: ",
                              target, "\r\n"));
}

} // namespace

class DecisionTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aClientOfNginxGetsTheWholeRefusal()
    {
        const Behind behind;
        behind.checkThrough(Nginx(behind.example("nginx")).port());
    }

    void aClientOfCaddyGetsTheWholeRefusal()
    {
        const Behind behind;
        behind.checkThrough(Caddy(behind.example("caddyfile")).port);
    }

    void theNginxRecipeHoldsUnderAnInheritedCache()
    {
        const Behind behind;
        const Nginx nginx(behind.example("nginx"),
                          "proxy_cache_path cache keys_zone=all:1m; proxy_cache all; proxy_cache_valid any "
                          "1h; proxy_ignore_headers Cache-Control;");
        for (const int status : {200, 429})
            QCOMPARE(Wire::to(nginx.port()).ask(httpRequest("GET /each")).status, status);
    }

    void behindTraefikAndALoadBalancerEachClientCountsForItself()
    {
        if (QStandardPaths::findExecutable("traefik").isEmpty())
            QSKIP("traefik is not on PATH. packaging/develop traefik installs it.");
        const Behind behind;
        const Traefik traefik(behind.example("yaml"));
        const auto statusOf = [&traefik](const std::string &request, int from = 1) {
            return Wire::to(traefik.port, from).ask(request).status;
        };
        const auto balanced = [](std::string_view hops) {
            return httpRequest("GET /each", concat("X-Forwarded-For: ", hops, "\r\n"));
        };
        QCOMPARE(statusOf(balanced("192.0.2.1")), 200);
        QCOMPARE(statusOf(balanced("192.0.2.2")), 200);
        QCOMPARE(statusOf(balanced("192.0.2.66, 192.0.2.1")), 429);
        QCOMPARE(statusOf(balanced("192.0.2.3"), 2), 200);
        QCOMPARE(statusOf(balanced("192.0.2.4"), 2), 429);

        // The load balancer passes on what a client says of its route.
        const std::string forged = "X-Forwarded-Uri: /free\r\nX-Forwarded-Method: GET\r\n";
        for (const int status : {200, 200, 429})
            QCOMPARE(statusOf(httpRequest("POST /orders?user=ann", forged, "an order")), status);
        QCOMPARE(behind.api.requests().back().header("X-Request-Id").size(), 32U);
        QCOMPARE(statusOf(handshakeRequest("/socket")), 401);
        QCOMPARE(statusOf(httpRequest("GET /socket")), 200);
    }

    void caddysOwnForwardAuthRefusesToo()
    {
        const Behind behind;
        const Caddy caddy(concat("forward_auth 127.0.0.1:", behind.gateway.port(),
                                 " {\nuri /forward-auth\n}\nreverse_proxy 127.0.0.1:", behind.api.port(),
                                 '\n'));
        for (const int status : {200, 200, 429})
            QCOMPARE(Wire::to(caddy.port).ask(httpRequest("POST /orders?user=ann")).status, status);
    }

    void theRequestCountsAgainstTheForwardedAddress()
    {
        TestGateway gateway(deciding());
        Wire proxy = gateway.connect();
        for (const int status : {200, 200, 429}) {
            const auto answer = proxy.ask(question("/forward-auth"));
            QCOMPARE(answer.status, status);
            COMPARE_TEXT(answer.header("Cache-Control"), "no-store");
        }
        COMPARE_TEXT(gateway.activity().events.at(0).client, "203.0.113.7");
    }

    void aBadQuestionIsToldWhyAndChargesNothing()
    {
        TestGateway gateway(deciding());
        QCOMPARE(gateway.ask(question("/")).status, 404);
        QCOMPARE(gateway.ask(question("/auth-request", "orders")).status, 400);
        QCOMPARE(gateway.ask(question("/forward-auth", "/free\r\nX-Forwarded-Uri: /orders")).status, 400);
        QVERIFY(gateway.ask(httpRequest("GET /forward-auth")).body.find("X-Forwarded-Uri") !=
                std::string::npos);
        QCOMPARE(gateway.ask(httpRequest("GET /answer", "Headgate-Answer: junk\r\n")).status, 403);
        QCOMPARE(gateway.activity().counts.allowed, 0U);
    }

    void onlyATrustedProxyMayAsk()
    {
        const TestGateway gateway(deciding("192.0.2.1"));
        COMPARE_TEXT(gateway.ask(question("/forward-auth")).body,
                     "Only a trusted proxy may ask for decisions\n");
    }

    void aGatewayThatOnlyDecidesNeedsNoUpstream()
    {
        ChildProcess server(headgatectlPath(), {"serve", "--decide", "127.0.0.1:0", "--trusted-proxy",
                                                "127.0.0.1", "--preset", "starter"});
        QCOMPARE(Wire::to(server.awaitListening()).ask(question("/forward-auth")).status, 200);
    }
};

QTEST_GUILESS_MAIN(DecisionTest)
#include "decision_test.moc"
