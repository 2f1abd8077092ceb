// Which route a request meets, and which key it is counted by.
#include "tests/core/limits/engine/engine_fixture.h"
#include "tests/support/text_rows.h"

using namespace headgate;

class MatchingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theFirstRouteThatMatchesWins_data()
    {
        addTextRows({{"POST /login", "POST /login"},
                     {"POST /LOGIN/", "POST /login"},
                     {"POST //login?a=/b", "POST /login"},
                     {"POST /%6cogin", "POST /login"},
                     {"POST /a/./../login", "POST /login"},
                     {"POST /a/%2e%2E%2flogin", "POST /login"},
                     {"POST /../login", "POST /login"},
                     {"POST /%256cogin", "none"},
                     {"POST /logins", "none"},
                     {"GET /login", "none"},
                     {"HEAD /users/7", "GET /users/:id"},
                     {"GET /users/me", "GET /users/:id"},
                     {"PUT /users/me", "/users/me"},
                     {"GET /users", "/users/*"},
                     {"GET /users/7/posts", "/users/*"},
                     {"GET /usersx", "none"},
                     {"GET /", "/"},
                     {"GET /host | Host: A.Example.com.:8080", "/host"},
                     {"GET /host | Host: example.com", "none"},
                     {"GET /host | Host: badexample.com", "none"},
                     {"GET /header | x-plan: pro | X-Id: 1", "/header"},
                     {"GET /header | X-Plan: pro", "none"},
                     {"GET /inside | from 10.1.2.3", "/inside"},
                     {"GET /inside", "none"},
                     {"GET /socket | websocket", "/socket"},
                     {"GET /socket", "none"},
                     {"GET /member | claims {}", "/member"},
                     {"GET /member | expired", "none"}});
    }

    void theFirstRouteThatMatchesWins()
    {
        EngineFixture engine(
            "routes: [{path: /login, methods: post}, {path: '/users/:id', methods: GET},"
            "{path: /users/me}, {path: /users/*}, {path: /}, {path: /host, hosts: '*.example.com'},"
            "{path: /header, headers: {X-Plan: pro, X-Id: '*'}}, {path: /inside, addresses: 10.0.0.0/8},"
            "{path: /socket, protocol: websocket}, {path: /member, signedIn: true}]");
        const Reply reply = engine.send(rowInput());
        COMPARE_TEXT(reply.route, rowExpected());
        QCOMPARE(reply.status, Reply::forwarded);
    }

    void patternsAndExpressionsKeepTheirPlaceInTheOrder_data()
    {
        addTextRows({{"GET /assets/app.css", "/assets/*.css"},
                     {"GET /Assets/.CSS/", "/assets/*.css"},
                     {"GET /assets/first.css", "/assets/first.css"},
                     {"GET /assets/a/b.css", "/* ~ \\.(css|png)$"},
                     {"GET /a.png/", "/* ~ \\.(css|png)$"},
                     {"GET /%0a%ff.p%6eg?x", "/* ~ \\.(css|png)$"},
                     {"GET /a.pngs", "/*"},
                     {"GET /api", "/api*/*"},
                     {"GET /apiary/7", "/api*/*"},
                     {"GET /x/1/y", "/x/*/y"},
                     {"GET /x/y", "/*"},
                     {"GET /x/1/2/y", "/*"},
                     {"GET /news", "/* ~ ^/news/"},
                     {"GET /newsroom", "/*"},
                     {"GET /s*r", "/s%2ar"},
                     {"GET /star", "/*"},
                     {"GET /bot/7 | User-Agent: aBot", "/bot/:id"},
                     {"GET /bot/7 | User-Agent: x | user-agent: bot", "/bot/:id"},
                     {"GET /bot/7 | User_Agent: bot", "/*"},
                     {"GET /bot/7/8 | User-Agent: bot", "/*"},
                     {"GET /guest?v=2", "/guest"},
                     {"GET /guest?v=2 | Cookie: sid=1", "/*"},
                     {"GET /guest?v=22", "/*"},
                     {"GET /host | Host: U7.example.com:80", "/host"},
                     {"GET /host | Host: ux.example.com", "/*"}});
    }

    void patternsAndExpressionsKeepTheirPlaceInTheOrder()
    {
        EngineFixture engine(
            "routes: [{path: /assets/first.css}, {path: /assets/*.css}, {path: /*, matches: [{regex: "
            "'\\.(css|png)$'}]},"
            "{path: /api*/*}, {path: /x/*/y}, {path: /*, matches: [{regex: ^/news/}]}, {path: /s%2ar},"
            "{path: '/bot/:id', matches: [{in: 'header:User-Agent', regex: '(?i)bot'}]},"
            "{path: /guest, matches: [{in: 'cookie:sid', regex: ^$}, {in: 'query:v', regex: ^2$}]},"
            "{path: /host, matches: [{in: host, regex: '^u\\d+\\.'}]}, {path: /*}]");
        COMPARE_TEXT(engine.send(rowInput()).route, rowExpected());
    }

    void aKeyHasOneLabel_data()
    {
        const std::string abc = "sha256:ba7816bf8f01cfea4141"; // The first example of FIPS 180.
        addTextRows({{"ip;GET /a", "192.0.2.1"},
                     {"ip;GET /a | from ::ffff:192.0.2.7", "192.0.2.7"},
                     {"ip;GET /a | from 2001:db8:0:1:2::3", "2001:db8:0:1::/64"},
                     {"header:K;GET /a | k: abc", abc},
                     {"header:K|lower;GET /a | K: ABC", abc},
                     {"header:K;GET /a", "ip:192.0.2.1"},
                     {"header:K|public;GET /a | K: ip:192.0.2.1", "ip%3A192.0.2.1"},
                     {"query:k;GET /a?x=1&%6b=a%62c", abc},
                     {"query:k|public;GET /a?k=a+b%0a", "a b%0A"},
                     {"cookie:k;GET /a | Cookie: x=1; k=\"abc\"; k=2", abc},
                     {"claim:org.id;GET /a | claims {org: {id: 7}}", "7"},
                     {"claim:sub;GET /a | expired", "ip:192.0.2.1"},
                     {"param:id;GET /%41nn/", "ann"},
                     {"path;GET //A/?b", "/a"},
                     {"host;GET /a | Host: API.test:80", "api.test"},
                     {"everyone;GET /a", "everyone"},
                     {"tenant;GET /a | X-Tenant: acme", "acme"},
                     {"tenant;GET /a", "ip:192.0.2.1"},
                     {"tenant', 'claim:app;GET /a | X-Tenant: a,b | claims {app: c}", "a%2Cb,c"}});
    }

    void aKeyHasOneLabel()
    {
        const std::string input = rowInput();
        std::string_view request = input;
        EngineFixture engine(concat("tenant: header:X-Tenant\nroutes: [{path: '/:id', policies: p}]\n"
                                    "policies: {p: {algorithm: concurrency, limit: 1, key: ['",
                                    takeUntil(request, ';'), "']}}"));
        COMPARE_TEXT(engine.send(request).key, rowExpected());
    }

    void aRequestThatCouldBeReadTwoWaysIsBad_data()
    {
        addTextRows({{"GET /%zz", "400"},
                     {"GET /a%00", "400"},
                     {"GET /%", "400"},
                     {"GET / | K: a | K: b", "400"},
                     {"GET / | K: a | K: a", "0"},
                     {"GET /?k=a&k=b", "400"},
                     {"GET /?j=a&j=b", "0"}});
    }

    void aRequestThatCouldBeReadTwoWaysIsBad()
    {
        EngineFixture engine(
            "routes: [{path: /*, policies: p}]\n"
            "policies: {p: {algorithm: concurrency, limit: 1, key: ['header:K', 'query:k']}}");
        COMPARE_TEXT(concat(engine.send(rowInput()).status), rowExpected());
    }

    void aTokenComesFromTheFirstPlaceThatHasOne()
    {
        const std::array<HeaderField, 3> headers{{{"authorization", "bearer  one"},
                                                  {"Sec-WebSocket-Protocol", "chat, access_token, two"},
                                                  {"X-Token", "three"}}};
        Request request;
        request.target = "/?token=four";
        request.headers = headers;
        std::string found;
        for (const char *place : {"bearer", "subprotocol:access_token", "header:X-Token", "query:token"}) {
            const std::array sources{must(TokenSource::parse("cookie:none")), must(TokenSource::parse(place)),
                                     TokenSource()};
            append(found, request.token(sources).text, ' ');
        }
        COMPARE_TEXT(found, "one two three four ");
    }
};

QTEST_GUILESS_MAIN(MatchingTest)
#include "matching_test.moc"
