// What an operator comes to do, in the real window and with real traffic.
#include "core/config/storage/files.h"
#include "tests/harness/child_process.h"
#include "tests/harness/socket_wire.h"
#include "tests/support/paths.h"
#include "tests/ui/policies/page_rig.h"
#include "tests/ui/shell/desk.h"
#include "ui/widgets/time_chart.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QTableView>
#include <QTextDocumentFragment>

using namespace headgate;

namespace {

const char *const plans = R"(
tenant: header:X-Tenant
defaultTier: free
tiers: {free: {limits: {talk: 3}}, pro: {limits: {talk: 100}}}
responses:
  slow: {reply: {code: 4029, body: slow down}}
  full: {close: {code: 4008, reason: full}}
policies:
  api: {algorithm: sliding-window, limit: 2, window: 1h, key: tenant}
  talk: {algorithm: sliding-window, limit: 3, window: 1h, key: tenant, response: slow}
  users: {algorithm: concurrency, limit: 1, key: document, response: full}
routes:
  - {path: /*, protocol: websocket, policies: users, messages: [{policies: talk}]}
  - {path: /*, policies: api}
)";

struct Socket {
    Socket(Desk &desk, std::string_view tenant) : client(opened(desk, tenant)), server(desk.api.accept())
    {
        server.readHead();
        server.send(handshakeAnswer());
        client.readHead();
    }

    static Wire opened(Desk &desk, std::string_view tenant)
    {
        Wire wire = Wire::to(desk.port());
        wire.send(handshakeRequest(concat('/', tenant), concat("X-Tenant: ", tenant, "\r\n")));
        return wire;
    }

    Wire client;
    Wire server;
};

std::string verdictsOf(std::uint16_t port, std::string_view tenant)
{
    std::string verdicts;
    for (int i = 0; i < 6; ++i) {
        const Message answer =
            Wire::to(port).ask(httpRequest("GET /a", concat("X-Tenant: ", tenant, "\r\n")));
        append(verdicts, answer.status, '/', answer.header("X-RateLimit-Remaining"), ' ');
    }
    return verdicts;
}

void applyLimit(Desk &desk, const std::string &limit)
{
    desk.showPage(Page::Policies);
    Q_EMIT desk.workspace().navigator().fieldRequested("policies/api/limit");
    paste(desk.window(), "policies/api/limit", limit);
    QTRY_VERIFY(named(desk.window(), "applyPolicy").isEnabled());
    press(desk.window(), "applyPolicy");
    press(desk.window(), "review:agree");
    QTRY_COMPARE(desk.workspace().policy().applied()["policies"]["api"]["limit"].text, limit);
}

} // namespace

class ConsoleJobsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { Desk::addBothWays(); }
    void init() { Desk::takeWay(); }

    void protectsAnApiFromTheFirstRunAndComesBackToIt()
    {
        if (Desk::attaches)
            QSKIP("This job starts a gateway. The attach test has the first run's way to one that runs.");
        Desk desk;
        desk.api.serve();
        QCOMPARE(desk.page(), "none");
        press(desk.window(), "protectApi");
        paste(desk.window(), "upstream", desk.api.url());
        paste(desk.window(), "listen", "127.0.0.1:0");
        auto &presets = named<QComboBox>(desk.window(), "preset");
        presets.setCurrentIndex(presets.findData("grantex"));
        press(desk.window(), "startProtecting");
        AWAIT_WORDS(desk.window(), "Waiting for the first request");
        press(desk.window(), "copyCommand");
        VERIFY_HOLDS(runProgram("sh", {"-c", QApplication::clipboard()->text().toStdString()}).out, "429");
        press(desk.window(), "goToOverview");
        AWAIT_ROW(desk, "addressUsage", "127.0.0.1|At most 100%|100%|");
        AWAIT_ROW(desk, "latestEvents", "429 127.0.0.1|");

        desk.restart();
        QCOMPARE(desk.page(), "Overview");
        AWAIT_ROW(desk, "latestEvents", "429 127.0.0.1|");
        AWAIT_WORDS(desk.window(), "Serving");
        COMPARE_TEXT(Wire::to(desk.port()).ask(httpRequest("POST /v1/token")).header("X-RateLimit-Limit"),
                     "20");

        // It never serves by other limits than those that were applied.
        const std::string policy = must(readFile(desk.folder.path("state/policy.json")));
        desk.folder.write("state/policy.json", "{");
        desk.restart();
        AWAIT_WORDS(desk.window(), "policy.json:1");
        desk.folder.write("state/policy.json", policy);
        desk.restart();
        AWAIT_WORDS(desk.window(), "Serving");

        answering({"Stop the gateway"}, [&] { desk.trigger("startStop"); });
        desk.restart();
        QVERIFY(!desk.workspace().wasServing());
        desk.click("startFromOverview");
        AWAIT_WORDS(desk.window(), "Serving");
    }

    void raisesTheTierOfTheTenantNearestItsLimit()
    {
        Desk desk(plans);
        Socket quiet(desk, "quiet");
        Socket busy(desk, "busy");
        quiet.client.send(clientFrame("1"));
        busy.client.send(clientFrame("1") + clientFrame("2") + clientFrame("3") + clientFrame("4"));
        COMPARE_TEXT(readFrame(busy.client), "slow down");
        QTRY_VERIFY(desk.rowsOf("tenantUsage").startsWith("busy|At most 100%|100%|"));
        desk.useMenu("tenantUsage", "busy", "changeClientTier");
        desk.confirm({{"tier", "pro"}});
        AWAIT_WORDS(desk.window(), "busy: In the tier pro, as part of the policy.");
        desk.showPage(Page::Clients);
        desk.showTab("clientKinds", 4);
        AWAIT_ROW(desk, "keys", "busy|busy|talk|pro|3 of 100|3%|");
        busy.client.send(clientFrame("5"));
        for (const char *message : {"1", "2", "3", "5"})
            COMPARE_TEXT(readFrame(busy.server), message);
        QVERIFY(!busy.client.hasNews());
        COMPARE_TEXT(desk.workspace().policy().applied()["tiers"]["pro"]["members"].texts().at(0), "busy");
        desk.showTab("clientKinds", 2);
        AWAIT_ROW(desk, "keyActions", "busy|Tier|In the tier pro|For good");
    }

    void reachesTheRuleBehindACloseCodeInOneClick()
    {
        Desk desk(plans);
        const Socket first(desk, "acme");
        Wire second = Socket::opened(desk, "acme");
        second.readHead();
        COMPARE_TEXT(readFrame(second), "close 4008 full");
        desk.choose("latestEvents", "4008 acme");
        QCOMPARE(desk.page(), "Events");
        AWAIT_WORDS(desk.window(), "Handshake refused, socket closed");
        AWAIT_SENTENCE(desk, "eventWhy", "acme had used 1 of the 1 at a time that users allows.");
        desk.click("goToRule");
        QCOMPARE(desk.page(), "Policies");
        QVERIFY(named(desk.window(), "policies/users/limit").isVisible());
    }

    void reachesTheTierThatSetsALimit()
    {
        Desk desk(plans);
        Socket busy(desk, "busy");
        busy.client.send(clientFrame("1") + clientFrame("2") + clientFrame("3") + clientFrame("4"));
        desk.showPage(Page::Events);
        desk.choose("events", "|4029|busy|Message on /busy, still open|talk|1");
        desk.click("goToRule");
        QCOMPARE(desk.page(), "Policies");
        QCOMPARE(desk.window().focusWidget()->objectName(), "tiers/free/limits/talk");
        desk.showPage(Page::Events);
        desk.click("eventNewRule");
        QCOMPARE(named<QLineEdit>(desk.window(), "rule:route").text(), "/busy");
        QVERIFY(desk.workspace().draft().document()["policies"].find("busy-messages"));
    }

    void aRuleFromAnEventIsForAllIdsOfItsPath()
    {
        Desk desk("policies: {none: {algorithm: fixed-window, limit: 0, window: 1m}}\n"
                  "routes: [{path: /shops/:shop/*, policies: none}]\n");
        QCOMPARE(desk.statusOf("/shops/north/users/199", "acme"), 429);
        desk.showPage(Page::Events);
        desk.choose("events", "GET /shops/north/users/199");
        desk.click("eventNewRule");
        QCOMPARE(named<QLineEdit>(desk.window(), "rule:route").text(), "GET /shops/:shop/users/:id");
    }

    void isToldOfABadEditAppliesAGoodOneAndRollsItBack()
    {
        Desk desk(plans);
        desk.api.serve();
        desk.showPage(Page::Policies);
        Q_EMIT desk.workspace().navigator().fieldRequested("policies/api/limit");
        paste(desk.window(), "policies/api/limit", "many");
        AWAIT_WORDS(desk.window(), "must be a whole number");
        QVERIFY(!named(desk.window(), "applyPolicy").isEnabled());
        applyLimit(desk, "4");
        COMPARE_TEXT(verdictsOf(desk.port(), "a"), "200/3 200/2 200/1 200/0 429/0 429/0 ");

        desk.showTab("policyTabs", 5);
        desk.choose("history:table", "Opened");
        press(desk.window(), "history:rollBack");
        press(desk.window(), "review:agree");
        QTRY_COMPARE(desk.workspace().policy().applied()["policies"]["api"]["limit"].text, "2");
        COMPARE_TEXT(verdictsOf(desk.port(), "b"), "200/1 200/0 429/0 429/0 429/0 429/0 ");
    }

    void exportsAFileThatGivesTheSameVerdictsHeadless()
    {
        Desk desk(plans);
        desk.api.serve();
        applyLimit(desk, "3");
        const std::string file = desk.folder.path("exported.json");
        answering({QString::fromStdString(file)}, [&] { desk.trigger("exportPolicy"); });
        ChildProcess headless(headgatectlPath(), {"serve", "--listen", "127.0.0.1:0", "--upstream",
                                                  desk.api.url(), "--policy", file});
        const std::string verdicts = verdictsOf(desk.port(), "a");
        COMPARE_TEXT(verdicts, "200/2 200/1 200/0 429/0 429/0 429/0 ");
        COMPARE_TEXT(verdictsOf(headless.awaitListening(), "a"), verdicts);
    }

    void listsKeyActionsInOnePlaceAndUndoesThem()
    {
        Desk desk(plans);
        desk.api.serve();
        QCOMPARE(desk.statusOf("/", "a") + desk.statusOf("/", "b"), 400);
        desk.showPage(Page::Clients);
        desk.showTab("clientKinds", 4);
        desk.choose("keys", "a|a|api");
        desk.click("blockKey");
        desk.confirm({{"reason", "abuse"}});
        desk.choose("keys", "b|b|api");
        desk.click("blockKey");
        desk.confirm({{"duration", "Ever, as part of the policy"}});
        desk.showTab("clientKinds", 2);
        desk.choose("keyActions", "b|Blocked|Blocked in api|For good");
        QCOMPARE(desk.statusOf("/", "a") + desk.statusOf("/", "b"), 429 * 2);
        desk.click("liftAction");
        desk.choose("keyActions", "|abuse");
        desk.click("liftAction");
        QTRY_VERIFY(!desk.rowsOf("keyActions").contains(" api|") &&
                    !desk.rowsOf("keyActions").contains("abuse"));
        QCOMPARE(desk.statusOf("/", "a") + desk.statusOf("/", "b"), 400);
    }

    void chartsUsageAndOffersToLimitARoute()
    {
        Desk desk(plans);
        desk.api.serve();
        desk.statusOf("/users/7", "acme");
        AWAIT_ROW(desk, "tenantUsage", "acme|At most 50%|50%|");
        // The limit is the tenant's, and not the address's.
        AWAIT_ROW(desk, "addressUsage", "127.0.0.1|At most 0%|0%|");
        desk.showTab("tenantUsageView", 1);
        const ChartContent &lines =
            static_cast<TimeChart &>(named(desk.window(), "tenantUsageChart")).content();
        QCOMPARE(lines.layers.at(0).name, "acme");
        QCOMPARE(std::ranges::max(lines.layers.at(0).values), 50);

        desk.showPage(Page::Gateway);
        desk.choose("seenRoutes", "GET /users/:id|/*|1|");
        desk.click("limitRoute");
        desk.click("rule:draft");
        QCOMPARE(desk.page(), "Policies");
        desk.showTab("policyTabs", 1);
        AWAIT_ROW(desk, "routes:table", "/users/:id");
    }

    void limitsMessagesWithACloseCodeInOneDialog()
    {
        Desk desk("routes: [{path: /*}]\n");
        Socket open(desk, "feed");
        desk.showPage(Page::Gateway);
        desk.choose("seenRoutes", "Socket /feed|");
        desk.click("limitRoute");
        QWidget &dialog = named(desk.window(), "rule");
        paste(dialog, "policies/feed-messages/limit", "1");
        paste(dialog, "rule:code", "4100");
        paste(dialog, "rule:text", "slow down");
        QVERIFY(!named(desk.window(), "draftState").isVisible());
        desk.click("rule:apply");
        QTRY_VERIFY(desk.workspace().policy().applied()["policies"].find("feed-messages"));
        QVERIFY(!QApplication::activeModalWidget());
        Socket next(desk, "feed");
        next.client.send(clientFrame("1") + clientFrame("2"));
        COMPARE_TEXT(readFrame(next.server), "1");
        VERIFY_HOLDS(readFrame(next.server), "close");
        next.server.send(serverFrame(closePayload(1000), CloseFrame));
        COMPARE_TEXT(readFrame(next.client), "close 4100 slow down");
    }

    void showsAndExportsTextFromClientsAsText()
    {
        Desk desk(plans);
        desk.api.serve();
        for (int i = 0; i < 5; ++i)
            desk.statusOf("/<b>x</b>", "=1+1");
        for (int i = 0; i < 3; ++i)
            desk.statusOf("/", "other");
        desk.useMenu("tenantUsage", "=1+1|", "filterClient");
        QCOMPARE(desk.page(), "Events");
        QTRY_VERIFY(desk.rowsOf("events").contains("|GET /<b>x</b>|api|3") &&
                    !desk.rowsOf("events").contains("other"));
        desk.choose("events", "<b>");
        AWAIT_WORDS(desk.window(), "GET /&lt;b&gt;x&lt;/b&gt;");
        const QString tip =
            named<QTableView>(desk.window(), "events").model()->index(0, 3).data(Qt::ToolTipRole).toString();
        QCOMPARE(QTextDocumentFragment::fromHtml(tip).toPlainText(), "GET /<b>x</b>");

        for (const auto &[name, expected] :
             {std::pair("events.csv", ",\"'=1+1\","), {"events.jsonl", "\"tenant\":\"=1+1\""}}) {
            const std::string file = desk.folder.path(name);
            answering({QString::fromStdString(file)}, [&] { press(desk.window(), "exportEvents"); });
            QTRY_VERIFY(static_cast<bool>(readFile(file)));
            VERIFY_HOLDS(must(readFile(file)), expected);
            QVERIFY(must(readFile(file)).find("other") == std::string::npos);
        }
    }

    void asksBeforeItClosesOnlyIfThatStopsTheGateway()
    {
        Desk desk(plans);
        if (Desk::attaches) {
            desk.api.serve();
            QVERIFY(desk.window().close());
            QCOMPARE(desk.statusOf("/", "a"), 200);
            return;
        }
        VERIFY_HOLDS(answering({"Cancel"}, [&] { desk.window().close(); }), "stops the gateway");
        QVERIFY(desk.window().isVisible());
        VERIFY_HOLDS(answering({"Cancel"}, [&] { desk.trigger("startStop"); }), "Its counters are saved");
        QCOMPARE(desk.workspace().gateway().status().state, GatewayStatus::State::Serving);
        answering({"Stop the gateway"}, [&] { desk.trigger("startStop"); });
        AWAIT_WORDS(desk.window(), "The gateway is not running");
    }
};

QTEST_MAIN(ConsoleJobsTest)
#include "console_jobs_test.moc"
