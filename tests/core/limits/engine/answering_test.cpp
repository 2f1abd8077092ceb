// What a client is told: rate-limit headers, response templates and CORS.
#include "tests/core/limits/engine/engine_fixture.h"
#include "tests/support/text_rows.h"

using namespace headgate;

namespace {

const char *const onePerMinute = "policies: {p: {algorithm: fixed-window, limit: 1, window: 1m}}\n"
                                 "routes: [{path: /*, policies: p}]\n";
const char *const preflight = "OPTIONS / | Origin: https://app.test | Access-Control-Request-Method: PUT | "
                              "Access-Control-Request-Headers: x-a";

} // namespace

class AnsweringTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void headersDescribeTheLimitNearestToRefusing_data()
    {
        const std::string classic =
            "X-RateLimit-Limit: 2\r\nX-RateLimit-Remaining: 1\r\nX-RateLimit-Reset: 1800000011\r\n";
        const std::string ietf =
            "RateLimit-Policy: \"wide\";q=9;w=60, \"near\";q=2;w=10, "
            "\"open\";q=5;qu=\"concurrent-requests\"\r\nRateLimit: \"near\";a=1;w=10\r\n";
        addTextRows({{"", classic},
                     {"headers: ietf", ietf},
                     {"headers: both", classic + ietf},
                     {"headers: none", ""}});
    }

    void headersDescribeTheLimitNearestToRefusing()
    {
        EngineFixture engine("policies: {wide: {algorithm: sliding-window, limit: 9, window: 1m},"
                             "near: {algorithm: fixed-window, limit: 2, window: 10s}, open: {algorithm: "
                             "concurrency, limit: 5}}\n"
                             "routes: [{path: /, policies: [wide, near, open]}]\n" +
                             rowInput());
        engine.clock.advance(1ms);
        COMPARE_TEXT(engine.send("GET /").headers.lines(), rowExpected());
    }

    void theDefaultRefusalSaysWhenToComeBack()
    {
        EngineFixture engine(onePerMinute);
        QCOMPARE(engine.forwardedOf(1, "GET /"), 1);
        engine.clock.advance(17500ms);
        const Reply reply = engine.send("GET /");
        QCOMPARE(reply.status, 429);
        COMPARE_TEXT(reply.headers.lines(),
                     "X-RateLimit-Limit: 1\r\nX-RateLimit-Remaining: 0\r\nX-RateLimit-Reset: 1800000060\r\n"
                     "Retry-After: 43\r\nCache-Control: no-store\r\nContent-Type: application/json\r\n");
        COMPARE_TEXT(reply.body,
                     R"({"error":"rate_limited","message":"Rate limit exceeded","retryAfter":43})");
    }

    void aResponseReplacesAndRemovesHeaders()
    {
        EngineFixture engine(concat(onePerMinute,
                                    "headers: ietf\nresponses: {limited: {status: 503, body: Busy,"
                                    "headers: {retry-after: 7, RateLimit-Policy: ''}}}"));
        QCOMPARE(engine.forwardedOf(1, "GET /"), 1);
        const Reply reply = engine.send("GET /");
        COMPARE_TEXT(concat(reply.status, ' ', reply.headers.lines(), reply.body),
                     "503 RateLimit: \"p\";a=0;w=60\r\nretry-after: 7\r\nCache-Control: "
                     "no-store\r\nContent-Type: text/plain; "
                     "charset=utf-8\r\nBusy");
    }

    void placeholdersAreFilledAndEscapedForWhereTheyLand_data()
    {
        addTextRows(
            {{"body: '${limit:p} ${used:p} ${remaining:p} ${percent:p} ${status:p} ${window:p} ${key:p}'",
              "3 1 2 33.3 healthy 60 192.0.2.1"},
             {"body: '${method} ${path} ${ip} ${timestamp} $${ip}'",
              "GET /info 192.0.2.1 2027-01-15T08:00:00.000Z ${ip}"},
             {"body: ['${used:p}', '${used:p} used', '${tenant}', '${claim:n}']", R"([1,"1 used",null,[1]])"},
             {"body: ['${claim:x}', 'is ${claim:x}']", "[\"<\\\"\\n\",\"is <\\\"\\n\"]"},
             {"body: '<b>${claim:x}', headers: {Content-Type: text/html}", "<b>&#60;&#34;\n"},
             {"body: '\"${claim:x}\"', headers: {Content-Type: application/json}", "\"<\\\"\\n\""},
             {"headers: {X-Echo: '${claim:x}'}", "<\"%0A"}});
    }

    void placeholdersAreFilledAndEscapedForWhereTheyLand()
    {
        EngineFixture engine(
            concat("policies: {p: {algorithm: fixed-window, limit: 3, window: 1m}}\n"
                   "routes: [{path: /info, respond: info}, {path: /, policies: p}]\nresponses: {info: {",
                   rowInput(), "}}"));
        QCOMPARE(engine.forwardedOf(1, "GET /"), 1);
        const Reply reply = engine.send("GET /info?q | claims {n: [1], x: \"<\\\"\\n\"}");
        COMPARE_TEXT(reply.body + reply.header("X-Echo"), rowExpected());
        QCOMPARE(engine.forwardedOf(9, "GET /"), 2);
    }

    void aPageCanReadARefusal()
    {
        EngineFixture engine(onePerMinute);
        const Reply forwarded = engine.send("GET / | Origin: https://app.test");
        COMPARE_TEXT(forwarded.header("Access-Control-Allow-Origin"), "");
        VERIFY_HOLDS(forwarded.header("Access-Control-Expose-Headers"), "X-RateLimit-Remaining");
        const Reply refused = engine.send("GET / | Origin: https://app.test");
        COMPARE_TEXT(refused.header("Access-Control-Allow-Origin"), "*");
        COMPARE_TEXT(refused.header("Access-Control-Expose-Headers"),
                     "X-RateLimit-Limit, X-RateLimit-Remaining, X-RateLimit-Reset, Retry-After");
    }

    void onlyListedOriginsGetPermission()
    {
        EngineFixture engine(concat(
            onePerMinute, "cors: {origins: 'https://App.test/', credentials: yes, preflights: answer}"));
        const Reply reply = engine.send(preflight);
        QCOMPARE(reply.status, 204);
        COMPARE_TEXT(reply.headers.lines(),
                     "Access-Control-Allow-Origin: https://app.test\r\nVary: Origin\r\n"
                     "Access-Control-Allow-Credentials: true\r\nAccess-Control-Allow-Methods: PUT\r\n"
                     "Access-Control-Allow-Headers: x-a\r\nAccess-Control-Max-Age: 600\r\n");
        QCOMPARE(engine.forwardedOf(1, "GET /"), 1);
        QVERIFY(engine.send("GET / | Origin: https://other.test").headers.lines().find("Access-Control") ==
                std::string::npos);
    }

    void preflightsAreFreeUnlessCounted()
    {
        QCOMPARE(EngineFixture(onePerMinute).forwardedOf(5, preflight), 5);
        QCOMPARE(EngineFixture(onePerMinute).forwardedOf(5, "OPTIONS /"), 1);
        QCOMPARE(EngineFixture(concat(onePerMinute, "cors: {preflights: count}")).forwardedOf(5, preflight),
                 1);
    }

    void anAnswerHasOneUuid()
    {
        EngineFixture engine(
            "responses: {r: {headers: {X-Id: '${uuid}'}, body: '${uuid}'}}\nroutes: [{path: /, respond: r}]");
        const Reply reply = engine.send("GET /");
        COMPARE_TEXT(reply.header("X-Id"), reply.body);
        QVERIFY(reply.body.size() == 36 && engine.send("GET /").body != reply.body);
    }

    void whatCanNeverPassIsPromisedNoWait_data()
    {
        addTextRows(
            {{"algorithm: sliding-window, window: 1m, limit: 5, cost: 6",
              "cost of 6 is above the whole limit of 5"},
             {"algorithm: token-bucket, window: 1m, limit: 9, burst: 2, cost: 3", "limit of 2, so no wait"},
             {"algorithm: decay, window: 1m, limit: 5, overrides: {192.0.2.1: 0}", "blocked"},
             {"algorithm: concurrency, limit: 0", "blocked"}});
    }
    void whatCanNeverPassIsPromisedNoWait()
    {
        const std::string rules =
            concat("routes: [{path: /, policies: p}]\npolicies: {p: {", rowInput(), "}}\n");
        EngineFixture engine(rules);
        const Reply reply = engine.send("GET /");
        QCOMPARE(reply.status, 429);
        QVERIFY(reply.headers.lines().find("Retry-After") == std::string::npos);
        VERIFY_HOLDS(reply.body, "\"retryAfter\":null");
        const Event event = engine.activity().events.at(0);
        VERIFY_HOLDS(event.cause, rowExpected());
        QCOMPARE(event.retryIn, Duration());

        engine.reload(rules + "responses: {limited: {headers: {Retry-After: '${retryAfter}'}}}");
        QVERIFY(engine.send("GET /").headers.lines().find("Retry-After") == std::string::npos);
        engine.reload(rules + "responses: {limited: {headers: {Retry-After: '60'}}}");
        COMPARE_TEXT(engine.send("GET /").header("Retry-After"), "60");
    }

    void theHeadersAreOfALimitThatTheRequestSpends()
    {
        EngineFixture engine("routes: [{path: /, policies: [writes, all]}]\npolicies:\n"
                             "  all: {algorithm: fixed-window, window: 1m, limit: 9}\n"
                             "  writes: {algorithm: fixed-window, window: 1m, limit: 1,\n"
                             "    cost: {bodyField: op, values: {write: 1}, default: 0}}");
        COMPARE_TEXT(engine.send("POST /", "op=write").header("X-RateLimit-Remaining"), "0");
        COMPARE_TEXT(engine.send("POST /", "op=read").header("X-RateLimit-Remaining"), "7");
    }

    void noRefusalMayBeStoredUnlessItsResponseSaysSo()
    {
        EngineFixture engine(
            "blocked: 10.0.0.1\nresponses: {page: {status: 200}, kept: {headers: {Cache-Control: "
            "max-age=5}}}\n"
            "policies: {p: {algorithm: concurrency, limit: 0}, k: {algorithm: concurrency, limit: 0, "
            "response: kept}}\n"
            "routes: [{path: /p, policies: p}, {path: /k, policies: k}, {path: /t, requireToken: true},\n"
            "  {path: /page, respond: page}]");
        for (const char *request : {"GET /p", "GET /t", "GET /%zz", "GET / | from 10.0.0.1"})
            COMPARE_TEXT(engine.send(request).header("Cache-Control"), "no-store");
        COMPARE_TEXT(engine.send("GET /k").header("Cache-Control"), "max-age=5");
        COMPARE_TEXT(engine.send("GET /page").header("Cache-Control"), "");
    }
};

QTEST_GUILESS_MAIN(AnsweringTest)
#include "answering_test.moc"
