// The HTTP limits and answers of the presets, against the numbers that their services publish.
#include "core/config/policy/presets.h"
#include "tests/core/limits/engine/engine_fixture.h"
#include "tests/support/text_rows.h"

#include <QRegularExpression>

using namespace headgate;

namespace {

/// Spends the row's limit by taking turns between its requests, which `;` separates.
void verifySharedLimit(EngineFixture &engine)
{
    const QByteArrayList requests = QByteArray::fromStdString(rowInput()).split(';');
    const int limit = std::stoi(rowExpected());
    for (int i = 0; i < limit; ++i)
        QCOMPARE(engine.send(requests[i % requests.size()].constData()).status, Reply::forwarded);
    engine.clock.advance(1min - 1ms);
    for (const QByteArray &request : requests) {
        const Reply reply = engine.send(request.constData());
        QCOMPARE(reply.status, 429);
        COMPARE_TEXT(reply.header("X-RateLimit-Limit"), rowExpected());
    }
    engine.clock.advance(1ms);
    COMPARE_TEXT(engine.send(requests[0].constData()).header("X-RateLimit-Remaining"), concat(limit - 1));
}

std::string marketPaths(std::initializer_list<const char *> paths)
{
    std::vector<std::string> requests;
    requests.reserve(paths.size());
    for (const char *path : paths)
        requests.push_back(concat("GET /api/markets/", path));
    return joined(requests, ";");
}

} // namespace

class PresetsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void grantexCountsEachRouteApart()
    {
        EngineFixture engine(must(loadPreset("grantex")));
        QCOMPARE(engine.forwardedOf(150, "POST /v1/authorize"), 10);
        QCOMPARE(engine.forwardedOf(150, "POST /v1/token"), 20);
        QCOMPARE(engine.forwardedOf(150, "POST /v1/token/refresh"), 20);
        QCOMPARE(engine.forwardedOf(60, "GET /v1/token") + engine.forwardedOf(60, "POST /v1/agents"), 100);
        QCOMPARE(engine.forwardedOf(150, "GET /.well-known/jwks.json"), 150);
        COMPARE_TEXT(engine.send("GET /.well-known/jwks.json").headers.lines(), "");
        COMPARE_TEXT(
            engine.send("GET / | from 192.0.2.2").headers.lines(),
            "X-RateLimit-Limit: 100\r\nX-RateLimit-Remaining: 99\r\nX-RateLimit-Reset: 1800000060\r\n");
    }

    void grantexRefusesInItsOwnWords()
    {
        EngineFixture engine(must(loadPreset("grantex")));
        QCOMPARE(engine.forwardedOf(10, "POST /v1/authorize"), 10);
        engine.clock.advance(18s);
        const Reply reply = engine.send("POST /v1/authorize");
        QCOMPARE(reply.status, 429);
        COMPARE_TEXT(reply.header("Retry-After"), "42");
        const QRegularExpression uuid("[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}");
        QCOMPARE(
            QString::fromStdString(reply.body).replace(uuid, "UUID"),
            R"({"message":"Rate limit exceeded, retry in 42 seconds","code":"BAD_REQUEST","requestId":"UUID"})");
        QVERIFY(engine.send("POST /v1/authorize").body != reply.body);
    }

    void diffusalLimitsByTierAndFamily_data()
    {
        addTextRows(
            {{"GET /api/status;GET /", "600"},
             {"POST /api/mm/a | claims {sub: 0xAB};GET /api/portfolio/a | claims {sub: 0xab};"
              "GET /api/strategies/a | claims {sub: 0xab};GET /api/rfq/a | claims {sub: 0xab};"
              "GET /api/account/a | claims {sub: 0xab} | from 192.0.2.2",
              "600"},
             {"POST /api/mm/a | claims {sub: a, volume30d: 99999.99}", "600"},
             {"POST /api/mm/a | claims {sub: a, volume30d: 100000}", "1200"},
             {"POST /api/mm/a | claims {sub: a, volume30d: 1000000}", "2400"},
             {"GET /api/markets/pairs | claims {sub: a};GET / | claims {sub: a}", "300"},
             {"GET /api/markets | claims {sub: a, volume30d: 999999}", "600"},
             {"GET /api/markets | claims {sub: a, volume30d: 1e6}", "1000"},
             {marketPaths({"pairs", "contracts", "oracle/1"}) + ";GET /api/platform/metrics | expired",
              "12000"},
             {marketPaths({"", "tickers", "ticker/a", "orderbook/a", "trades/a"}), "24000"},
             {marketPaths({"iv-history/1", "oi-by-strike/1", "vol-smile/1", "max-pain/1"}), "16000"},
             {marketPaths({"other", "ticker/a/b"}), "4000"}});
    }

    void diffusalLimitsByTierAndFamily()
    {
        EngineFixture engine(must(loadPreset("diffusal")));
        verifySharedLimit(engine);
    }

    void diffusalRefusesInItsOwnWords()
    {
        EngineFixture engine(must(loadPreset("diffusal")));
        QCOMPARE(engine.send("POST /api/mm/orders").status, 401);
        QCOMPARE(engine.send("POST /api/mm/orders | expired").status, 401);
        QCOMPARE(engine.forwardedOf(601, "GET /"), 600);
        COMPARE_TEXT(engine.send("GET /").body,
                     R"({"code":"resource_exhausted","message":"rate limit exceeded"})");
    }

    void wiresocketCountsItsEndpointsApartAndAlwaysSaysSixty()
    {
        EngineFixture engine(must(loadPreset("wiresocket")));
        QCOMPARE(engine.forwardedOf(70, "GET /discovery"), 60);
        for (int i = 0; i < 12; ++i)
            QCOMPARE(engine.send("GET /usage").status, 401);
        engine.clock.advance(30s);
        COMPARE_TEXT(engine.send("GET /usage").header("Retry-After"), "60");
        COMPARE_TEXT(engine.send("GET /discovery").header("Retry-After"), "60");
    }

    void rippledLetsNoClientNameItsOwnUser()
    {
        EngineFixture engine(must(loadPreset("rippled")));
        for (const char *request : {"POST / | X-User: me", "GET / | websocket | x-user: me"})
            QCOMPARE(engine.send(request).status, 403);
        QCOMPARE(engine.send("POST /").status, Reply::forwarded);
    }
};

QTEST_GUILESS_MAIN(PresetsTest)
#include "presets_test.moc"
