// Listing, lifting and keeping bans in a whole runtime, and settled costs in its usage reports.
#include "core/manage/control/ban_control.h"
#include "core/manage/control/usage_reports.h"
#include "tests/harness/redis_process.h"
#include "tests/harness/test_runtime.h"
#include "tests/support/manual_clock.h"
#include "tests/support/scratch_folder.h"

using namespace headgate;

namespace {

const char *const banning = R"(
policies: {p: {algorithm: sliding-window, limit: 1, window: 1m, key: header:X-User, ban: {for: 1h, growth: 2}}}
routes: [{path: /*, policies: p}]
)";

struct Guarded : TestRuntime {
    using TestRuntime::TestRuntime;

    /// The seconds that the user is told to wait at its second try.
    [[nodiscard]] std::int64_t flood(std::string_view user) const
    {
        std::ignore = statusOf(user);
        return parseInteger(ask("GET /", concat("X-User: ", user, "\r\n")).header("Retry-After")).value_or(0);
    }
    [[nodiscard]] int statusOf(std::string_view user) const
    {
        return ask("GET /", concat("X-User: ", user, "\r\n")).status;
    }
    Result<BanPage> bans(const BanQuery &query = {})
    {
        return answerOf<BanPage>([&](const auto &done) { runtime.bans().listBans(query, done); });
    }
    Status lift(const BannedKey &ban)
    {
        return answerOf<std::monostate>([&](const auto &done) { runtime.bans().liftBan(ban, {}, done); });
    }
};

} // namespace

class BansTest : public QObject {
    Q_OBJECT

    std::optional<RedisProcess> m_redis;

    std::string store()
    {
        QFETCH_GLOBAL(bool, usesRedis);
        return usesRedis ? concat("redis: {timeout: 20s, url: '", m_redis.emplace().url(), "'}\n") : "";
    }

private Q_SLOTS:
    void initTestCase_data()
    {
        QTest::addColumn<bool>("usesRedis");
        QTest::newRow("memory") << false;
        QTest::newRow("Redis") << true;
    }

    void bansAreListedFoundAndLifted()
    {
        const ManualClock clock;
        Guarded gateway(clock, banning, {}, store());
        for (const char *user : {"ann", "bob", "{c d}"})
            QCOMPARE(gateway.flood(user), 3600);
        const BanPage last = must(gateway.bans({.offset = 2}));
        COMPARE_TEXT(concat(last.total, ' ', last.bans.size()), "3 1");
        const BanPage found = must(gateway.bans({.policy = "p", .search = "bob"}));
        QCOMPARE(found.total, 1U);
        QVERIFY(found.bans[0].key.starts_with("sha256:"));
        VERIFY_HOLDS(errorText(gateway.bans({.policy = "q"})), R"(no policy named "q" bans anyone)");

        must(gateway.lift(found.bans[0]));
        VERIFY_HOLDS(errorText(gateway.lift({"p", "bob"})), "is not banned");
        QTRY_COMPARE(must(gateway.bans()).total, 2U);
        QCOMPARE(gateway.statusOf("bob"), 200);
        QCOMPARE(gateway.statusOf("ann"), 429);
        QVERIFY(gateway.flood("bob") <= 3600);
    }

    void aBanAndItsLiftingOutlastARestart()
    {
        const ManualClock clock;
        const ScratchFolder state;
        const std::string settings = store();
        {
            Guarded gateway(clock, banning, state.path(""), settings);
            QCOMPARE(gateway.flood("ann") + gateway.flood("bob"), 7200);
            must(gateway.lift({"p", "bob"}));
            QCOMPARE(must(gateway.bans()).total, 1U);
        }
        Guarded gateway(clock, banning, state.path(""), settings);
        QVERIFY(gateway.flood("ann") > 3000);
        QCOMPARE(gateway.statusOf("bob"), 200);
    }

    void aReportHasWhatWasSettled()
    {
        const ManualClock clock;
        Guarded gateway(clock,
                        "policies: {p: {algorithm: calendar, period: month, limit: 100, key: everyone, cost: "
                        "{answerHeader: X-Cost, reserve: 50}}}\n"
                        "routes: [{path: /*, policies: p}]",
                        {}, store(), [](const Message &request) {
                            return httpAnswer("", concat("X-Cost: ", request.header("X-User"), "\r\n"));
                        });
        for (const char *cost : {"7", "0", "120"})
            QCOMPARE(gateway.statusOf(cost), 200);
        QCOMPARE(gateway.statusOf("1"), 429);
        const UsagePage page = must(answerOf<UsagePage>(
            [&](const auto &done) { gateway.runtime.usage().readUsage({.byDay = true}, done); }));
        COMPARE_TEXT(concat(page.sum, ' ', page.rows.at(0).days.begin()->second), "127 127");
    }
};

QTEST_GUILESS_MAIN(BansTest)
#include "bans_test.moc"
