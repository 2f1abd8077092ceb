// Selling a plan in the real window: its keys, its month, its alert and its invoice.
#include "core/config/document/json.h"
#include "core/config/storage/files.h"
#include "tests/ui/policies/page_rig.h"
#include "tests/ui/shell/desk.h"
#include "ui/quotas/quota_chart.h"
#include "ui/shell/desktop_notices.h"
#include "ui/theme/format.h"

#include <QAction>
#include <QComboBox>
#include <QDialog>

using namespace headgate;

namespace {

enum ClientView { Usage = 5, ApiKeys };

const char *const byKeys = R"(
tenant: claim:tenant
tierClaim: tier
tiers: {pro: {limits: {monthly: 500}}}
policies: {monthly: {algorithm: calendar, limit: 5, period: month, key: tenant}}
routes: [{path: /*, requireToken: true, policies: monthly}]
)";

const char *const byHeader = R"(
tenant: header:X-Tenant
policies: {monthly: {algorithm: calendar, limit: 20, period: month, key: tenant, alerts: 80%}}
routes: [{path: /*, policies: monthly}]
)";

void spend(const Desk &desk, std::string_view tenant, int calls)
{
    while (calls-- > 0)
        QCOMPARE(desk.statusOf("/a", tenant), 200);
}

void pick(Desk &desk, const char *name, const QString &text)
{
    auto &choice = named<QComboBox>(desk.window(), name);
    QVERIFY2(choice.isVisible() && choice.findText(text) >= 0, qPrintable(text));
    choice.setCurrentText(text);
    Q_EMIT choice.activated(choice.currentIndex());
}

} // namespace

class QuotaJobsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { Desk::addBothWays(); }
    void init() { Desk::takeWay(); }

    void issuesExpiresAndRevokesAKey()
    {
        Desk desk(byKeys);
        desk.api.serve();
        desk.showPage(Page::Clients);
        desk.showTab("clientKinds", ApiKeys);
        desk.click("issueKey");
        paste(desk.window(), "keyTenant", "<b>acme");
        paste(desk.window(), "keyName", "production");
        pick(desk, "keyTier", "pro");
        QTest::keyClick(&named(desk.window(), "keyName"), Qt::Key_Return);
        AWAIT_WORDS(desk.window(), "It is shown only this once");
        const std::string header = "Authorization: Bearer " +
                                   named<QLineEdit>(desk.window(), "keySecret").text().toStdString() + "\r\n";
        const auto call = [&] { return Wire::to(desk.port()).ask(httpRequest("GET /", header)); };
        desk.click("confirmIssue");
        COMPARE_TEXT(call().header("X-RateLimit-Limit"), "500");

        Q_EMIT desk.workspace().navigator().clientRequested({ClientKind::Tenant, "<b>acme"});
        AWAIT_ROW(desk, "clientLimits", "1 of 500 a month");
        desk.showTab("clientTabs", 4);
        desk.choose("clientApiKeys", "production|Active");
        desk.click("expireKey");
        desk.click("confirmExpiry");
        AWAIT_ROW(desk, "clientApiKeys", "Expired");
        QCOMPARE(call().status, 401);
        desk.click("undoAction");
        AWAIT_ROW(desk, "clientApiKeys", "Active");
        desk.click("revokeKey");
        desk.click("confirmRevoke");
        AWAIT_ROW(desk, "clientApiKeys", "Revoked");
        QCOMPARE(call().status, 401);
        desk.showTab("clientTabs", 5);
        AWAIT_ROW(desk, "clientChanges", "was revoked");
    }

    void importsKeys()
    {
        Desk desk(byKeys);
        desk.showPage(Page::Clients);
        desk.showTab("clientKinds", ApiKeys);
        answering({shown(desk.folder.write("bad.csv", "tenant,key\nacme,short"))},
                  [&] { desk.click("importKeys"); });
        AWAIT_WORDS(desk.window(), "bad.csv:2:1: a key is at least");
        answering(
            {shown(desk.folder.write("keys.csv", "tenant,key\nacme,old-secret-1\nglobex,old-secret-2"))},
            [&] { desk.click("importKeys"); });
        AWAIT_ROW(desk, "apiKeys", "acme");
        paste(desk.window(), "clientSearch", "old-secret-2");
        QTRY_VERIFY(desk.rowsOf("apiKeys").startsWith("globex"));
    }

    void seesAMonthFillAndExportsIt()
    {
        Desk desk(byHeader);
        desk.api.serve();
        QStringList notices;
        connect(desk.window().findChild<DesktopNotices *>(), &DesktopNotices::shown,
                [&notices](const QString &text) { notices += text; });
        spend(desk, "acme", 4);
        spend(desk, "calm", 1);
        desk.clock.advance(2 * 24h);
        spend(desk, "acme", 4);
        Q_EMIT desk.workspace().navigator().clientRequested({ClientKind::Tenant, "acme"});
        // 8 in the 56 hours since its first day began, so the other 12 take 84 more.
        AWAIT_WORDS(desk.window(), "runs out about 20 Jan");
        const QuotaCourse &course = static_cast<QuotaChart &>(named(desk.window(), "quotaChart")).course();
        QCOMPARE(course.past.size(), 18U);
        QCOMPARE(course.past[15].used, 4);

        spend(desk, "acme", 8);
        QTRY_COMPARE(notices.size(), 1);
        QVERIFY2(notices[0].startsWith("acme reached 80% of the quota monthly"), qPrintable(notices[0]));
        AWAIT_ROW(desk, "clientEvents", "Quota|Reached 80% of its quota|monthly|16 of 20 a month");

        Q_EMIT desk.workspace().navigator().fieldRequested("policies/monthly/limit");
        desk.workspace().policy().draftLimits({{"monthly", {}, Node::ofInteger(10)}});
        AWAIT_SENTENCE(desk, "quotaImpact", "Under 10 a month, 1 of 2 clients have nothing left, and 0 more");
        // A client that began today has a pace too.
        spend(desk, "fresh", 5);
        Q_EMIT desk.workspace().navigator().outdated();
        AWAIT_SENTENCE(desk, "quotaImpact", "1 of 3 clients have nothing left, and 1 more");

        desk.clock.advance(20 * 24h);
        QTRY_VERIFY(desk.workspace().health().now() >= desk.clock.wallTime());
        desk.showPage(Page::Clients);
        desk.showTab("clientKinds", Usage);
        pick(desk, "usagePeriod", "January 2027");
        AWAIT_ROW(desk, "usage", "acme|16|72%");
        answering({shown(desk.folder.path("usage.csv"))}, [&] { desk.trigger("exportByDay"); });
        AWAIT_WORDS(desk.window(), "The usage is in usage.csv.");
        COMPARE_TEXT(shown(must(readFile(desk.folder.path("usage.csv"))).substr(3)).remove('"').toStdString(),
                     "policy,key,day,used\r\nmonthly,acme,2027-01-15,4\r\nmonthly,acme,2027-01-17,"
                     "12\r\nmonthly,fresh,2027-01-17,5\r\nmonthly,calm,2027-01-15,1\r\n");
    }

    void findsTheWebhookByItsName()
    {
        if (Desk::attaches)
            QSKIP("The settings of an attached gateway are in its own file.");
        Desk desk(byHeader);
        QWidget &finder = named(desk.window(), "finder");
        QTest::keyClicks(&finder, "webhook");
        QTest::keyClick(&finder, Qt::Key_Return);
        QTRY_VERIFY(desk.window().findChild<QWidget *>("webhook:test"));
        QVERIFY(named(desk.window(), "webhook:test").isVisible());
    }

    void makesAQuotaOfARateInItsSentence()
    {
        Desk desk("policies: {api: {algorithm: token-bucket, limit: 9, burst: 3, window: 1s}}\nroutes: "
                  "[{path: /*, policies: api}]");
        const auto policy = [&desk] {
            return writeCompactJson(desk.workspace().draft().document()["policies"]["api"]);
        };
        Q_EMIT desk.workspace().navigator().fieldRequested("policies/api/limit");
        pick(desk, "policies/api/algorithm", "in each calendar");
        pick(desk, "policies/api/period", "week");
        pick(desk, "sentence:alerts", "at 80%, 100%");
        COMPARE_TEXT(policy(),
                     R"({"algorithm":"calendar","limit":9,"period":"week","alerts":["80%","100%"]})");
        pick(desk, "policies/api/algorithm", "in any");
        COMPARE_TEXT(policy(), R"({"algorithm":"sliding-window","limit":9,"window":"1m"})");
    }
};

QTEST_MAIN(QuotaJobsTest)
#include "quota_jobs_test.moc"
