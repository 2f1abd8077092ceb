// A body costs what the upstream may take it for, however it is sent.
#include "tests/core/limits/engine/engine_fixture.h"
#include "tests/support/text_rows.h"

#include <QStringEncoder>

#include <zlib.h>

using namespace headgate;

namespace {

std::string json(std::string text)
{
    std::replace(text.begin(), text.end(), '`', '"');
    return text;
}

const std::string heavy = json("{`method`:`heavy`}");

std::string pricedWith(std::string_view cost = {}, std::string_view policy = {})
{
    return concat("routes: [{path: /*, policies: p}]\npolicies: {p: {algorithm: fixed-window, limit: 9999, "
                  "window: 1m, ",
                  policy, "cost: {", cost, "bodyField: [method, calls.*.task], default: 2, missing: 3, ",
                  "values: {heavy: 100, free: 0}}}}");
}

/// The cost, or the status of a refusal with a `!` before it.
std::string priceOf(std::string_view body, std::string_view headers = {},
                    const std::string &rules = pricedWith())
{
    const Reply reply =
        EngineFixture(rules).send(concat("POST / ", headers.empty() ? "" : "| ", headers), body);
    return reply.status == Reply::forwarded ? concat(reply.cost) : concat('!', reply.status);
}

enum Wrapper { Bare = -MAX_WBITS, Zlib = MAX_WBITS, Gzip = MAX_WBITS + 16 };

std::string deflated(std::string text, Wrapper wrapper)
{
    std::string out(text.size() + 100, '\0');
    z_stream stream{.next_in = reinterpret_cast<Bytef *>(text.data()),
                    .avail_in = static_cast<uInt>(text.size()),
                    .next_out = reinterpret_cast<Bytef *>(out.data()),
                    .avail_out = static_cast<uInt>(out.size())};
    deflateInit2(&stream, 9, Z_DEFLATED, wrapper, 8, Z_DEFAULT_STRATEGY);
    deflate(&stream, Z_FINISH);
    deflateEnd(&stream);
    return out.substr(0, stream.total_out);
}

std::string formPart(std::string_view head, std::string_view value)
{
    return concat("--b\r\n", head, "\r\n\r\n", value, "\r\n--b--\r\n");
}

} // namespace

class BodyCostTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aCompressedBodyCostsWhatItHolds()
    {
        COMPARE_TEXT(priceOf(deflated(heavy, Gzip), "Content-Encoding: gzip"), "100");
        COMPARE_TEXT(priceOf(deflated(heavy, Gzip), "Content_Encoding: identity, X-GZIP"), "100");
        COMPARE_TEXT(priceOf(deflated(heavy, Zlib), "Content-Encoding: deflate"), "100");
        COMPARE_TEXT(priceOf(deflated(heavy, Bare), "Content-Encoding: deflate"), "100");
        COMPARE_TEXT(priceOf(deflated(heavy.substr(0, 5), Gzip) + deflated(heavy.substr(5), Gzip),
                             "Content-Encoding: gzip"),
                     "100");
        COMPARE_TEXT(priceOf(deflated("method=heavy", Gzip), "Content-Encoding: gzip"), "100");
    }

    void aCodingThatCannotBeReadIsRefused()
    {
        const Reply reply = EngineFixture(pricedWith()).send("POST / | Content-Encoding: br", heavy);
        COMPARE_TEXT(concat(reply.status, ' ', reply.header("Accept-Encoding")), "415 gzip, deflate");
        VERIFY_HOLDS(reply.body, "Content-Encoding");
        COMPARE_TEXT(priceOf(heavy, "Content-Encoding: gzip"), "!415");
        COMPARE_TEXT(priceOf(deflated(heavy, Gzip).substr(0, 30), "Content-Encoding: gzip"), "!415");
        COMPARE_TEXT(
            priceOf(deflated(deflated(heavy, Gzip), Gzip), "Content-Encoding: gzip | Content-Encoding: gzip"),
            "!415");
        COMPARE_TEXT(priceOf(heavy, "Content-Type: application/json; charset=utf-7"), "!415");
        COMPARE_TEXT(priceOf(heavy, "Content-Type: text/json; charset=utf-8; charset=ibm037"), "!415");
        COMPARE_TEXT(priceOf(heavy, json("Content-Type: application/json;Charset=`ISO-8859-1`")), "100");
        COMPARE_TEXT(priceOf(heavy, "Content-Type: application/json; charset=GBK | Content-Encoding: UTF-8"),
                     "100");
        COMPARE_TEXT(priceOf(json("{`\x81\\`:1}"), "Content-Type: application/json; charset=GBK"), "!415");
        COMPARE_TEXT(priceOf(heavy, "Content-Encoding: br", pricedWith({}, "shadow: true, ")), "100");
    }

    void aBodyMayInflateToTheLimitAndNoFurther()
    {
        const std::string full = heavy + std::string((1 << 20) - heavy.size(), ' ');
        COMPARE_TEXT(priceOf(deflated(full, Gzip), "Content-Encoding: gzip"), "100");
        COMPARE_TEXT(priceOf(deflated(full + ' ', Gzip), "Content-Encoding: gzip"), "!413");
    }

    void wideJsonCostsWhatItSays()
    {
        using Converter = QStringConverter;
        for (const auto encoding :
             {Converter::Utf16LE, Converter::Utf16BE, Converter::Utf32LE, Converter::Utf32BE}) {
            for (const auto flag : {Converter::Flag::Default, Converter::Flag::WriteBom}) {
                for (const char *lead : {"", " ", "\n"}) {
                    const QByteArray wide =
                        QStringEncoder(encoding, flag).encode(QString::fromStdString(lead + heavy));
                    COMPARE_TEXT(priceOf(wide.toStdString()), "100");
                    COMPARE_TEXT(
                        priceOf(wide.toStdString(), "Content-Type: application/json; charset=utf-16"), "100");
                }
            }
        }
    }

    void zerosThatMakeABodyLookWideHideNothing()
    {
        for (const std::size_t zeros : {1, 3})
            COMPARE_TEXT(priceOf(concat('[', std::string(zeros, '\0'), ',', heavy, ']')), "100");
    }

    void aFormAndTheQueryAreReadToo()
    {
        const char *const multipart = "Content-Type: multipart/form-data; boundary=b";
        const std::string named = json("Content-Disposition: form-data; name=`method`");
        COMPARE_TEXT(priceOf("a=b&%6Dethod=he%61vy", "Content-Type: application/x-www-form-urlencoded"),
                     "100");
        COMPARE_TEXT(priceOf("calls[0][task]=heavy&calls[][task]=heavy"), "200");
        COMPARE_TEXT(priceOf("method=free"), "2");
        COMPARE_TEXT(priceOf("method=heavy", "Content-Type: text/plain"), "2");
        COMPARE_TEXT(priceOf(formPart(named, "heavy"), multipart), "100");
        COMPARE_TEXT(
            priceOf(formPart(named + "\r\nContent-Transfer-Encoding: base64", "aGVhdnk="), multipart),
            "!415");
        for (const char *head : {"X: name=`method`", "X: a; name=\r\n `method`", "X: a; name=method\r\n ",
                                 "X: a; name*=utf-8''%6dethod"})
            COMPARE_TEXT(priceOf(formPart(json(head), "heavy"), multipart), "100");
        COMPARE_TEXT(priceOf(formPart("X: a; name=file; filename=method", "heavy"), multipart), "2");
        COMPARE_TEXT(priceOf(formPart("X: a; name*0=met; name*1=hod", "heavy"), multipart), "!415");
        COMPARE_TEXT(priceOf("method=heavy", "Content-Type: application/json | Connection: Content-Type"),
                     "100");
        std::string commented = deflated("method=free", Gzip);
        commented[3] = 0x10;
        COMPARE_TEXT(priceOf(commented.insert(10, "&method=heavy&", 15), "Content-Encoding: gzip"), "100");
        QCOMPARE(EngineFixture(pricedWith()).send("GET /?method=heavy").cost, 100);
    }

    void theDearerReadingCounts_data()
    {
        addTextRows({{"{`Method`:`heavy`}", "100"},
                     {"{`method`:`free`,`METHOD`:`heavy`}", "100"},
                     {"{`method`:`heavy`,`METHOD`:`free`}", "100"},
                     {"{`Method`:`free`}", "3"},
                     {"{`method`:`free`}", "0"},
                     {"{`call\xc5\xbf`:[{`ta\\u017f\\u212a`:`heavy`}]}", "100"},
                     {"{`calls`:[{`task`:`heavy`},{`Task`:`heavy`}]}", "200"},
                     {"{`method`:`free`,`x`:`&method=heavy&`}", "100"},
                     {"{`a`:NaN,`method`:`heavy`}", "100"},
                     {"[{`a`:1e999,`method`:`heavy`},{`method`:`heavy`}]", "200"},
                     {"{`a`:`\\ud800`,`m\\u0065thod`:`heavy`}", "100"},
                     {"{`a`:`\n\\``, /* ` */ `method`:`heavy`}", "100"},
                     {"{method: 'heavy'}", "100"},
                     {"{`a`:b c,`method`:`heavy`}", "100"},
                     {")]}'\n{`method`:`heavy`}", "100"},
                     {"method%00x=heavy", "100"},
                     {"{`a`:NaN,`method`:`free`}", "2"},
                     {"{`a`:NaN,`b`:{`method`:`heavy`}}", "2"},
                     {"the method is heavy", "2"}});
    }
    void theDearerReadingCounts() { COMPARE_TEXT(priceOf(json(rowInput())), rowExpected()); }

    void aPolicyCanPriceOrRefuseWhatIsNotJson()
    {
        COMPARE_TEXT(priceOf("garbage", {}, pricedWith("unreadable: 500, ")), "500");
        const std::string strict = pricedWith("unreadable: refuse, ");
        COMPARE_TEXT(priceOf("garbage", {}, strict) + priceOf(heavy, {}, strict) + priceOf("", {}, strict),
                     "!4151002");
    }
};

QTEST_GUILESS_MAIN(BodyCostTest)
#include "body_cost_test.moc"
