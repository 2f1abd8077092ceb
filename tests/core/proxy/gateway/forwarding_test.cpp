// What reaches the upstream and the client, and on which connections.
#include "tests/harness/certificates.h"
#include "tests/harness/rig.h"

using namespace headgate;

class ForwardingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void clientsShareOneUpstreamConnection()
    {
        Rig rig;
        rig.upstream.serve();
        COMPARE_TEXT(rig.client.ask(httpRequest("GET /a")).body, "GET /a HTTP/1.1");
        COMPARE_TEXT(rig.client.ask(httpRequest("POST /b", "", "body")).body, "POST /b HTTP/1.1");
        Wire other = rig.gateway.connect();
        COMPARE_TEXT(other.ask(httpRequest("GET /c", "Connection: close\r\n")).header("Connection"), "close");
        COMPARE_TEXT(other.takeRest(), "");
        QCOMPARE(rig.client.ask(httpRequest("GET /d")).status, 200);
        QCOMPARE(rig.upstream.connections(), 1U);
        COMPARE_TEXT(rig.upstream.requests()[1].body, "body");
    }

    void pipelinedRequestsAreAnsweredInOrder()
    {
        Rig rig({.policy = "policies: {none: {algorithm: fixed-window, limit: 0, window: 1m}}\n"
                           "routes: [{path: /refused, policies: [none]}]"});
        rig.upstream.serve();
        std::string burst;
        for (int i = 0; i < 300; ++i)
            burst += httpRequest(i % 3 == 1 ? "POST /refused" : concat("POST /", i), "",
                                 httpRequest("GET /inner"));
        rig.client.send(burst);
        for (int i = 0; i < 300; ++i) {
            const Message answer = rig.client.read();
            QCOMPARE(answer.status, i % 3 == 1 ? 429 : 200);
            if (answer.status == 200)
                COMPARE_TEXT(answer.body, concat("POST /", i, " HTTP/1.1"));
        }
        QCOMPARE(rig.upstream.requests().size(), 200U);
    }

    void answersWithoutABodyKeepBothConnections()
    {
        struct Case {
            const char *request, *head, *length;
        };
        Rig rig;
        Wire server = rig.forward(httpRequest("GET /"));
        server.send(httpAnswer(""));
        QCOMPARE(rig.client.read().status, 200);
        for (const Case &each : {Case{"HEAD /", "200 OK\r\nContent-Length: 42", "42"},
                                 {"HEAD /", "200 OK\r\nTransfer-Encoding: chunked", ""},
                                 {"HEAD /", "200", ""},
                                 {"GET /", "204 No Content", ""},
                                 {"GET /", "204 No Content\r\nContent-Length: 0", ""},
                                 {"GET /", "304 Not Modified\r\nContent-Length: 42", "42"},
                                 {"GET /", "200 OK\r\nContent-Length: 0", "0"}}) {
            rig.client.send(httpRequest(each.request));
            COMPARE_TEXT(server.read().firstLine, concat(each.request, " HTTP/1.1"));
            server.send(concat("HTTP/1.1 ", each.head, "\r\n\r\n"));
            const Message answer = rig.client.readHead();
            QCOMPARE(answer.status, std::stoi(each.head));
            COMPARE_TEXT(answer.header("Content-Length"), each.length);
        }
    }

    void interimAnswersPrecedeTheBodyAndTheFinalAnswer()
    {
        Rig rig;
        Wire server = rig.forward(httpRequest("PUT /", "Expect: 100-continue\r\nContent-Length: 4\r\n"));
        COMPARE_TEXT(rig.forwarded.header("Expect"), "100-continue");
        server.send("HTTP/1.1 100 Continue\r\n\r\n");
        QCOMPARE(rig.client.read().status, 100);
        rig.client.send("body");
        COMPARE_TEXT(server.take(4), "body");
        server.send("HTTP/1.1 103 Early Hints\r\nLink: </a.css>\r\n\r\n" + httpAnswer("done"));
        COMPARE_TEXT(rig.client.read().header("Link"), "</a.css>");
        COMPARE_TEXT(rig.client.read().body, "done");
    }

    void anHttp10ClientGetsNeitherChunksNorInterimAnswers()
    {
        Rig rig;
        Wire server = rig.forward("GET / HTTP/1.0\r\nConnection: keep-alive\r\n\r\n");
        COMPARE_TEXT(rig.forwarded.header("Via"), "1.0 headgate");
        server.send("HTTP/1.1 103 Early Hints\r\n\r\n" + httpAnswer("first"));
        COMPARE_TEXT(rig.client.read().header("Connection"), "keep-alive");

        rig.client.send("GET / HTTP/1.0\r\nConnection: keep-alive\r\n\r\n");
        QVERIFY(server.read().isComplete);
        server.send("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n1\r\nc\r\n0\r\n\r\n");
        COMPARE_TEXT(rig.client.readHead().header("Connection"), "close");
        COMPARE_TEXT(rig.client.takeRest(), "abc");
    }

    void hopByHopHeadersStopAndRepeatedOnesPass()
    {
        const std::string lines = "Connection: X-Hop\r\nConnection: x-other\r\nX-Hop: 1\r\nX-Other: 1\r\n"
                                  "Keep-Alive: timeout=5\r\nProxy-Authorization: a\r\nProxy-Connection: a\r\n"
                                  "TE: gzip\r\nUpgrade: h2c\r\n"
                                  "Set-Cookie: a=1\r\nX-Empty:\r\nSet-Cookie: b=2, c\r\n";
        Rig rig;
        Wire server = rig.forward(httpRequest("GET /", lines));
        server.send(httpAnswer("", lines));
        for (const Message &message : {rig.forwarded, rig.client.read()}) {
            for (const char *name : {"Connection", "X-Hop", "X-Other", "Keep-Alive", "Proxy-Authorization",
                                     "Proxy-Connection", "TE", "Upgrade"})
                COMPARE_TEXT(message.header(name), "");
            COMPARE_TEXT(message.header("Set-Cookie"), "a=1|b=2, c");
            QVERIFY(contains(message.fields, std::pair<std::string, std::string>("X-Empty", "")));
        }
    }

    void onlyATrustedProxyMayStateTheOrigin()
    {
        const auto originSeen = [](const char *settings) {
            Rig rig({.settings = settings});
            rig.forward(httpRequest("GET /", "X-Forwarded-For: 192.0.2.1\r\nX-Forwarded-For: 192.0.2.2\r\n"
                                             "X-Forwarded-Proto: https\r\nX-Forwarded-Host: outer.test\r\n"
                                             "Forwarded: for=a\r\nX-Real-IP: b\r\nX_Forwarded_For: c\r\n"));
            std::string seen;
            for (const char *name : {"X-Forwarded-For", "X-Forwarded-Proto", "X-Forwarded-Host", "Forwarded",
                                     "X-Real-IP", "X_Forwarded_For"})
                append(seen, rig.forwarded.header(name), ';');
            return seen;
        };
        COMPARE_TEXT(originSeen(""), "127.0.0.1;http;gateway.test;;;;");
        COMPARE_TEXT(originSeen("trustedProxies: [127.0.0.0/8]"),
                     "192.0.2.1, 192.0.2.2, 127.0.0.1;https;outer.test;for=a;b;c;");
    }

    void theHostIsTheUpstreamsUnlessTheSettingsSayOtherwise()
    {
        for (const auto &[setting, expected] :
             {std::pair("upstream", ""), {"client", "gateway.test"}, {"api.test", "api.test"}}) {
            Rig rig({.upstream = concat("{url: 'http://@', host: ", setting, '}')});
            rig.forward(httpRequest("GET /"));
            COMPARE_TEXT(rig.forwarded.header("Host"),
                         *expected ? expected : concat("127.0.0.1:", rig.upstream.port()));
        }
    }

    void theTargetGoesUnchangedBelowTheBasePath()
    {
        Rig rig({.upstream = "http://@/base/"});
        rig.upstream.serve([&rig](const Message &request) {
            return httpAnswer(request.firstLine,
                              concat("Location: ", rig.upstream.url(), "/base/next?a\r\n"));
        });
        const Message answer = rig.client.ask(httpRequest("GET //A/%2e/b/../c%20?x=%2F&y"));
        COMPARE_TEXT(answer.body, "GET /base//A/%2e/b/../c%20?x=%2F&y HTTP/1.1");
        COMPARE_TEXT(answer.header("Location"), "http://gateway.test/next?a");
        COMPARE_TEXT(rig.client.ask(httpRequest("GET http://gateway.test?q")).body, "GET /base/?q HTTP/1.1");
        QCOMPARE(rig.client.ask(httpRequest("GET /a/%2e%2e/../secret")).status, 400);
        QCOMPARE(rig.upstream.requests().size(), 2U);
    }

    void anAnswerDoesNotShowTheUpstreamsAddress()
    {
        Rig rig({.upstream = "{url: 'http://@/base', host: 'app.inner:3000'}"});
        rig.upstream.serve([](const Message &request) { return httpAnswer("", request.body + "\r\n"); });
        for (const auto &[sent, wanted] : std::vector<std::pair<std::string, std::string>>{
                 {"Location: https://app.inner:3000/base/a?b", "http://gateway.test/a?b"},
                 {"Location: //APP.inner:3000/base", "http://gateway.test/"},
                 {"Location: https://app.inner:30001/base/a", "https://app.inner:30001/base/a"},
                 {"Location: https://gateway.test/a", "https://gateway.test/a"},
                 {"Content-Location: /base/a", "/a"},
                 {"Refresh: 5; URL='http://app.inner:3000/base/a'", "5; URL='http://gateway.test/a'"},
                 {"Refresh: 0;/base/a", "0;/a"},
                 {"Refresh: 5", "5"},
                 {"Set-Cookie: path=/base; Domain=.app.inner; path=/base/a; Secure",
                  "path=/base; Domain=gateway.test; path=/a; Secure"},
                 {"Set-Cookie: a=b; Path=/base", "a=b; Path=/"},
                 {"Set-Cookie: a=b; Domain=other.test; Path=/basement",
                  "a=b; Domain=other.test; Path=/basement"}})
            COMPARE_TEXT(
                rig.client.ask(httpRequest("POST /", {}, sent)).header(sent.substr(0, sent.find(':'))),
                wanted);
    }

    void aRouteChoosesItsUpstream()
    {
        FakeUpstream files;
        files.serve([](const Message &) { return httpAnswer("a file"); });
        Rig rig({.policy = "routes: [{path: /files/:name, upstream: files}]",
                 .otherUpstream = "files: " + files.url()});
        rig.upstream.serve();
        COMPARE_TEXT(rig.client.ask(httpRequest("GET /files/a")).body, "a file");
        COMPARE_TEXT(rig.client.ask(httpRequest("GET /other")).body, "GET /other HTTP/1.1");
    }

    void tlsWorksOnBothSidesWithSni()
    {
        const Certificate front = m_authority.issue("DNS:gateway.test");
        const Certificate back = m_authority.issue("DNS:api.test");
        Rig rig(
            {.upstream = concat("{url: 'https://@', serverName: api.test, caFile: ", m_authority.file(), '}'),
             .listener = concat("{address: '127.0.0.1:0', certificateFile: ", front.file,
                                ", keyFile: ", front.keyFile, '}')});
        QCOMPARE(rig.gateway.ask(httpRequest("GET /in-the-clear")).status, 0);
        QVERIFY(rig.client.startClientTls(m_authority.file(), "gateway.test"));
        rig.client.send(httpRequest("POST /a", "", "one") +
                        httpRequest("POST /b", "Connection: close\r\n", "two"));
        Wire server = rig.upstream.accept();
        QVERIFY(server.startServerTls(back.file, back.keyFile));
        COMPARE_TEXT(server.serverName(), "api.test");
        for (const char *body : {"one", "two"}) {
            const Message request = server.read();
            COMPARE_TEXT(request.header("X-Forwarded-Proto"), "https");
            server.send(httpAnswer(request.body));
            COMPARE_TEXT(rig.client.read().body, body);
        }
        COMPARE_TEXT(rig.client.takeRest(), "");
    }

    void anUpstreamMustProveItsName()
    {
        struct Case {
            Certificate shown;
            std::string caFile;
            int status;
        };
        CertificateAuthority stranger;
        const Certificate right = m_authority.issue("IP:127.0.0.1");
        for (const Case &each : {Case{right, m_authority.file(), 200},
                                 {m_authority.issue("DNS:other.test"), m_authority.file(), 502},
                                 {stranger.issue("IP:127.0.0.1"), m_authority.file(), 502},
                                 {right, "", 502}}) {
            Rig rig({.upstream = each.caFile.empty()
                                     ? "https://@"
                                     : concat("{url: 'https://@', caFile: ", each.caFile, '}')});
            rig.client.send(httpRequest("GET /"));
            Wire server = rig.upstream.accept();
            const bool wasAsked =
                server.startServerTls(each.shown.file, each.shown.keyFile) && server.read().isComplete;
            QCOMPARE(wasAsked, each.status == 200);
            server.send(httpAnswer(""));
            QCOMPARE(rig.client.read().status, each.status);
            if (!wasAsked)
                VERIFY_HOLDS(rig.gateway.activity().events.at(0).cause, "TLS failed");
        }
    }

    void anUpstreamsOwnRefusalKeepsItsOwnHeaders()
    {
        Rig rig({.policy = "routes: [{path: /*, policies: p}]\n"
                           "policies: {p: {algorithm: fixed-window, limit: 99, window: 1m}}"});
        Wire server = rig.forward(httpRequest("GET /"));
        server.send(httpAnswer("", "X-RateLimit-Remaining: 0\r\nRetry-After: 7\r\n", 429));
        const Message answer = rig.client.read();
        COMPARE_TEXT(concat(answer.header("X-RateLimit-Remaining"), ' ', answer.header("Retry-After"), ' ',
                            answer.header("X-RateLimit-Limit")),
                     "0 7 ");
    }

private:
    CertificateAuthority m_authority;
};

QTEST_GUILESS_MAIN(ForwardingTest)
#include "forwarding_test.moc"
