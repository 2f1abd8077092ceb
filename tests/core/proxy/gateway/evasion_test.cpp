// A client that has used up its limit says the same thing in other ways, and none reaches the upstream.
#include "core/base/digest.h"
#include "tests/core/limits/identity/issuer.h"
#include "tests/harness/rig.h"
#include "tests/harness/socket_wire.h"
#include "tests/harness/test_runtime.h"
#include "tests/support/scratch_folder.h"

using namespace headgate;

namespace {

std::string oneRequestBy(std::string_view key, std::string_view routes = "[{path: /*, policies: api}]")
{
    return concat("policies: {api: {algorithm: fixed-window, window: 1h, limit: 1, key: '", key,
                  "'}}\nroutes: ", routes, '\n');
}

std::string callsOf(int count)
{
    return joined(std::vector<std::string>(count, "{\"method\":\"call\"}"), ",");
}

const char *const threeCalls = "policies: {calls: {algorithm: fixed-window, window: 1h, limit: 3}}\n"
                               "responses: {limited: {reply: {body: refused}}}\n"
                               "routes: [{path: /*, messages: [{when: {method: call}, policies: calls}]}]";

} // namespace

/// Names the request in a failure.
#define VERIFY_STATUS(answer, expected, request)                                                             \
    COMPARE_TEXT(concat(request, ": ", (answer).status), concat(request, ": ", expected))

class EvasionTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void byAnotherSpellingOfThePath()
    {
        Rig rig({.policy = oneRequestBy("ip", "[{path: /health}, {path: /v1/login, policies: api},"
                                              "{path: '/items/:id', policies: api}]")});
        rig.upstream.serve();
        QCOMPARE(rig.client.ask(httpRequest("GET /v1/login")).status, 200);
        for (const char *target :
             {"/V1/Login/", "//v1//login", "/v1/%6cogin", "/v1%2flogin", "/v1/./login", "/health/../v1/login",
              "/health/%2e%2e/v1/login", "/../v1/login", "/v1/login?a", "/v1/login#a", "/v1/login;a=b",
              "/v1;a/login",

              "/v1\\login", "/v1%5Clogin",

              "http://other.test/v1/login", "/items/a%2Fb", "/items/a\\b", "/items/..%2fhealth",

              "/items/;a"})
            VERIFY_STATUS(rig.gateway.ask(httpRequest(concat("GET ", target))), 429, target);
        for (const char *target :
             {"/v1/login%00", "/v1/%zzlogin", "/health/..;/v1/login", "/health\\..\\v1\\login",
              "/items/..\\health", "/health;%2f..%2fv1%2flogin"})
            VERIFY_STATUS(rig.gateway.ask(httpRequest(concat("GET ", target))), 400, target);
        QCOMPARE(rig.upstream.requests().size(), 1U);
        for (const char *target : {"/health;a", "/other/a%2fb"})
            COMPARE_TEXT(rig.client.ask(httpRequest(concat("GET ", target))).body,
                         concat("GET ", target, " HTTP/1.1"));
    }

    void byASpellingThatMeetsALooserRoute()
    {
        Rig rig({.policy = "policies: {none: {algorithm: concurrency, limit: 0}, many: {algorithm: "
                           "concurrency, limit: 9}}\n"
                           "routes: [{path: /*, headers: {X-Inside: '*'}}, {path: /*, headers: "
                           "{Authorization: bearer t}},"
                           "{path: '/items/:id', policies: none}, {path: /*, policies: many}]"});
        rig.upstream.serve();
        for (const char *target :
             {"/items/a%2Fb", "/items/a\\b", "/items/;a", "/items%2fa", "/x%2f..%2fitems/a"})
            VERIFY_STATUS(rig.client.ask(httpRequest(concat("GET ", target))), 429, target);
        QCOMPARE(rig.client.ask(httpRequest("GET /items/a", "X_Inside: 1\r\n")).status, 429);
        QCOMPARE(rig.client.ask(httpRequest("GET /items/a", "Authorization: Bearer t\r\n")).status, 200);
    }

    void byAnotherSpellingOfTheAddress()
    {
        Rig rig({.policy = oneRequestBy("ip"), .settings = "trustedProxies: 127.0.0.1"});
        rig.upstream.serve();
        const auto from = [&rig](std::string_view list) {
            return rig.client.ask(httpRequest("GET /", concat("X-Forwarded-For: ", list, "\r\n")));
        };
        QCOMPARE(from("203.0.113.7").status, 200);
        QCOMPARE(from("2001:db8::1").status, 200);
        for (const char *list :
             {"203.0.113.7:4711", "::ffff:203.0.113.7", "[::FFFF:cb00:7107]:80", "198.51.100.1, 203.0.113.7",
              "127.0.0.1, 203.0.113.7", "198.51.100.2\r\nX-Forwarded-For: 203.0.113.7",
              "203.0.113.7\r\nX_Forwarded_For: 198.51.100.3", "2001:0DB8:0:0::1", "[2001:db8::ffff]"})
            VERIFY_STATUS(from(list), 429, list);
    }

    void byAForgedAddress()
    {
        Rig rig({.policy = oneRequestBy("ip"), .settings = "trustedProxies: 127.0.0.9"});
        rig.upstream.serve();
        QCOMPARE(rig.client.ask(httpRequest("GET /")).status, 200);
        for (const char *header :
             {"X-Forwarded-For: 198.51.100.1", "X-Forwarded-For: 198.51.100.2, 127.0.0.9",
              "X-Real-IP: 198.51.100.3", "Forwarded: for=198.51.100.4"})
            VERIFY_STATUS(rig.client.ask(httpRequest("GET /", concat(header, "\r\n"))), 429, header);
    }

    void byAnotherSpellingOfTheHeader()
    {
        Rig rig({.policy = oneRequestBy("header:X-Api-Key")});
        rig.upstream.serve();
        const auto with = [&rig](std::string_view lines) {
            return rig.gateway.ask(httpRequest("GET /", concat(lines, "\r\n")));
        };
        QCOMPARE(with("X-Api-Key: k").status, 200);
        for (const char *lines :
             {"x-api-KEY: k", "X-Api-Key: \t k ", "X_Api_Key: k", "X-Api-Key:\r\nX-Api-Key: k"})
            VERIFY_STATUS(with(lines), 429, lines);
        for (const char *lines : {"X-Api-Key: fresh\r\nX-Api-Key: k", "X-Api-Key: fresh\r\nX_Api_Key: k"})
            VERIFY_STATUS(with(lines), 400, lines);

        // The upstream would see none of these keys, and serve each request as an anonymous one.
        QCOMPARE(with("X-Api-Key: one\r\nConnection: X-Api-Key").status, 200);
        QCOMPARE(with("X-Api-Key: two\r\nConnection: close, x-api-key").status, 429);
    }

    void byAnotherSpellingOfTheQueryOrCookie()
    {
        Rig rig({.policy = oneRequestBy("query:key")});
        rig.upstream.serve();
        QCOMPARE(rig.client.ask(httpRequest("GET /?key=a+b")).status, 200);
        for (const char *target : {"/?key=a%20b", "/?%6bey=%61+b", "/?other=1&key=a+b#c", "/?key=&key=a+b"})
            VERIFY_STATUS(rig.client.ask(httpRequest(concat("GET ", target))), 429, target);
        QCOMPARE(rig.gateway.ask(httpRequest("GET /?key=fresh&key=a+b")).status, 400);

        rig.gateway.setPolicy(oneRequestBy("cookie:id"));
        QCOMPARE(rig.client.ask(httpRequest("GET /", "Cookie: id=a\r\n")).status, 200);
        for (const char *line : {"cookie: id=\"a\"", "Cookie: b=1;id = %61", "Cookie: b=1\r\nCookie: id=a"})
            VERIFY_STATUS(rig.client.ask(httpRequest("GET /", concat(line, "\r\n"))), 429, line);
    }

    void byAnotherSpellingOfTheCredentials()
    {
        Rig rig({.policy = oneRequestBy("header:Authorization")});
        rig.upstream.serve();
        QCOMPARE(rig.client.ask(httpRequest("GET /", "Authorization: Bearer t\r\n")).status, 200);
        for (const char *value : {"bearer t", "BEARER   t"})
            VERIFY_STATUS(rig.client.ask(httpRequest("GET /", concat("Authorization: ", value, "\r\n"))), 429,
                          value);
    }

    void byAnotherOrAForgedToken()
    {
        const Issuer issuer("RS256");
        const std::string publicKey = issuer.pem(Issuer::Part::Public);
        const ScratchFolder folder;
        const ManualClock clock;
        const TestRuntime gateway(
            clock, oneRequestBy("claim:sub", "[{path: /*, policies: api, requireToken: true}]"), {},
            concat("jwt: {keyFiles: '", folder.write("key.pem", publicKey), "'}"));
        const auto with = [&gateway](std::string_view token) {
            return gateway.ask("GET /", concat("Authorization: Bearer ", token, "\r\n"));
        };
        QCOMPARE(with(issuer.token("{\"sub\":\"ann\"}")).status, 200);
        for (const char *claims : {"{ \"sub\": \"ann\", \"jti\": 2 }", "{\"sub\":\"\\u0061nn\"}"})
            VERIFY_STATUS(with(issuer.token(claims)), 429, claims);

        const std::string fresh = "{\"sub\":\"fresh\"}";
        for (const std::string &token :
             {concat(toBase64Url("{\"alg\":\"none\"}"), '.', toBase64Url(fresh), '.'),
              Issuer::hmacToken("{\"alg\":\"HS256\"}", fresh, publicKey), Issuer("RS256").token(fresh),
              Issuer("ES256").token(fresh)})
            VERIFY_STATUS(with(token), 401, token);
        QCOMPARE(gateway.api.requests().size(), 1U);
    }

    void byBatchingOrFragmentingMessages()
    {
        Rig rig({.policy = threeCalls});
        Wire server = rig.forward(handshakeRequest("/"));
        server.send(handshakeAnswer());
        QCOMPARE(rig.client.readHead().status, 101);
        const std::string batch = concat('[', callsOf(4), ']');
        for (const std::string &frames :
             {clientFrame(batch), clientFrame(batch, BinaryFrame),
              clientFrame(batch.substr(0, 30), FirstTextFragment) +
                  clientFrame(batch.substr(30), LastFragment),
              clientFrame(concat('[', callsOf(3), ",{\"\\u006dethod\":\"c\\u0061ll\"}]")),
              clientFrame(concat('[', callsOf(3), ",{\"method\":\"other\",\"method\":\"call\"}]")),
              clientFrame(concat(callsOf(1), '\n', callsOf(1), '[', callsOf(2), ']')),
              clientFrame(concat("{} 0 /**/ ", batch))}) {
            rig.client.send(frames);
            COMPARE_TEXT(readFrame(rig.client), "refused");
        }
        const std::string fitting = concat('[', callsOf(3), ']');
        rig.client.send(clientFrame(fitting) + clientFrame(callsOf(1)));
        COMPARE_TEXT(readFrame(server), fitting);
        COMPARE_TEXT(readFrame(rig.client), "refused");
    }
};

QTEST_GUILESS_MAIN(EvasionTest)
#include "evasion_test.moc"
