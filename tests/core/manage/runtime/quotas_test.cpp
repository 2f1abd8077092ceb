// Quotas, their reports and API keys in a whole runtime, on a clock that the test sets.
#include "core/base/digest.h"
#include "core/config/document/json.h"
#include "core/config/document/record.h"
#include "core/config/policy/policy_reader.h"
#include "core/limits/identity/api_keys/api_key_csv.h"
#include "core/manage/control/api_key_control.h"
#include "core/manage/control/usage_reports.h"
#include "core/observe/alerts/quota_watch.h"
#include "tests/harness/redis_process.h"
#include "tests/harness/test_runtime.h"
#include "tests/support/manual_clock.h"
#include "tests/support/text_rows.h"

using namespace headgate;

namespace {

std::string quota(std::string_view fields = "limit: 5", std::string_view name = "monthly",
                  std::string_view path = "/*")
{
    return concat("tenant: header:X-Tenant\npolicies: {", name,
                  ": {algorithm: calendar, period: month, key: tenant, ", fields,
                  "}}\nroutes: [{path: ", path, ", policies: ", name, "}]\n");
}

const char *const byKeys = R"(
tenant: claim:tenant
tierClaim: tier
identityHeaders: {tenant: X-Tenant, tier: X-Tier}
tiers: {pro: {limits: {monthly: 50}}}
policies: {monthly: {algorithm: calendar, limit: 5, period: month, key: tenant, billingDayClaim: billingDay}}
routes: [{path: /*, requireToken: true, policies: monthly}]
)";

struct Business : TestRuntime {
    using TestRuntime::TestRuntime;

    [[nodiscard]] Message call(std::string_view tenant = "acme", std::string_view target = "/a") const
    {
        return ask(concat("GET ", target), concat("X-Tenant: ", tenant, "\r\n"));
    }
    [[nodiscard]] Message callWith(std::string_view secret) const
    {
        return ask("GET /", concat("Authorization: Bearer ", secret, "\r\n"));
    }
    int admitted(int calls, std::string_view tenant = "acme") const
    {
        int passed = 0;
        while (calls-- > 0)
            passed += call(tenant).status == 200 ? 1 : 0;
        return passed;
    }
    Result<UsagePage> usage(const UsageQuery &query = {})
    {
        return answerOf<UsagePage>([&](const auto &done) { runtime.usage().readUsage(query, done); });
    }
    void apply(const std::string &policy)
    {
        must(answerOf<std::monostate>(
            [&](const auto &done) { runtime.policy().applyPolicy(documentOf(policy), {}, done); }));
    }
    KeyAction take(const KeyAction &action)
    {
        return must(
            answerOf<KeyAction>([&](const auto &done) { runtime.actions().takeAction(action, done); }));
    }
    Result<IssuedApiKey> issue(const NewApiKey &key)
    {
        return answerOf<IssuedApiKey>(
            [&](const auto &done) { runtime.apiKeys().issueApiKey(key, {}, done); });
    }
    Result<ApiKeysImported> import(std::string_view csv)
    {
        return answerOf<ApiKeysImported>([&](const auto &done) {
            importAllApiKeys(runtime.apiKeys(), must(readApiKeyCsv(csv)), {}, done);
        });
    }
    std::string alerts()
    {
        std::string text;
        for (const Alert &alert : must(answerOf<Attention>([&](const auto &done) {
                                      runtime.reports().readAttention(done);
                                  })).alerts)
            append(text, nameOfValue(alert.kind), ' ', alert.name, ' ', alert.percent, ';');
        return text;
    }
};

std::string isoOfReset(const Message &answer)
{
    return formatIsoTime(WallTime(parseInteger(answer.header("X-RateLimit-Reset")).value_or(0) * 1s));
}

} // namespace

class QuotasTest : public QObject {
    Q_OBJECT

    std::optional<RedisProcess> m_redis;

    static void addBothStores()
    {
        QTest::addColumn<bool>("usesRedis");
        QTest::newRow("memory") << false;
        QTest::newRow("Redis") << true;
    }

    std::string store()
    {
        QFETCH(bool, usesRedis);
        return usesRedis ? concat("redis: {timeout: 20s, url: '", m_redis.emplace().url(), "'}\n") : "";
    }

private Q_SLOTS:
    void aMistakeNamesItsCause_data()
    {
        addTextRows({{"period: monthly", R"(Did you mean "month"?)"},
                     {"period: month, timeZone: Europe/Berlim", R"(Did you mean "Europe/Berlin"?)"},
                     {"period: month, timeZone: new york", R"("America/New_York")"},
                     {"period: month, timeZone: PDT", "The nearest known zone is"},
                     {"window: 30d", R"(needs a "period")"},
                     {"period: day, window: 1d", R"(which has no "window")"},
                     {"period: day, refusalCost: 1", R"(which has no "refusalCost")"},
                     {"period: week, billingDay: 3", "only a month has a billing day"},
                     {"period: month, billingDays: {acme: 32}", "from 1 to 31"},
                     {"period: month, alerts: [0.8]", "or a percentage from 1% to 100%"},
                     {"period: month, alerts: [120%]", "or a percentage from 1% to 100%"},
                     {"period: month, alerts: [80, 100 %], warning: {at: 90%, bodyFields: {a: 1}}", "ok"}});
    }

    void aMistakeNamesItsCause()
    {
        VERIFY_HOLDS(errorText(readPolicy(documentOf(
                         concat("policies: {a: {algorithm: calendar, limit: 1, ", rowInput(), "}}")))),
                     rowExpected());
    }

    void eachTenantHasItsBillingDay()
    {
        ManualClock clock;
        Business business(clock,
                          quota("limit: 5, timeZone: Asia/Tokyo, billingDay: 20, billingDays: {late: 31}"));
        COMPARE_TEXT(isoOfReset(business.call()), "2027-01-19T15:00:00.000Z");
        COMPARE_TEXT(isoOfReset(business.call("late")), "2027-01-30T15:00:00.000Z");
        clock.advance(20 * 24h);
        COMPARE_TEXT(isoOfReset(business.call("late")), "2027-02-27T15:00:00.000Z");
    }

    void aReportHasAllThatWasAdmitted_data() { addBothStores(); }

    void aReportHasAllThatWasAdmitted()
    {
        ManualClock clock;
        Business business(clock, quota("limit: 5, overrides: {big: unlimited}"), {}, store());
        QCOMPARE(business.admitted(8) + business.admitted(9, "big"), 14);
        const KeyAction reset = business.take({KeyAction::Kind::Reset, "monthly", "acme"});
        QTRY_COMPARE(must(business.usage({.key = "acme"})).rows.at(0).counted, 0);
        clock.moveWallClock(24h);
        QCOMPARE(business.admitted(2), 2);
        must(answerOf<std::monostate>(
            [&](const auto &done) { business.runtime.actions().undoAction(reset.id, {}, done); }));
        QTRY_COMPARE(must(business.usage({.key = "acme"})).rows.at(0).counted, 7);
        business.apply(quota("limit: 5, shadow: true"));
        QCOMPARE(business.admitted(3), 3);

        const UsageQuery byDay{.byDay = true};
        COMPARE_TEXT(usageCsvLines(byDay, must(business.usage(byDay))),
                     "\"monthly\",\"acme\",\"2027-01-15\",\"5\"\r\n\"monthly\",\"acme\",\"2027-01-16\","
                     "\"5\"\r\n\"monthly\",\"big\",\"2027-01-15\",\"9\"\r\n");
        clock.moveWallClock(13 * 31 * 24h);
        QCOMPARE(must(business.usage()).total, 0U);
        QCOMPARE(must(business.usage({.from = parseDate("2027-01-01"), .to = parseDate("2027-01-31")})).sum,
                 std::ssize(business.api.requests()));
        VERIFY_HOLDS(errorText(business.usage({.policy = "monthy"})), R"(Did you mean "monthly"?)");
    }

    void laterPagesOfAReportHaveTheSameFigures()
    {
        const ManualClock clock;
        Business business(clock, quota());
        business.admitted(2, "=first");
        business.admitted(1, "second");
        const UsagePage first = must(business.usage({.count = 1}));
        VERIFY_HOLDS(usageCsvLines({}, first), "\"'=first\"");
        business.admitted(3, "second");
        const UsagePage second = must(business.usage({.offset = 1, .report = first.report}));
        COMPARE_TEXT(concat(second.rows.at(0).key, ' ', second.rows.at(0).used, second.report), "second 1");
        VERIFY_HOLDS(errorText(business.usage({.report = "gone"})), "no longer kept");
    }

    void aRenameKeepsTheCountAndANewPolicyHasItsOwn_data() { addBothStores(); }

    void aRenameKeepsTheCountAndANewPolicyHasItsOwn()
    {
        const ManualClock clock;
        const ScratchFolder folder;
        const std::string settings = store();
        std::optional<Business> business(std::in_place, clock, quota(), folder.path("state"), settings);
        QCOMPARE(business->admitted(1), 1);
        business->apply(quota("limit: 5", "plan"));
        COMPARE_TEXT(business->call().header("X-RateLimit-Remaining"), "3");
        QCOMPARE(must(business->usage({.policy = "plan"})).sum, 2);
        business.emplace(clock, quota("limit: 9", "calls"), folder.path("state"), settings);
        COMPARE_TEXT(business->call().header("X-RateLimit-Remaining"), "6");

        business->apply(
            "tenant: header:X-Tenant\nroutes: [{path: /*, policies: [calls, monthly]}]\npolicies:\n"
            "  monthly: {algorithm: calendar, period: month, key: tenant, limit: 2}\n"
            "  calls: {algorithm: calendar, period: month, key: tenant, limit: 9}");
        QCOMPARE(business->admitted(9), 2);
        business->apply(quota("limit: 9", "exports", "/export"));
        COMPARE_TEXT(business->call("acme", "/export").header("X-RateLimit-Remaining"), "8");
        QCOMPARE(must(business->usage({.policy = "calls"})).sum, 5);
    }

    void aLongWindowThatNothingKeepsIsWarnedOf()
    {
        const ManualClock clock;
        const ScratchFolder folder;
        const std::string daily = "policies: {a: {algorithm: fixed-window, limit: 2, window: 1d}}\nroutes: "
                                  "[{path: /*, policies: a}]";
        VERIFY_HOLDS(Business(clock, daily).warnings,
                     R"(policy "a" counts over 1d, but nothing keeps its counts)");
        VERIFY_HOLDS(Business(clock, quota()).warnings, "counts by the month, but nothing keeps");
        for (const int admitted : {2, 0}) {
            const Business kept(clock, daily, folder.path("state"));
            COMPARE_TEXT(kept.warnings, "");
            QCOMPARE(kept.admitted(3), admitted);
        }
    }

    void aWarningCanBeAPartOfEachCallersLimit()
    {
        ManualClock clock;
        const Business business(
            clock, quota("limit: 5, overrides: {big: 10}, warning: {at: 70%, bodyFields: {low: true}}"), {},
            {}, [](const Message &) { return httpAnswer("{}", "Content-Type: application/json\r\n"); });
        for (const auto &[tenant, quiet] : {std::pair("acme", 3), {"big", 6}}) {
            for (int call = 0; call < quiet; ++call)
                COMPARE_TEXT(business.call(tenant).body, "{}");
            VERIFY_HOLDS(business.call(tenant).body, "low");
        }
    }

    void anAlertNeedsAttentionUntilSomeoneActs()
    {
        const ManualClock clock;
        Business business(clock, quota("limit: 5, alerts: [40%, 100%]"));
        business.admitted(2);
        QTRY_COMPARE(business.alerts(), "quota acme 40;");
        business.admitted(3);
        QTRY_COMPARE(business.alerts(), "quota acme 100;");
        business.take({KeyAction::Kind::Override, "monthly", "acme", 50});
        COMPARE_TEXT(business.alerts(), "");
        QCOMPARE(business.admitted(1), 1);
    }

    void damageNeedsAttentionAndReachesTheWebhook()
    {
        const ManualClock clock;
        const ScratchFolder folder;
        FakeUpstream receiver;
        receiver.serve();
        folder.write("counters.sqlite", "no database at all");
        Business business(clock, quota(), folder.path(""),
                          concat("webhook: {alerts: saving-failing, url: '", receiver.url(),
                                 "', secretFile: '", folder.write("secret", "hush"), "'}"));
        VERIFY_HOLDS(business.warnings, "all other counts start again from zero");
        COMPARE_TEXT(business.alerts(), "saving-failing  0;");
        QTRY_COMPARE(receiver.requests().size(), 1U);
        VERIFY_HOLDS(receiver.requests()[0].body, R"("type":"alert.saving-failing")");
    }

    void aKeyStatesItsTierAndExpires()
    {
        ManualClock clock;
        Business business(clock, byKeys);
        const IssuedApiKey issued =
            must(business.issue({"acme", "ci", {{"tier", "pro"}, {"billingDay", "17"}}, {.expiresIn = 1h}}));
        const Message answer = business.callWith(issued.secret);
        COMPARE_TEXT(answer.header("X-RateLimit-Limit") + ' ' + isoOfReset(answer),
                     "50 2027-01-17T00:00:00.000Z");
        COMPARE_TEXT(business.api.requests().at(0).header("X-Tier"), "pro");
        QCOMPARE(business.callWith(issued.secret + '0').status, 401);
        clock.advance(1h);
        QCOMPARE(business.callWith(issued.secret).status, 401);

        const auto expire = [&] {
            return answerOf<ApiKey>([&](const auto &done) {
                business.runtime.apiKeys().expireApiKey(issued.key.id, {}, {}, done);
            });
        };
        must(expire());
        QCOMPARE(business.callWith(issued.secret).status, 200);
        must(answerOf<ApiKey>(
            [&](const auto &done) { business.runtime.apiKeys().revokeApiKey(issued.key.id, {}, done); }));
        VERIFY_HOLDS(errorText(expire()), "revoked");
        QCOMPARE(business.callWith(issued.secret).status, 401);
        QCOMPARE(must(business.usage()).sum, 2);
        VERIFY_HOLDS(errorText(business.issue({"a\r\nX-Tier: pro"})), "one line");
        VERIFY_HOLDS(errorText(business.issue({"a", {}, {{"tenant", "b"}}})), "the gateway's to set");
        VERIFY_HOLDS(errorText(business.issue({"a", {}, {{"tier", "por"}}})),
                     R"(no tier "por". Did you mean "pro"?)");
        VERIFY_HOLDS(errorText(business.issue({"a", {}, {{"billingDay", "32"}}})),
                     "not a number from 1 to 31");
    }

    void aFurtherKeyKeepsItsTenantsPlan()
    {
        const ManualClock clock;
        Business business(clock, byKeys);
        const IssuedApiKey first =
            must(business.issue({"acme", {}, {{"tier", "pro"}, {"billingDay", "17"}, {"scope", "all"}}}));
        const NewApiKey moved{"acme", {}, {{"billingDay", "3"}}};
        VERIFY_HOLDS(errorText(business.issue(moved)), "differs from the 17 of its active key");
        must(answerOf<ApiKey>(
            [&](const auto &done) { business.runtime.apiKeys().revokeApiKey(first.key.id, {}, done); }));
        COMPARE_TEXT(writeCompactJson(toNode(must(business.issue(moved)).key.claims)),
                     R"({"billingDay":"3","tier":"pro"})");
        must(business.import("tenant,key\nacme,old-secret-1"));
        const Message answer = business.callWith("old-secret-1");
        COMPARE_TEXT(answer.header("X-RateLimit-Limit") + ' ' + isoOfReset(answer),
                     "50 2027-02-03T00:00:00.000Z");
        VERIFY_HOLDS(errorText(business.import("tenant,key,billing day\nb,old-secret-2,\nb,old-secret-3,9")),
                     "differs from the 1");
    }

    void aMoveToAnotherStoreIsSaid()
    {
        const ManualClock clock;
        const ScratchFolder folder;
        const RedisProcess redis;
        std::optional<Business> business(std::in_place, clock, quota(), folder.path("state"));
        QCOMPARE(business->admitted(2), 2);
        business.emplace(clock, quota(), folder.path("state"),
                         concat("redis: {timeout: 20s, url: '", redis.url(), "'}"));
        VERIFY_HOLDS(business->warnings, R"("monthly" has counted in this node, and now counts in Redis)");
        business.emplace(clock, quota(), folder.path("state"));
        QCOMPARE(business->admitted(5), 3);
    }

    void theHighestAlertStandsWhateverTheOrder()
    {
        QuotaWatch watch;
        for (const int percent : {100, 80})
            watch.add({.policy = "monthly",
                       .key = "acme",
                       .tenant = "acme",
                       .percent = percent,
                       .periodEnd = WallTime(1h)});
        std::vector<Alert> alerts;
        watch.addAlertsTo(alerts, WallTime());
        QCOMPARE(alerts.size(), 1U);
        QCOMPARE(alerts[0].percent, 100);
    }

    void aWebhookThatFailsNeedsAttentionUntilItTakesOne()
    {
        ManualClock clock;
        const ScratchFolder folder;
        std::atomic<bool> isUp = false;
        FakeUpstream receiver;
        receiver.serve([&isUp](const Message &) {
            return isUp ? httpAnswer("ok") : "HTTP/1.1 500 No\r\nContent-Length: 0\r\n\r\n";
        });
        Business business(clock, quota("limit: 5, alerts: 20%"), {},
                          concat("webhook: {url: '", receiver.url(), "', secretFile: '",
                                 folder.write("secret", "hush"), "'}"));
        business.admitted(1);
        QTRY_COMPARE(business.alerts(), "webhook-failing  0;quota acme 20;");
        isUp = true;
        clock.advance(1s);
        QTRY_COMPARE(business.alerts(), "quota acme 20;");

        business.apply(quota("limit: 5, alerts: 20%, overrides: {globex: 50}"));
        COMPARE_TEXT(business.alerts(), "quota acme 20;");
        business.apply(quota("limit: 5, alerts: 20%") +
                       "tiers: {pro: {members: acme, limits: {monthly: 50}}}");
        COMPARE_TEXT(business.alerts(), "");
    }

    void importsKeysWholeOrNotAtAll()
    {
        const ManualClock clock;
        Business business(clock, byKeys);
        const std::string csv =
            concat("Customer ID;API Key;SHA256;Plan\r\nacme;old-secret-1;;pro\r\nglobex;;",
                   upperCased(sha256InHex("old-secret-2")), ";\r\n");
        COMPARE_TEXT(writeCompactJson(toNode(must(business.import(csv)))), R"({"added":2,"known":0})");
        COMPARE_TEXT(writeCompactJson(toNode(must(business.import(csv)))), R"({"added":0,"known":2})");
        COMPARE_TEXT(business.callWith("old-secret-1").header("X-RateLimit-Limit"), "50");
        COMPARE_TEXT(business.callWith("old-secret-2").header("X-RateLimit-Limit"), "5");
        VERIFY_HOLDS(errorText(business.import("tenant,key\nnew,old-secret-3\nthief,old-secret-1")),
                     R"(already belongs to "acme")");
        QCOMPARE(business.callWith("old-secret-3").status, 401);
    }

    void aMistakeInAListOfKeysNamesItsLineAndNoSecret_data()
    {
        addTextRows(
            {{"acme,hush-hush-1", "1:1: the file needs a row of headings"},
             {"tenant,key id\nacme,hush-hush-1", "the file needs a row of headings"},
             {"tenant,key\n,hush-hush-1", "2:1: this row names no tenant"},
             {"tenant,key\nacme,hush", "2:1: a key is at least 8"},
             {"tenant,key\nacme,1.23457E+19", "2:1: the spreadsheet has rounded"},
             {"tenant,key\na,hush-hush-1\n\nb,hush-hush-1", "4:1: this key is already in line 2"},
             {"tenant,sha256\nacme,hush-hush-1", "2:1: a SHA-256 digest is"},
             {"tenant,key,expires\nacme,hush-hush-1,3/4/2027", "2:1: write the expiry as"},
             {"tenant,key,billing day\na,hush-hush-1,17.0\nb,hush-hush-2,1.5", "3:1: a billing day is"},
             {"tenant,key", "the file lists no key"}});
    }

    void aMistakeInAListOfKeysNamesItsLineAndNoSecret()
    {
        const std::string error = errorText(readApiKeyCsv(rowInput()));
        VERIFY_HOLDS(error, rowExpected());
        QVERIFY(error.find("hush") == std::string::npos);
    }
};

QTEST_GUILESS_MAIN(QuotasTest)
#include "quotas_test.moc"
