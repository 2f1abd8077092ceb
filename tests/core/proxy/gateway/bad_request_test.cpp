// A bad request gets a 4xx, never reaches the upstream, and disturbs no other client.
#include "tests/harness/rig.h"

using namespace headgate;

namespace {

void row(const char *name, const std::string &bytes, int status = 400)
{
    QTest::newRow(name) << QByteArray::fromStdString(bytes) << status;
}

std::string post(std::string_view headers, std::string_view rest = "0\r\n\r\n")
{
    return concat(httpRequest("POST /", concat(headers, "\r\n")), rest);
}

std::string chunked(std::string_view chunks)
{
    return post("Transfer-Encoding: chunked", chunks);
}

} // namespace

class BadRequestTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void isRefusedAndEndsOnlyItsOwnConnection_data()
    {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<int>("status");
        row("two lengths", post("Content-Length: 5\r\nContent-Length: 0"));
        row("a list of lengths", post("Content-Length: 5, 0"));
        row("a signed length", post("Content-Length: +5"));
        row("a negative length", post("Content-Length: -5"));
        row("a hexadecimal length", post("Content-Length: 0x5"));
        row("an empty length", post("Content-Length:"));
        row("a length beyond 64 bits", post("Content-Length: 18446744073709551621"));
        row("length, then chunks", post("Content-Length: 5\r\nTransfer-Encoding: chunked"));
        row("chunks, then length", post("Transfer-Encoding: chunked\r\nContent-Length: 5"));
        row("chunked twice", post("Transfer-Encoding: chunked\r\nTransfer-Encoding: chunked"));
        row("an unknown coding", post("Transfer-Encoding: xchunked"));
        row("a list of codings", post("Transfer-Encoding: chunked, identity"));
        row("an empty coding", post("Transfer-Encoding:"));
        row("chunks in HTTP/1.0", "POST / HTTP/1.0\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n");
        row("a chunk size that is no number", chunked("xyz\r\na\r\n0\r\n\r\n"));
        row("a negative chunk size", chunked("-1\r\na\r\n0\r\n\r\n"));
        row("a prefixed chunk size", chunked("0x1\r\na\r\n0\r\n\r\n"));
        row("a chunk size beyond 64 bits", chunked("10000000000000001\r\na\r\n0\r\n\r\n"));
        row("a chunk longer than its size", chunked("1\r\nabc\r\n0\r\n\r\n"));
        row("a chunk followed by two other bytes", chunked("1\r\naXX0\r\n\r\n"));
        row("a bare LF after a chunk size", chunked("1\na\r\n0\r\n\r\n"));
        row("a bare LF in a chunk extension", chunked("1;a\nb\r\na\r\n0\r\n\r\n"));
        row("a malformed trailer", chunked("0\r\nno colon\r\n\r\n"));
        row("a bare LF that ends the trailers", chunked("0\r\n\n"));
        row("a folded header", post("X-A: a\r\n b"));
        row("a folded coding", post("Transfer-Encoding:\r\n chunked"));
        row("an empty fold", post("X-A:\r\n "));
        row("a space before the colon", post("Content-Length : 5"));
        row("a space in a name", post("Content Length: 5"));
        row("a space before the first header", "GET / HTTP/1.1\r\n Host: a\r\n\r\n");
        row("an empty name", post(": a"));
        row("a bare LF", post("X-A: a\nContent-Length: 5"));
        row("a bare CR", post("X-A: a\rContent-Length: 5"));
        row("a NUL in a value", post(concat("X-A: a", '\0', 'b')));
        row("no Host", "GET / HTTP/1.1\r\n\r\n");
        row("two Hosts", post("Host: other.test"));
        row("a path in Host", "GET / HTTP/1.1\r\nHost: a/b\r\n\r\n");
        row("a relative target", httpRequest("GET a"));
        row("a space in the target", httpRequest("GET /a b"));
        row("a tab in the target", httpRequest("GET /a\tb"));
        row("HTTP/2 as text", "GET / HTTP/2.0\r\nHost: a\r\n\r\n");
        row("TLS", "\x16\x03\x01\x02");
        row("CONNECT", httpRequest("CONNECT gateway.test:443"), 405);
        row("a long target", httpRequest("GET /" + std::string(33 << 10, 'a')), 414);
        row("an endless target", "GET /" + std::string(100 << 10, 'a'), 414);
        row("a large head", post("X-A: " + std::string(64 << 10, 'a')), 431);
        row("many headers", post(joined(std::vector<std::string>(256, "X-A: a"), "\r\n")), 431);
        row("many options", post("Connection: " + joined(std::vector<std::string>(300, "a"), ",")), 431);
        row("many trailers",
            chunked(concat("0\r\n", joined(std::vector<std::string>(257, "X-A: a"), "\r\n"), "\r\n\r\n")),
            431);
    }

    void isRefusedAndEndsOnlyItsOwnConnection()
    {
        QFETCH(QByteArray, bytes);
        QFETCH(int, status);
        Rig rig;
        rig.upstream.serve();
        QCOMPARE(rig.client.ask(httpRequest("GET /before")).status, 200);
        rig.client.send("GET /after HTTP/1.1\r\n");

        Wire offender = rig.gateway.connect();
        const Message answer = offender.ask(bytes.toStdString() + httpRequest("GET /hidden"));
        QCOMPARE(answer.status, status);
        COMPARE_TEXT(answer.header("Connection"), "close");

        COMPARE_TEXT(rig.client.ask("Host: a\r\n\r\n").body, "GET /after HTTP/1.1");
        QCOMPARE(rig.upstream.requests().size(), 2U);
        QCOMPARE(rig.gateway.activity().events.at(0).kind, Event::Kind::BadRequest);
        rig.gateway.advanceUntilHeard(offender, 1s);
        COMPARE_TEXT(offender.takeRest(), "");
    }

    void endlessChunkFramingIsRefused()
    {
        for (const char *start : {"1;a=", "0\r\nX-A: "}) {
            Rig rig;
            QCOMPARE(rig.client.ask(chunked(start + std::string(200 << 10, 'a'))).status, 431);
        }
    }

    void aRequestJustWithinTheLimitsPasses()
    {
        Rig rig;
        rig.upstream.serve();
        const std::string target = "GET /" + std::string((32 << 10) - 1, 'a');
        const std::size_t room = (64 << 10) - httpRequest(target, "X-A: \r\n").size();
        QCOMPARE(rig.client.ask(httpRequest(target, concat("X-A: ", std::string(room, 'a'), "\r\n"))).status,
                 200);
        QCOMPARE(rig.client.ask(post(joined(std::vector<std::string>(255, "X-A: a"), "\r\n"), "")).status,
                 200);
        QCOMPARE(rig.client.ask("\r\n" + post("transfer-encoding:\tCHUNKED ")).status, 200);
        QCOMPARE(rig.client.ask(httpRequest("GET /", "Cookie: " + std::string(30'000, 'a') + "\r\n")).status,
                 200);
    }

    void anotherProtocolsGreetingIsNamed()
    {
        using namespace std::string_literals;
        const Rig rig;
        for (const auto &[greeting, name] :
             {std::pair("PROXY TCP4 192.0.2.1 192.0.2.2 1 2\r\n"s, "PROXY protocol"),
              {"\r\n\r\n\0\r\nQUIT\n\x21\x11"s, "PROXY protocol"},

              {"\x16\x03\x01"s, "speaking TLS"},
              {"\x01\x02"s, "This is not HTTP\n"}})
            VERIFY_HOLDS(rig.gateway.ask(greeting).body, name);
    }

    void a405AndA426SayWhatWouldDo()
    {
        const Rig rig;
        for (const std::string &request :
             {httpRequest("CONNECT a:1"), httpRequest("TRACE /", "Max-Forwards: 0\r\n")}) {
            const Message answer = rig.gateway.ask(request);
            COMPARE_TEXT(concat(answer.status, ' ', answer.header("Cache-Control")), "405 no-store");
            VERIFY_HOLDS(answer.header("Allow"), "GET, HEAD");
        }
        const Message answer = rig.gateway.ask(httpRequest(
            "GET /", "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 8\r\n"));
        COMPARE_TEXT(concat(answer.status, ' ', answer.header("Upgrade")), "426 websocket");
    }
};

QTEST_GUILESS_MAIN(BadRequestTest)
#include "bad_request_test.moc"
