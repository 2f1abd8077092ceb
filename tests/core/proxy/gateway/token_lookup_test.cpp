// Tokens that are no JWTs: from a table, and from a service that is quick, slow or dead.
#include "core/base/digest.h"
#include "tests/harness/child_process.h"
#include "tests/harness/rig.h"
#include "tests/harness/socket_wire.h"
#include "tests/support/paths.h"
#include "tests/support/scratch_folder.h"

using namespace headgate;
using namespace std::string_literals;

namespace {

const char *const policy = R"(
tenant: "claim:sub"
token: [bearer, "query:token"]
responses: {who: {status: 200, body: {tenant: "${tenant}"}}}
routes:
  - {path: /open, respond: who}
  - {path: /private, requireToken: true, respond: who}
  - {path: /, framing: hocuspocus, requireToken: true}
)";

std::string with(std::string_view token, std::string_view path = "/private")
{
    return httpRequest(concat("GET ", path), concat("Authorization: Bearer ", token, "\r\n"));
}

struct Sessions {
    explicit Sessions(std::string_view fields = {})
        : rig({.policy = policy,
               .settings = concat("opaqueTokens: {url: '", service.url(), "/session'", fields, '}')})
    {
    }

    /// The client's answer, once the service has said `answer` about its token.
    Message resolve(const std::string &request, std::string_view answer, int status = 200)
    {
        rig.client.send(request);
        Wire call = service.accept();
        asked = call.read();
        call.send(httpAnswer(answer, "Connection: close\r\n", status));
        return rig.client.read();
    }

    FakeUpstream service;
    Rig rig;
    Message asked;
};

} // namespace

class TokenLookupTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void anAnswerIsKeptForAWhileAndThenAskedForAgain()
    {
        Sessions sessions;
        COMPARE_TEXT(sessions.resolve(with("s-1"), R"({"sub":"ann"})").body, R"({"tenant":"ann"})");
        COMPARE_TEXT(sessions.asked.firstLine, "GET /session HTTP/1.1");
        COMPARE_TEXT(sessions.asked.header("Authorization"), "Bearer s-1");
        sessions.rig.gateway.clock.advance(59s);
        QCOMPARE(sessions.rig.client.ask(with("s-1")).status, 200);
        QVERIFY(!sessions.service.isDialled());
        sessions.rig.gateway.clock.advance(1s);
        QCOMPARE(sessions.resolve(with("s-1"), "", 401).status, 401);

        QCOMPARE(sessions.rig.client.ask(with("s-1")).status, 401);
        sessions.rig.gateway.clock.advance(10s);
        // A token that was revoked has no grace.
        QCOMPARE(sessions.resolve(with("s-1"), "", 500).status, 503);
    }

    void eachWayToSayThatATokenIsNoGoodIsUnderstood()
    {
        Sessions sessions;
        for (const char *answer : {"null", R"({"active":false,"sub":"ann"})", R"({"sub":"ann","exp":1})"})
            QCOMPARE(sessions.resolve(with(toBase64Url(answer)), answer).status, 401);
        for (const char *answer : {"[]", "<html>"})
            QCOMPARE(sessions.resolve(with(toBase64Url(answer)), answer).status, 503);
    }

    void requestsWithOneTokenShareACallThatOutlivesTheFirst()
    {
        Sessions sessions;
        Wire leaver = sessions.rig.gateway.connect();
        leaver.send(with("s-1"));
        Wire call = sessions.service.accept();
        call.read();
        leaver.abort();
        sessions.rig.client.send(with("s-1"));
        QVERIFY(sessions.rig.gateway.hasSentNothing(sessions.rig.client));
        call.send(httpAnswer(R"({"sub":"ann"})"));
        QCOMPARE(sessions.rig.client.read().status, 200);
        QVERIFY(!sessions.service.isDialled());
    }

    void aSlowServiceLeavesTheCallerAnonymousAndTheOperatorTold()
    {
        Sessions sessions;
        sessions.rig.client.send(with("secret-1", "/open"));
        const Wire call = sessions.service.accept();
        QVERIFY(sessions.rig.gateway.advanceUntilHeard(sessions.rig.client, 500ms) >= 1s);
        COMPARE_TEXT(sessions.rig.client.read().body, R"({"tenant":null})");
        COMPARE_TEXT(sessions.rig.gateway.activity().events.at(0).cause,
                     "the token lookup did not answer in time");
    }

    void aDeadServiceRefusesNewTokensAndGivesKnownOnesTheirGrace()
    {
        Sessions sessions(", onFault: refuse, grace: 2m");
        QCOMPARE(sessions.resolve(with("s-1"), R"({"sub":"ann"})").status, 200);
        sessions.service.refuseConnections();
        const TestGateway &gateway = sessions.rig.gateway;
        QCOMPARE(gateway.ask(with("s-2", "/open")).status, 503);
        QCOMPARE(gateway.ask(httpRequest("GET /open")).status, 200);
        sessions.rig.gateway.clock.advance(179s);
        COMPARE_TEXT(gateway.ask(with("s-1")).body, R"({"tenant":"ann"})");
        sessions.rig.gateway.clock.advance(1s);
        QCOMPARE(gateway.ask(with("s-1")).status, 503);
    }

    void aTokenThatCannotBeAHeaderIsNeverSent()
    {
        Sessions sessions;
        QCOMPARE(sessions.rig.client.ask(httpRequest("GET /private?token=a%0d%0aX-Admin:1")).status, 401);
        QVERIFY(!sessions.service.isDialled());
    }

    void aTokenInAMessageIsLookedUpBeforeTheUpstreamIsDialled()
    {
        Sessions sessions;
        const std::string auth = "\1a\2\0\3s-1"s;
        sessions.rig.client.send(handshakeRequest("/") + clientFrame(auth, BinaryFrame));
        QCOMPARE(sessions.rig.client.readHead().status, 101);
        Wire call = sessions.service.accept();
        COMPARE_TEXT(call.read().header("Authorization"), "Bearer s-1");
        QVERIFY(!sessions.rig.upstream.isDialled());
        call.send(httpAnswer(R"({"sub":"ann"})"));
        Wire server = sessions.rig.upstream.accept();
        server.readHead();
        server.send(handshakeAnswer());
        COMPARE_TEXT(readFrame(server), auth);
    }

    void aTableNamesTokensByDigestAndNeverQuotesOne()
    {
        const ScratchFolder folder;
        folder.write("policy.yaml", concat("version: 1", policy));
        const Arguments serve{
            "serve", "--settings",
            folder.write(
                "settings.yaml",
                "version: 1\nlisten: 127.0.0.1:0\npolicy: policy.yaml\n"
                "upstreams: {default: 'http://127.0.0.1:1'}\nopaqueTokens: {tableFile: tokens.yaml}")};
        folder.write("tokens.yaml", "version: 1\ntokens:\n  secret-1: {sub: ann}");
        const Finished refused = runProgram(headgatectlPath(), serve);
        QCOMPARE(refused.exitCode, 1);
        QVERIFY(refused.errors.find("tokens.yaml:3:") != std::string::npos);
        QVERIFY(refused.errors.find("secret-1") == std::string::npos);

        // The digest of "abc" in FIPS 180-2.
        folder.write("tokens.yaml",
                     "version: 1\ntokens:\n  "
                     "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad: {sub: ann}");
        ChildProcess server(headgatectlPath(), serve);
        Wire client = Wire::to(server.awaitListening());
        COMPARE_TEXT(client.ask(with("abc")).body, R"({"tenant":"ann"})");
        QCOMPARE(client.ask(with("abd")).status, 401);
    }
};

QTEST_GUILESS_MAIN(TokenLookupTest)
#include "token_lookup_test.moc"
