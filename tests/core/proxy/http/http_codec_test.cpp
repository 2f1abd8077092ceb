// HTTP/1 messages, read and written with no socket. The examples follow RFC 9112.
#include "core/proxy/http/message_writer.h"
#include "tests/support/text_rows.h"

using namespace headgate;

namespace {

using Kind = MessageReader::Kind;
using Step = MessageReader::Step::Kind;

/// The first message in words, from bytes that come `pieceSize` at a time. What follows it stands behind `>`.
std::string readFirst(MessageReader &reader, Kind kind, std::string_view bytes,
                      std::size_t pieceSize = SIZE_MAX)
{
    reader.reset(kind);
    std::string story;
    for (;;) {
        std::string_view piece = bytes.substr(0, pieceSize);
        const std::size_t offered = piece.size();
        const MessageReader::Step step = reader.next(piece);
        bytes.remove_prefix(offered - piece.size());
        const MessageHead &head = reader.head();
        story += step.bytes;
        if (step.kind == Step::Head && kind == Kind::Request)
            append(story, head.method, ' ', head.target, head.keepsAlive ? "|" : " last|");
        else if (step.kind == Step::Head)
            append(story, head.status, head.keepsAlive ? "|" : " last|");
        else if (step.kind == Step::Fault)
            return concat("fault ", reader.fault().status);
        else if (step.kind == Step::End)
            return concat(story, '>', bytes);
        else if (step.kind == Step::NeedMore && bytes.empty())
            return story + (reader.endsAtClose() ? " until closed" : " unfinished");
    }
}

void verifyRow(Kind kind)
{
    MessageReader reader;
    for (const std::size_t pieceSize : {SIZE_MAX, std::size_t(1), std::size_t(7)})
        COMPARE_TEXT(readFirst(reader, kind, rowInput(), pieceSize), rowExpected());
}

} // namespace

class HttpCodecTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aRequestReadsTheSameHoweverItIsSplit_data()
    {
        const std::string post = "POST / HTTP/1.1\r\n";
        const std::string chunked = post + "Transfer-Encoding: chunked\r\n\r\n";
        addTextRows(
            {{"GET /a?b HTTP/1.1\r\nHost: h\r\n\r\nGET", "GET /a?b|>GET"},
             {"\r\n\r\nGET / HTTP/1.1\r\n\r\n", "GET /|>"},
             {"GET / HTTP/1.0\r\n\r\n", "GET / last|>"},
             {"GET / HTTP/1.0\r\nConnection: keep-alive\r\n\r\n", "GET /|>"},
             {"GET / HTTP/1.1\r\nConnection: close\r\n\r\n", "GET / last|>"},
             {"GET / HTTP/1.1\r\nHost", " unfinished"},
             {post + "Content-Length: 3\r\n\r\nabcdef", "POST /|abc>def"},
             {post + "Content-Length: 3\r\n\r\nab", "POST /|ab unfinished"},
             {chunked + "2;x=y\r\nab\r\nA\r\n0123456789\r\n0\r\nSum: 1\r\n\r\nnext",
              "POST /|ab0123456789>next"},
             {chunked + "z\r\n\r\n\r\n", "fault 400"},
             {post + "Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n", "fault 400"},
             {post + "Content-Length: 1\r\nContent-Length: 2\r\n\r\n", "fault 400"},
             {post + "Content-Length: -1\r\n\r\n", "fault 400"},
             {post + "Transfer-Encoding: gzip\r\n\r\n", "fault 400"},
             {"POST / HTTP/1.0\r\nTransfer-Encoding: chunked\r\n\r\n", "fault 400"},
             {post + "Name : value\r\n\r\n", "fault 400"},
             {post + "Name: one\r\n two\r\n\r\n", "fault 400"},
             {"GET / HTTP/1.1\n\n", "fault 400"},
             {"\x16\x03\x01 hello", "fault 400"},
             {"GET /" + std::string(MessageReader::longestTarget, 'a') + " HTTP/1.1\r\n\r\n", "fault 414"},
             {post + "Name: " + std::string(MessageReader::largestHead, 'a'), "fault 431"}});
    }

    void aRequestReadsTheSameHoweverItIsSplit() { verifyRow(Kind::Request); }

    void anAnswerEndsWhereItsStatusAndFieldsSay_data()
    {
        addTextRows({{"HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nokx", "200|ok>x"},
                     {"HTTP/1.1 200\r\nContent-Length: 0\r\n\r\n", "200|>"},
                     {"HTTP/1.1 200 OK\r\n\r\nall", "200 last|all until closed"},
                     {"HTTP/1.1 100 Continue\r\n\r\nHTTP", "100|>HTTP"},
                     {"HTTP/1.1 204 No Content\r\n\r\nx", "204|>x"},
                     {"HTTP/1.1 304 Not Modified\r\nContent-Length: 9\r\n\r\nx", "304|>x"},
                     {"SSH-2.0-OpenSSH\r\n\r\n", "fault 400"}});
    }

    void anAnswerEndsWhereItsStatusAndFieldsSay() { verifyRow(Kind::Response); }

    void theAnswerToHeadStatesALengthAndHasNoBody()
    {
        MessageReader reader;
        COMPARE_TEXT(
            readFirst(reader, Kind::ResponseToHead, "HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nHTTP"),
            "200|>HTTP");
        QCOMPARE(reader.head().contentLength.value_or(0), 5U);
    }

    void whatIsAboutOneConnectionIsNotPassedOn()
    {
        MessageReader reader;
        readFirst(reader, Kind::Request,
                  "POST / HTTP/1.1\r\nConnection: X-Hop\r\nTransfer-Encoding: chunked\r\n\r\n"
                  "0\r\nSum: 1\r\nX-Hop: 2\r\nAuthorization: 3\r\nX-Forwarded-For: 4\r\n\r\n");
        QVERIFY(isHopByHop("x-hop", reader.head()) && isHopByHop("TE", reader.head()));
        QVERIFY(!isHopByHop("Sum", reader.head()));
        std::string out;
        appendChunk(out, std::string(17, 'a'));
        appendLastChunk(out, passableTrailers(reader));
        COMPARE_TEXT(out, "11\r\naaaaaaaaaaaaaaaaa\r\n0\r\nSum: 1\r\n\r\n");
    }

    void theWriterFramesARequest()
    {
        const auto written = [](RequestHead head) {
            std::string out;
            head.fields.add("Host", "h");
            appendRequestHead(out, head);
            return out;
        };
        COMPARE_TEXT(written({"PUT", "/a", {}, true, 3}),
                     "PUT /a HTTP/1.1\r\nHost: h\r\nContent-Length: 3\r\n\r\n");
        COMPARE_TEXT(written({"PUT", "/a", {}, true}),
                     "PUT /a HTTP/1.1\r\nHost: h\r\nTransfer-Encoding: chunked\r\n\r\n");
        COMPARE_TEXT(written({.method = "GET", .target = "/", .opensWebSocket = true}),
                     "GET / HTTP/1.1\r\nHost: h\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n");
    }

    void aStatusLineHasTheUsualReasonUnlessGivenOne()
    {
        std::string out;
        appendStatusLine(out, 429);
        appendStatusLine(out, 200, "Fine");
        appendStatusLine(out, 799);
        COMPARE_TEXT(out, "HTTP/1.1 429 Too Many Requests\r\nHTTP/1.1 200 Fine\r\nHTTP/1.1 799 \r\n");
    }

    void aHeaderListKeepsOrderAndRepeats()
    {
        HeaderList list;
        list.add("Vary", "a");
        list.add("Limit", -12);
        list.extendLast(";w=", 60);
        list.add("vary", "");
        list.add("Link", "<http://h:1>");
        COMPARE_TEXT(HeaderList::fromLines(list.lines()).lines(),
                     "Vary: a\r\nLimit: -12;w=60\r\nvary: \r\nLink: <http://h:1>\r\n");
        list.remove("VARY");
        QCOMPARE(list.fields().size(), 2U);
        COMPARE_TEXT(findHeader(list.fields(), "link").value_or(""), "<http://h:1>");
    }
};

QTEST_APPLESS_MAIN(HttpCodecTest)
#include "http_codec_test.moc"
