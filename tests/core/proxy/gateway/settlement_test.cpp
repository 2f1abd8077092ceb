// Charges that the answer settles, keys from a body, and bans, through real sockets.
#include "tests/harness/rig.h"
#include "tests/harness/socket_wire.h"

using namespace headgate;

namespace {

/// `/used` tells the count, and charges nothing.
std::string policyWith(std::string_view fields, std::string_view route = {})
{
    return concat("policies: {p: {algorithm: sliding-window, window: 10m, ", fields, "}}\n",
                  "responses: {used: {status: 200, body: '${used:p}'}}\n",
                  "routes: [{path: /used, respond: used}, {path: /*, policies: p", route, "}]");
}

const std::string tokens = policyWith(
    "limit: 1000, cost: {answerFields: usage.total, reserveField: max_tokens}", ", askForUsage: true");
const std::string logins = policyWith("limit: 1, key: body:username|lower, countStatus: [401]");
const char *const streamHead =
    "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\nTransfer-Encoding: chunked\r\n\r\n";
const char *const asJson = "Content-Type: application/json\r\n";

std::string chunkOf(std::string_view bytes)
{
    return concat(QByteArray::number(std::ssize(bytes), 16).toStdString(), "\r\n", bytes, "\r\n");
}

std::string usedIn(Rig &rig)
{
    rig.gateway.waitForWorkers();
    return rig.gateway.ask(httpRequest("GET /used")).body;
}

std::string kindsIn(Rig &rig)
{
    std::string kinds;
    for (const Event &event : rig.gateway.activity().events)
        append(kinds, namesOf(event.kind).at(static_cast<std::size_t>(event.kind)), ' ');
    return kinds;
}

std::string refuseAll(const Message &request)
{
    return httpAnswer("", {}, request.body.find("right") == std::string::npos ? 401 : 200);
}

} // namespace

class SettlementTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void aStreamFlowsOnUnchangedAndIsSettledAtItsEnd()
    {
        Rig rig({.policy = tokens});
        rig.client.send(httpRequest("POST /", "Accept-Encoding: br, gzip;q=0.5, zstd\r\n",
                                    R"({"max_tokens":300,"stream":true})"));
        Wire server = rig.upstream.accept();
        const Message forwarded = server.read();
        COMPARE_TEXT(forwarded.body,
                     R"({"max_tokens":300,"stream":true,"stream_options":{"include_usage":true}})");
        COMPARE_TEXT(forwarded.header("Accept-Encoding"), "gzip;q=0.5");
        server.send(streamHead);
        COMPARE_TEXT(rig.client.readHead().header("X-RateLimit-Remaining"), "700");
        for (const char *piece : {"data: {\"usa", "ge\":{\"total\":4", "2}}\n\n"}) {
            server.send(chunkOf(piece));
            COMPARE_TEXT(rig.client.readChunk(), piece);
        }
        COMPARE_TEXT(usedIn(rig), "300");
        server.send(chunkOf(""));
        COMPARE_TEXT(rig.client.readChunk(), "");
        COMPARE_TEXT(usedIn(rig), "42");
        COMPARE_TEXT(kindsIn(rig), "");
    }

    void aClientThatLeavesPaysItsReservationOrMore()
    {
        Rig rig({.policy = tokens});
        for (const auto &[stated, total] : {std::pair(42, "300"), std::pair(400, "700")}) {
            Wire client = rig.gateway.connect();
            client.send(httpRequest("POST /", {}, R"({"max_tokens":300})"));
            Wire server = rig.upstream.accept();
            server.read();
            server.send(streamHead + chunkOf(concat("data: {\"usage\":{\"total\":", stated, "}}\n\n")));
            client.readHead();
            client.readChunk();
            client.abort();
            server.takeRest();
            COMPARE_TEXT(usedIn(rig), total);
        }
    }

    void aCostThatIsNeverFoundIsAnEvent()
    {
        Rig rig({.policy = tokens});
        rig.upstream.serve([](const Message &request) {
            return httpAnswer("{}", {}, request.firstLine.starts_with("PUT") ? 500 : 200);
        });
        QCOMPARE(rig.client.ask(httpRequest("PUT /", {}, R"({"max_tokens":300})")).status, 500);
        COMPARE_TEXT(usedIn(rig) + kindsIn(rig), "0");
        // A prompt may be larger than other bodies that are read.
        QCOMPARE(
            rig.client.ask(httpRequest("POST /", {}, R"({"max_tokens":300})" + std::string(3 << 20, ' ')))
                .status,
            200);
        COMPARE_TEXT(usedIn(rig), "300");
        COMPARE_TEXT(kindsIn(rig), "cost-missing ");
    }

    void theGatewaysOwnErrorIsAStatusLikeAnyOther()
    {
        Rig rig({.policy = policyWith("limit: 5, countStatus: [2xx, 3xx, 4xx]")});
        rig.upstream.refuseConnections();
        QCOMPARE(rig.client.ask(httpRequest("GET /")).status, 502);
        COMPARE_TEXT(usedIn(rig), "0");
    }

    void aGuessIsCountedEvenIfItsSenderDoesNotWait()
    {
        Rig rig({.policy = policyWith("limit: 5, countStatus: 401")});
        Wire server = rig.forward(httpRequest("GET /"));
        rig.client.abort();
        server.takeRest();
        COMPARE_TEXT(usedIn(rig), "1");
    }

    void aHandshakeIsSettledWhileItsSocketIsOpen()
    {
        Rig rig({.policy = policyWith("limit: 5, countStatus: 401")});
        Wire server = rig.forward(handshakeRequest("/"));
        COMPARE_TEXT(usedIn(rig), "1");
        server.send(handshakeAnswer());
        QCOMPARE(rig.client.readHead().status, 101);
        COMPARE_TEXT(usedIn(rig), "0");
    }

    void noSpellingOfAFieldOpensAWayRound()
    {
        Rig rig({.policy = logins});
        rig.upstream.serve(refuseAll);
        const auto statusOf = [&rig](std::string_view headers, std::string_view body,
                                     std::string_view target = "POST /") {
            return rig.gateway.ask(httpRequest(target, headers, body)).status;
        };
        for (int i = 0; i < 3; ++i)
            QCOMPARE(statusOf(asJson, R"({"username":"jörg","password":"right"})"), 200);
        QCOMPARE(statusOf(asJson, R"({"username":"jörg"})"), 401);

        for (const char *body :
             {R"({"username":"JÖRG"})", R"({"username":" jörg\t"})", R"({"username":"jo\u0308rg"})",
              R"({"username":"\uff4aörg"})", R"({"user\u006eame":"jörg"})", R"({"UserName":"jörg"})",
              R"({"username":["jörg"]})", R"({"username":"","username":"jörg"})", "{username:'jörg',}"})
            QVERIFY2(statusOf(asJson, body) == 429, body);
        const char *const asForm = "Content-Type: application/x-www-form-urlencoded\r\n";
        for (const char *body : {"username=j%C3%B6rg", "a=1&user%6eame=+J%C3%96RG", "username[]=j%C3%B6rg"})
            QVERIFY2(statusOf(asForm, body) == 429, body);
        QCOMPARE(statusOf("Content-Type: multipart/form-data; boundary=b\r\n",
                          "--b\r\nContent-Disposition: form-data; name=\"username\"\r\n\r\njörg\r\n--b--"),
                 429);
        QCOMPARE(statusOf({}, {}, "GET /?username=j%C3%B6rg"), 429);

        for (const char *body : {R"({"username":"x","username":"jörg"})",
                                 R"({"username":"x","USERNAME":"jörg"})", R"({"username":{"$eq":"jörg"}})",
                                 R"({"username":[["jörg"]]})", R"([{"username":"x"},{"username":"jörg"}])"})
            QVERIFY2(statusOf(asJson, body) == 400, body);
        QCOMPARE(statusOf(asForm, "username=x&username=j%C3%B6rg"), 400);
        QCOMPARE(statusOf(asJson, R"({"username":"jörg"})", "POST /?username=x"), 400);
        QCOMPARE(statusOf("Content-Encoding: br\r\n", "?"), 415);

        QCOMPARE(statusOf(asJson, R"({"username":"other"})"), 401);
        QCOMPARE(rig.upstream.requests().size(), 5U);
        for (const Event &event : rig.gateway.activity().events)
            QVERIFY2(event.key.empty() || event.key.starts_with("sha256:"), event.key.c_str());
    }

    void aBanHoldsOnItsRoutesOrOnAll()
    {
        for (const bool everywhere : {false, true}) {
            Rig rig({.policy = concat("policies: {p: {algorithm: fixed-window, limit: 1, window: 1s, ban: "
                                      "{for: 15m, everywhere: ",
                                      everywhere ? "true" : "false",
                                      "}}}\nroutes: [{path: /login, policies: p}, {path: /free}]")});
            rig.upstream.serve();
            const auto ask = [&rig](std::string_view path, int from = 1) {
                return Wire::to(rig.gateway.port(), from).ask(httpRequest(concat("GET ", path)));
            };
            QCOMPARE(ask("/login").status, 200);
            COMPARE_TEXT(concat(ask("/free").status, ask("/free").header("X-RateLimit-Limit")), "200");
            COMPARE_TEXT(ask("/login").header("Retry-After"), "900");
            COMPARE_TEXT(kindsIn(rig), "refusal ban ");
            rig.gateway.clock.advance(10min);
            const Message banned = ask("/login");
            COMPARE_TEXT(banned.header("Retry-After") + ' ' + banned.header("X-RateLimit-Remaining"),
                         "300 0");
            for (const char *path : {"/free", "/on-no-route"})
                QCOMPARE(ask(path).status, everywhere ? 429 : 200);
            QCOMPARE(ask("/login", 2).status, 200);
            rig.gateway.clock.advance(5min);
            QCOMPARE(ask("/login").status, 200);
        }
    }

    void aSocketThatFloodsCannotComeBackUntilItsBanEnds()
    {
        Rig rig({.policy = "policies: {p: {algorithm: fixed-window, limit: 1, window: 1s, ban: {for: 1m}}}\n"
                           "routes: [{path: /*, messages: [{policies: p}]}]"});
        Wire server = rig.forward(handshakeRequest("/"));
        server.send(handshakeAnswer());
        QCOMPARE(rig.client.readHead().status, 101);
        rig.client.send(clientFrame("one") + clientFrame("two"));
        COMPARE_TEXT(readFrame(server), "one");
        VERIFY_HOLDS(readFrame(server), "close 1008");
        server.close();
        COMPARE_TEXT(readFrame(rig.client), "close 1008 Rate limit exceeded");
        rig.gateway.clock.advance(59s);
        COMPARE_TEXT(rig.gateway.ask(handshakeRequest("/")).header("Retry-After"), "1");
        rig.gateway.clock.advance(1s);
        Wire again = rig.gateway.connect();
        again.send(handshakeRequest("/"));
        COMPARE_TEXT(rig.upstream.accept().readHead().firstLine, "GET / HTTP/1.1");
    }
};

QTEST_GUILESS_MAIN(SettlementTest)
#include "settlement_test.moc"
