// What becomes of a request when the upstream fails, or when either side takes too long.
#include "tests/harness/rig.h"

using namespace headgate;

namespace {

/// Only the named timeout is within a test's reach. It is 10 s.
GatewaySetup withTimeout(std::string_view shortOne, std::string upstream = {})
{
    std::string settings = "timeouts:\n";
    for (const char *name :
         {"clientHeader", "clientIdle", "clientStall", "connect", "response", "stream", "upstreamIdle"})
        append(settings, "  ", name, name == shortOne ? ": 10s\n" : ": 1d\n");
    return {.upstream = std::move(upstream), .settings = settings};
}

bool isHeardOnlyAfterTheTimeout(Rig &rig, Wire &wire)
{
    rig.gateway.waitForWorkers();
    rig.gateway.clock.advance(10s - 1ms);
    return rig.gateway.hasSentNothing(wire) && rig.gateway.advanceUntilHeard(wire, 1s) <= 1min;
}

/// Leaves one idle connection in the gateway's pool, and returns its other end.
Wire pooledConnection(Rig &rig)
{
    Wire server = rig.forward(httpRequest("GET /first"));
    server.send(httpAnswer(""));
    rig.client.read();
    return server;
}

} // namespace

class UpstreamFailureTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void anUnreachableUpstreamIsA502ThatOnlyTheOperatorCanLocate()
    {
        Rig rig;
        rig.upstream.refuseConnections();
        for (const char *body : {"", "body", ""}) {
            const Message answer = rig.client.ask(httpRequest("POST /", "", body));
            QCOMPARE(answer.status, 502);
            QVERIFY(answer.body.find("127.0.0.1") == std::string::npos);
        }
        VERIFY_HOLDS(rig.gateway.activity().events.at(0).cause, rig.upstream.url());
        QCOMPARE(rig.gateway.activity().counts.upstreamFaults, 3U);
    }

    void anAnswerThatIsNotHttpIsA502()
    {
        Rig rig;
        for (const std::string &bytes : std::vector<std::string>{
                 "", "SSH-2.0-OpenSSH\r\n\r\n", "HTTP/1.1 200 OK\r\nX-Cut: ", "HTTP/1.1 099 Low\r\n\r\n",
                 "HTTP/1.1 101 Switching Protocols\r\nUpgrade: h2c\r\n\r\n",
                 httpAnswer("ab", "Content-Length: 1\r\n"),
                 httpAnswer("ab", "Transfer-Encoding: chunked\r\n"), httpAnswer("", "X-Folded: a\r\n b\r\n"),
                 httpAnswer("", "X-Big: " + std::string(70'000, 'a') + "\r\n")}) {
            rig.forward(httpRequest("GET /")).send(bytes);
            QVERIFY2(rig.client.read().status == 502, bytes.substr(0, 80).c_str());
        }
    }

    void anAnswerThatBreaksOffNeverLooksComplete()
    {
        for (const auto &[rest, resets] : {std::pair("Content-Length: 9\r\n\r\npart", false),
                                           {"Transfer-Encoding: chunked\r\n\r\n4\r\npart\r\n", false},
                                           {"Transfer-Encoding: chunked\r\n\r\n4\r\npart\r\nxyz\r\n", false},
                                           {"Content-Length: 9\r\n\r\npart", true}}) {
            Rig rig;
            Wire server = rig.forward(httpRequest("GET /"));
            server.send(concat("HTTP/1.1 200 OK\r\n", rest));
            QVERIFY(rig.client.hasNews(testTimeout));
            resets ? server.abort() : server.close();
            const Message answer = rig.client.read();
            COMPARE_TEXT(answer.body, "part");
            QVERIFY2(!answer.isComplete, rest);
        }
    }

    void anAnswerWithoutALengthIsIncompleteAfterAReset()
    {
        if (currentTransport() == Transport::Portable)
            QSKIP("QTcpSocket reports a reset as it does a close");
        Rig rig;
        Wire server = rig.forward(httpRequest("GET /"));
        server.send("HTTP/1.1 200 OK\r\n\r\npart");
        QCOMPARE(rig.client.readHead().status, 200);
        COMPARE_TEXT(rig.client.readChunk(), "part");
        server.abort();
        COMPARE_TEXT(rig.client.takeRest(), "");
    }

    void anIdleConnectionThatEndsOrSpeaksIsNotUsedAgain()
    {
        for (const bool speaks : {false, true}) {
            Rig rig;
            Wire idle = pooledConnection(rig);
            speaks ? void(idle.send(httpAnswer("unasked"))) : idle.endWriting();
            COMPARE_TEXT(idle.takeRest(), "");
            rig.forward(httpRequest("POST /")).send(httpAnswer("fresh"));
            COMPARE_TEXT(rig.client.read().body, "fresh");
        }
    }

    void aConnectionIsNotPooledAfterCloseOrSurplusBytes()
    {
        Rig rig;
        for (const std::string &bytes :
             {httpAnswer("a", "Connection: close\r\n"), httpAnswer("a") + httpAnswer("b")}) {
            Wire server = rig.forward(httpRequest("GET /"));
            server.send(bytes);
            COMPARE_TEXT(rig.client.read().body, "a");
            COMPARE_TEXT(server.takeRest(), "");
        }
    }

    void onlyAnIdempotentRequestIsRepeatedAndOnlyOnce()
    {
        for (const std::string_view request : {"PUT /", "POST /"}) {
            Rig rig;
            Wire stale = pooledConnection(rig);
            rig.client.send(httpRequest(request, "", "body"));
            QVERIFY(stale.read().isComplete);
            stale.close();
            if (request == "PUT /")
                COMPARE_TEXT(rig.upstream.accept().read().body, "body");
            QCOMPARE(rig.client.read().status, 502);
            QVERIFY(!rig.upstream.isDialled());
        }
    }

    void anUpstreamThatNeverFinishesConnectingIsA504()
    {
        Rig rig(withTimeout("connect", "https://@"));
        rig.client.send(httpRequest("GET /"));
        const Wire silent = rig.upstream.accept();
        QVERIFY(isHeardOnlyAfterTheTimeout(rig, rig.client));
        QCOMPARE(rig.client.read().status, 504);
        VERIFY_HOLDS(rig.gateway.activity().events.at(0).cause, "no connection within 10s");
    }

    void aSilentUpstreamIsA504ButNotWhileTheClientIsSending()
    {
        Rig rig(withTimeout("response"));
        Wire server = rig.forward(httpRequest("POST /", "Content-Length: 2\r\n") + "a");
        COMPARE_TEXT(server.take(1), "a");
        rig.gateway.waitForWorkers();
        rig.gateway.clock.advance(1h);
        QVERIFY(rig.gateway.hasSentNothing(rig.client));
        rig.client.send("b");
        COMPARE_TEXT(server.take(1), "b");
        QVERIFY(isHeardOnlyAfterTheTimeout(rig, rig.client));
        QCOMPARE(rig.client.read().status, 504);
        COMPARE_TEXT(server.takeRest(), "");
    }

    void aStreamEndsOnlyWhenItFallsSilent()
    {
        Rig rig(withTimeout("stream"));
        Wire server = rig.forward(httpRequest("GET /"));
        server.send("HTTP/1.1 200 OK\r\n\r\n");
        QCOMPARE(rig.client.readHead().status, 200);
        for (int beat = 0; beat < 3; ++beat) {
            rig.gateway.clock.advance(9s);
            server.send("beat");
            COMPARE_TEXT(rig.client.readChunk(), "beat");
        }
        QVERIFY(isHeardOnlyAfterTheTimeout(rig, rig.client));
        COMPARE_TEXT(rig.client.takeRest(), "");
    }

    void idleConnectionsAreClosed()
    {
        for (const std::string_view timeout : {"clientIdle", "upstreamIdle"}) {
            Rig rig(withTimeout(timeout));
            Wire server = pooledConnection(rig);
            Wire &idle = timeout == "clientIdle" ? rig.client : server;
            QVERIFY(isHeardOnlyAfterTheTimeout(rig, idle));
            COMPARE_TEXT(idle.takeRest(), "");
        }
    }

    void aHeadHasOneDeadlineHoweverItTrickles()
    {
        Rig rig(withTimeout("clientHeader"));
        rig.client.send("GET / HTTP/1.1\r\nX-Slow: ");
        QVERIFY(isHeardOnlyAfterTheTimeout(rig, rig.client));
        QCOMPARE(rig.client.read().status, 408);

        Wire slow = rig.gateway.connect();
        slow.send("GET / HTTP/1.1\r\nX-Slow: ");
        for (int bytes = 0; rig.gateway.hasSentNothing(slow); ++bytes) {
            QVERIFY(bytes < 500);
            slow.send("a");
            rig.gateway.clock.advance(2s);
        }
        QCOMPARE(slow.read().status, 408);
    }

    void aStalledUploadIsA408()
    {
        Rig rig(withTimeout("clientStall"));
        Wire server = rig.forward(httpRequest("POST /", "Content-Length: 9\r\n") + "part");
        QVERIFY(isHeardOnlyAfterTheTimeout(rig, rig.client));
        QCOMPARE(rig.client.read().status, 408);
        COMPARE_TEXT(server.takeRest(), "part");
    }

    void aClientThatStopsReadingLosesItsUpstream()
    {
        Rig rig(withTimeout("clientStall"));
        Wire server = rig.forward(httpRequest("GET /"));
        server.sendUntilStalled(httpAnswer(std::string(64 << 20, 'a')));
        QVERIFY(isHeardOnlyAfterTheTimeout(rig, server));
        QVERIFY(!rig.client.read().isComplete);
    }
};

QTEST_GUILESS_MAIN(UpstreamFailureTest)
#include "upstream_failure_test.moc"
