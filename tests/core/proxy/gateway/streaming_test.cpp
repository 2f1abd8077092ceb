// Bodies flow as they come, whole, and no faster than their reader takes them.
#include "tests/harness/certificates.h"
#include "tests/harness/rig.h"

#include <future>

using namespace headgate;

namespace {

/// More than the kernel buffers for two loopback connections. No stretch of it repeats nearby.
const std::string &hugeBody()
{
    static const std::string body = [] {
        std::string text;
        for (int i = 0; text.size() < (64 << 20); ++i)
            append(text, i, std::string(1000, '.'));
        return text;
    }();
    return body;
}

} // namespace

class StreamingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void chunksAndTrailersPassBothWaysHoweverTheyAreCut()
    {
        const std::string framed =
            "Transfer-Encoding: chunked\r\n\r\n3;note=\"a b\"\r\none\r\n00A\r\n0123456789\r\n"
            "0\r\nX-Sum: 7\r\nX-Forwarded-For: 192.0.2.1\r\n\r\n";
        for (const std::size_t piece : {1, 2, 3, 7, 1000}) {
            Rig rig;
            const auto dribble = [&](Wire &wire, const std::string &bytes) {
                for (std::size_t at = 0; at < bytes.size(); at += piece) {
                    wire.send(bytes.substr(at, piece));
                    rig.gateway.waitForWorkers();
                }
            };
            dribble(rig.client, "POST / HTTP/1.1\r\nHost: a\r\n" + framed + httpRequest("GET /next"));
            Wire server = rig.upstream.accept();
            const Message request = server.read();
            dribble(server, "HTTP/1.1 200 OK\r\n" + framed);
            for (const Message &message : {request, rig.client.read()}) {
                COMPARE_TEXT(message.body, "one0123456789");
                COMPARE_TEXT(message.trailers, "X-Sum: 7\r\n");
            }
            COMPARE_TEXT(server.read().firstLine, "GET /next HTTP/1.1");
        }
    }

    void serverSentEventsArriveAsTheyAreSent()
    {
        for (const bool isChunked : {true, false}) {
            Rig rig;
            Wire server = rig.forward(httpRequest("GET /events"));
            server.send(concat("HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\n",
                               isChunked ? "Transfer-Encoding: chunked\r\n" : "", "\r\n"));
            COMPARE_TEXT(rig.client.readHead().header("Transfer-Encoding"), "chunked");
            for (const char *event : {"data: 1\n\n", "data: 2\n\n"}) {
                server.send(isChunked ? concat("9\r\n", event, "\r\n") : event);
                COMPARE_TEXT(rig.client.readChunk(), event);
            }
            server.send(isChunked ? "0\r\n\r\n" : "");
            server.close();
            COMPARE_TEXT(rig.client.take(5), "0\r\n\r\n");
        }
    }

    void anAnswerCanFlowWhileItsRequestStillDoes()
    {
        Rig rig;
        Wire server = rig.forward(httpRequest("POST /", "Transfer-Encoding: chunked\r\n"));
        server.send("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n");
        QCOMPARE(rig.client.readHead().status, 200);
        for (const char *word : {"ping", "pong"}) {
            rig.client.send(concat("4\r\n", word, "\r\n"));
            server.send(concat("4\r\n", server.readChunk(), "\r\n"));
            COMPARE_TEXT(rig.client.readChunk(), word);
        }
    }

    void aStalledReaderStopsOnlyItsSenderAndLosesNothing_data()
    {
        QTest::addColumn<bool>("isUpload");
        QTest::addColumn<bool>("usesTls");
        QTest::newRow("upload") << true << false;
        QTest::newRow("download") << false << false;
        QTest::newRow("upload over TLS") << true << true;
        QTest::newRow("download over TLS") << false << true;
    }

    void aStalledReaderStopsOnlyItsSenderAndLosesNothing()
    {
        QFETCH(bool, isUpload);
        QFETCH(bool, usesTls);
        const std::string_view body = hugeBody();
        const std::string length = concat("Content-Length: ", body.size(), "\r\n");
        Rig rig(usesTls ? secureSetup() : GatewaySetup());
        QVERIFY(!usesTls || rig.client.startClientTls(m_authority.file(), "127.0.0.1"));
        rig.client.send(httpRequest("POST /", isUpload ? length : "Connection: close\r\n"));
        Wire server = rig.upstream.accept();
        QVERIFY(!usesTls || server.startServerTls(m_certificate.file, m_certificate.keyFile));
        COMPARE_TEXT(server.readHead().firstLine, "POST / HTTP/1.1");
        if (!isUpload) {
            server.send("HTTP/1.1 200 OK\r\n" + length + "\r\n");
            QCOMPARE(rig.client.readHead().status, 200);
        }

        Wire &sender = isUpload ? rig.client : server;
        const std::size_t taken = sender.sendUntilStalled(body);
        QVERIFY2(taken < body.size() / 2, concat(taken, " bytes were taken").c_str());
        QCOMPARE(askAsAnotherClient(rig, usesTls), 204);
        // The upstream closes while the gateway still holds the end of its answer.
        [[maybe_unused]] const auto rest = std::async(std::launch::async, [&] {
            sender.send(body.substr(taken));
            if (!isUpload)
                sender.endWriting();
        });
        const std::string received = (isUpload ? server : rig.client).take(body.size());
        QCOMPARE(received.size(), body.size());
        QVERIFY(received == body);
    }

    void aClientThatPipelinesWithoutReadingIsStopped()
    {
        Rig rig({.policy = concat("responses: {page: {status: 200, body: ", std::string(8000, 'a'), "}}\n",
                                  "routes: [{path: /, respond: page}]")});
        const std::string request =
            httpRequest("GET /", concat("X-Padding: ", std::string(8000, 'b'), "\r\n"));
        std::string flood;
        while (flood.size() < hugeBody().size())
            flood += request;
        const std::size_t taken = rig.client.sendUntilStalled(flood);
        QVERIFY(taken < flood.size() / 2);
        for (std::size_t i = 0; i < taken / request.size(); ++i)
            QCOMPARE(rig.client.read().body.size(), 8000U);
    }

    void anEarlyRefusalByTheUpstreamReachesAClientThatIsStillSending()
    {
        for (const bool upstreamCloses : {false, true}) {
            Rig rig;
            Wire server =
                rig.forward(httpRequest("POST /", concat("Content-Length: ", hugeBody().size(), "\r\n")));
            rig.client.sendUntilStalled(hugeBody());
            server.send(httpAnswer("too large", "", 413));
            if (upstreamCloses)
                server.close();
            const Message answer = rig.client.read();
            COMPARE_TEXT(answer.body, "too large");
            COMPARE_TEXT(answer.header("Connection"), "close");
        }
    }

    void aClientThatClosesItsHalfStillGetsItsAnswer()
    {
        if (currentTransport() == Transport::Portable)
            QSKIP("QTcpSocket closes both halves when the peer closes one");
        Rig rig;
        Wire server = rig.forward(httpRequest("GET /"));
        rig.client.endWriting();
        rig.gateway.waitForWorkers();
        server.send(httpAnswer("late"));
        COMPARE_TEXT(rig.client.read().body, "late");
        COMPARE_TEXT(rig.client.takeRest(), "");
    }

    void anAnswerThatBreaksOffIsResetWhereNothingElseCouldTell()
    {
        for (const bool isWhole : {true, false}) {
            Rig rig;
            Wire server = rig.forward("GET / HTTP/1.0\r\n\r\n");
            server.send("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n4\r\nhalf\r\n");
            rig.client.takeThrough("half");
            server.send(isWhole ? "0\r\n\r\n" : "");
            server.close();
            COMPARE_TEXT(rig.client.takeRest(), "");
            QCOMPARE(rig.client.wasReset(), !isWhole);
        }
    }

    void aStreamOfJsonLinesFlowsThoughAWarningIsDue()
    {
        Rig rig({.policy =
                     "routes: [{path: /*, policies: p}]\npolicies: {p: {algorithm: fixed-window, limit: 9,\n"
                     "  window: 1m, warning: {at: 1, bodyFields: {warning: load}}}}"});
        Wire server = rig.forward(httpRequest("GET /"));
        server.send(
            "HTTP/1.1 200 OK\r\nContent-Type: application/x-ndjson\r\nTransfer-Encoding: chunked\r\n\r\n");
        QCOMPARE(rig.client.readHead().status, 200);
        server.send("7\r\n{\"a\":\"}\r\n3\r\n\"}\n\r\n");
        COMPARE_TEXT(rig.client.readChunk(), "{\"a\":\"}\",\"warning\":\"load\"}\n");
        server.send("1\r\n{\r\n");
        COMPARE_TEXT(rig.client.readChunk(), "{");
    }

    void aRefusedUploadIsReadForAsLongAsNginxWould()
    {
        Rig rig({.policy =
                     "routes: [{path: /*, policies: p}]\npolicies: {p: {algorithm: concurrency, limit: 0}}"});
        rig.client.send("POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 99000000\r\n\r\n");
        QVERIFY(rig.client.hasNews(testTimeout));
        int seconds = 0;
        // Each piece is more than the system buffers, so the gateway has read from it when the clock moves.
        for (const std::string piece(12 << 20, 'a'); seconds < 60 && rig.client.send(piece); seconds += 4) {
            if (seconds == 8)
                QCOMPARE(rig.client.read().status, 429);
            rig.gateway.clock.advance(4s);
        }
        QCOMPARE(seconds, 32);
    }

private:
    /// The gateway answers this request itself.
    int askAsAnotherClient(Rig &rig, bool usesTls) const
    {
        Wire other = rig.gateway.connect();
        if (usesTls)
            other.startClientTls(m_authority.file(), "127.0.0.1");
        return other.ask(httpRequest("OPTIONS *", "Max-Forwards: 0\r\n")).status;
    }

    [[nodiscard]] GatewaySetup secureSetup() const
    {
        return {.upstream = concat("{url: 'https://@', caFile: ", m_authority.file(), '}'),
                .listener = concat("{address: '127.0.0.1:0', certificateFile: ", m_certificate.file,
                                   ", keyFile: ", m_certificate.keyFile, '}')};
    }

    CertificateAuthority m_authority;
    Certificate m_certificate = m_authority.issue("IP:127.0.0.1");
};

QTEST_GUILESS_MAIN(StreamingTest)
#include "streaming_test.moc"
