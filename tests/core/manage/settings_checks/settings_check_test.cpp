// Each section of the settings, tried against real sockets and files.
#include "core/base/text.h"
#include "core/config/document/syntax.h"
#include "core/manage/settings_checks/settings_check.h"
#include "tests/core/limits/identity/issuer.h"
#include "tests/harness/certificates.h"
#include "tests/harness/fake_upstream.h"
#include "tests/support/testing.h"

#include <future>

namespace headgate {
namespace {

/// Checks one section, written in YAML, and gives a line for each finding.
std::string check(const std::string &section, const std::string &yaml, CheckInputs inputs = {})
{
    const Node settings = must(readDocument(concat("version: 1\n", section, ": ", yaml), "settings.yaml"));
    QObject context;
    std::string lines;
    bool isDone = false;
    const auto print = [&](const std::vector<Finding> &findings) {
        for (const Finding &finding : findings)
            append(lines, finding.ok ? "ok: " : "BAD: ", finding.detail, " [", finding.subject, "]\n");
        isDone = true;
    };
    checkSettings(settings, section, context, print, std::move(inputs));
    return !isDone && QTest::qWaitFor([&] { return isDone; }, 30'000) ? lines : "no later answer";
}

} // namespace

class SettingsCheckTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void findsABusyPortUnlessItIsOurOwn()
    {
        const FakeUpstream holder;
        const std::string port = concat(holder.port());
        VERIFY_HOLDS(check("listen", port), "BAD: Another program is using port " + port);
        VERIFY_HOLDS(check("listen", concat("'[::]:", port, '\'')), "BAD: Another program is using port");
        VERIFY_HOLDS(check("listen", port, {{holder.url()}}), "ok: The gateway is listening");
        VERIFY_HOLDS(check("listen", concat('[', port, ", ", port, ']'), {{holder.url()}}),
                     "BAD: An earlier");
        VERIFY_HOLDS(check("listen", concat(freePort())), "ok: The port is free");
        VERIFY_HOLDS(check("listen", "nowhere"), "BAD: \"nowhere\" is not HOST:PORT");
    }

    void judgesACertificateByItsKeyAndItsDates()
    {
        CertificateAuthority authority;
        const Certificate own = authority.issue("DNS:api.test");
        const auto with = [&own](const std::string &key) {
            return concat("[{address: 0, certificateFile: ", own.file, ", keyFile: ", key, "}]");
        };
        VERIFY_HOLDS(check("listen", with(own.keyFile)), "ok: The certificate for api.test fits its key");
        VERIFY_HOLDS(check("listen", with(own.keyFile), {.now = WallTime(24h * 365 * 200)}),
                     "BAD: The certificate for api.test expired on");
        VERIFY_HOLDS(check("listen", with(authority.issue("DNS:other.test").keyFile)),
                     "BAD: this private key does not belong");
    }

    void asksEachUpstream()
    {
        FakeUpstream good;
        FakeUpstream failing;
        FakeUpstream dead;
        FakeUpstream alien;
        good.serve();
        failing.serve([](const Message &) { return httpAnswer("", "", 503); });
        dead.refuseConnections();
        alien.serve([](const Message &) { return "-ERR unknown command\r\n"; });
        const std::string lines =
            check("upstreams", concat("{a: {url: '", good.url(), "/v2', host: api.test}, b: '", failing.url(),
                                      "', c: '", dead.url(), "', d: '", alien.url(), "'}"));
        VERIFY_HOLDS(lines.c_str(), "ok: It answered GET /v2/ with status 200");
        COMPARE_TEXT(good.requests().at(0).header("Host"), "api.test");
        VERIFY_HOLDS(lines.c_str(), "BAD: It answered GET / with status 503");
        VERIFY_HOLDS(lines.c_str(), "BAD: Nothing is listening");
        VERIFY_HOLDS(lines.c_str(), "BAD: Something answers there, but not in HTTP");
    }

    void greetsAnUpstreamOfHttp2()
    {
        const auto ask = [](std::string_view greeting) {
            FakeUpstream api;
            [[maybe_unused]] const auto serving = std::async(std::launch::async, [&] {
                Wire wire = api.accept();
                wire.send(greeting);
                return wire;
            });
            return check("upstreams", concat("{a: {url: '", api.url(), "', protocol: h2}}"));
        };
        VERIFY_HOLDS(ask({"\0\0\0\4\0\0\0\0\0", 9}), "ok: It answered in HTTP/2");
        VERIFY_HOLDS(ask("HTTP/1.1 400 Bad Request\r\n\r\n"),
                     "BAD: Something answers there, but not in HTTP/2");
    }

    void givesUpOnASilentUpstream()
    {
        const FakeUpstream silent;
        VERIFY_HOLDS(check("upstreams", concat("{a: '", silent.url(), "'}\ntimeouts: {response: 50ms}")),
                     " in 50ms.");
    }

    void verifiesAnUpstreamsCertificate()
    {
        CertificateAuthority authority;
        const Certificate own = authority.issue("DNS:api.test");
        const auto ask = [&](const std::string &more) {
            FakeUpstream api;
            [[maybe_unused]] const auto serving = std::async(std::launch::async, [&] {
                Wire wire = api.accept();
                if (wire.startServerTls(own.file, own.keyFile) && !wire.read().firstLine.empty())
                    wire.send(httpAnswer(""));
            });
            return check("upstreams", concat("{a: {url: '", api.url("https"), "', ", more, "}}"));
        };
        VERIFY_HOLDS(ask("serverName: api.test, caFile: " + authority.file()), "Its certificate is trusted");
        VERIFY_HOLDS(ask("serverName: api.test"), "BAD: Its certificate is not accepted");
        VERIFY_HOLDS(ask("caFile: " + authority.file()), "BAD: Its certificate is not accepted");
    }

    void countsKeysAndVerifiesATokenWithoutRepeatingIt()
    {
        const ScratchFolder folder;
        const Issuer issuer("ES256");
        FakeUpstream server;
        server.serve([&](const Message &) {
            return httpAnswer(concat(R"({"keys":[)", issuer.jwk("a"), ',', Issuer("ES256").jwk("b"), "]}"));
        });
        const std::string jwt = concat("{secretFile: ", folder.write("secret", Issuer::secret),
                                       ", keyFiles: ", folder.path("lost.pem"), ", jwksUrl: '", server.url(),
                                       "/keys?key=hidden', issuer: us}");
        const std::string token = issuer.token(R"({"iss":"us"})");
        const std::string lines = check("jwt", jwt, {.token = "Bearer " + token});
        VERIFY_HOLDS(lines.c_str(), "ok: 1 key: 1 HS256.");
        VERIFY_HOLDS(lines.c_str(), "BAD: cannot read the file");
        VERIFY_HOLDS(lines.c_str(), "ok: 2 keys: 2 ES256.");
        VERIFY_HOLDS(lines.c_str(), "ok: Accepted");
        for (const std::string &secret :
             {token.substr(0, 20), std::string(Issuer::secret), std::string("hidden")})
            QVERIFY(lines.find(secret) == std::string::npos);
        VERIFY_HOLDS(check("jwt", jwt, {.token = issuer.token(R"({"iss":"them"})")}), "another issuer");
        VERIFY_HOLDS(check("jwt", jwt, {.token = issuer.token(R"({"iss":"us","exp":1})")}), "has expired");
    }

    void saysWhichAddressCounts()
    {
        const std::string chain = "198.51.100.1, 203.0.113.7, 10.0.0.9";
        VERIFY_HOLDS(check("trustedProxies", "10.0.0.0/8", {.peer = "10.0.0.5", .forwardedFor = chain}),
                     "counts against 203.0.113.7.");
        VERIFY_HOLDS(check("trustedProxies", "10.0.0.0/8", {.peer = "192.0.2.1", .forwardedFor = chain}),
                     "ignored. The request counts against 192.0.2.1.");
        VERIFY_HOLDS(check("trustedProxies", "10.0.0.0/8"), "BAD: Give the IP address");
    }

    void postsATestToTheWebhook()
    {
        const ScratchFolder folder;
        const auto webhookAt = [&folder](const std::string &url) {
            return concat("{url: '", url, "', secretFile: '", folder.write("secret", "hush"), "'}");
        };
        FakeUpstream receiver;
        receiver.serve();
        VERIFY_HOLDS(check("webhook", webhookAt(receiver.url())), "ok: It has taken");
        VERIFY_HOLDS(receiver.requests().at(0).body, R"("type":"test")");
        VERIFY_HOLDS(receiver.requests().at(0).header("webhook-signature"), "v1,");
        VERIFY_HOLDS(check("webhook", webhookAt(concat("http://127.0.0.1:", freePort()))),
                     "BAD: Connection refused");
        VERIFY_HOLDS(check("webhook", "{secretFile: secret}"),
                     "BAD: the webhook has a secret file, but no URL");
    }

    void endsWithItsContext()
    {
        const ScratchFolder folder;
        const FakeUpstream silent;
        const Node settings =
            must(readDocument(concat("{version: 1, upstreams: {a: '", silent.url(), "'}, jwt: {jwksUrl: '",
                                     silent.url(), "'}, webhook: {url: '", silent.url(), "', secretFile: '",
                                     folder.write("secret", "hush"), "'}}"),
                              "settings.yaml"));
        int calls = 0;
        auto context = std::make_unique<QObject>();
        for (const char *section : {"upstreams", "jwt", "webhook"})
            checkSettings(settings, section, *context, [&calls](const std::vector<Finding> &) { ++calls; });
        QTRY_VERIFY(silent.isDialled());
        context.reset();
        VERIFY_HOLDS(check("listen", "0"), "ok");
        QCOMPARE(calls, 0);
    }
};

} // namespace headgate

QTEST_GUILESS_MAIN(headgate::SettingsCheckTest)
#include "settings_check_test.moc"
