// What an operator comes to do, in the real window and with real traffic.
#include "core/config/storage/files.h"
#include "tests/harness/child_process.h"
#include "tests/harness/socket_wire.h"
#include "tests/support/paths.h"
#include "tests/ui/policies/page_rig.h"
#include "tests/ui/shell/desk.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QTableView>
#include <QTextDocumentFragment>

using namespace headgate;

namespace {

enum Page { Overview, Events, Policies };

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
    desk.showPage(Policies);
    desk.window().findChild<PoliciesPage *>()->showField("policies/api/limit");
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
        named<QComboBox>(desk.window(), "preset").setCurrentText("grantex");
        press(desk.window(), "startProtecting");
        AWAIT_WORDS(desk.window(), "Waiting for the first request");
        press(desk.window(), "copyCommand");
        VERIFY_HOLDS(runProgram("sh", {"-c", QApplication::clipboard()->text().toStdString()}).out, "429");
        press(desk.window(), "goToOverview");
        AWAIT_ROW(desk, "keys", "100%|critical");
        AWAIT_ROW(desk, "events", "|429|Refused|127.0.0.1|");

        desk.restart();
        QCOMPARE(desk.page(), "Overview");
        AWAIT_ROW(desk, "events", "|429|Refused|127.0.0.1|");
        press(desk.window(), "startStop");
        AWAIT_WORDS(desk.window(), "Serving");
        COMPARE_TEXT(Wire::to(desk.port()).ask(httpRequest("POST /v1/token")).header("X-RateLimit-Limit"),
                     "20");
    }

    void raisesTheTierOfTheTenantNearestItsLimit()
    {
        Desk desk(plans);
        Socket quiet(desk, "quiet");
        Socket busy(desk, "busy");
        quiet.client.send(clientFrame("1"));
        busy.client.send(clientFrame("1") + clientFrame("2") + clientFrame("3") + clientFrame("4"));
        COMPARE_TEXT(readFrame(busy.client), "slow down");
        named<QLineEdit>(desk.window(), "keySearch").setText("talk");
        QTRY_VERIFY(desk.rowsOf("keys").startsWith("busy|busy|talk|free|3 of 3|100%|critical"));
        desk.choose("keys", "busy");
        desk.command("changeTier", {{"tier", "pro"}});
        AWAIT_ROW(desk, "keys", "busy|busy|talk|pro|3 of 100|3%|healthy");
        busy.client.send(clientFrame("5"));
        for (const char *message : {"1", "2", "3", "5"})
            COMPARE_TEXT(readFrame(busy.server), message);
        QVERIFY(!busy.client.hasNews());
        COMPARE_TEXT(desk.workspace().policy().applied()["tiers"]["pro"]["members"].texts().at(0), "busy");
    }

    void reachesTheRuleBehindACloseCodeInOneClick()
    {
        Desk desk(plans);
        const Socket first(desk, "acme");
        Wire second = Socket::opened(desk, "acme");
        second.readHead();
        COMPARE_TEXT(readFrame(second), "close 4008 full");
        desk.choose("events", "|4008|");
        AWAIT_WORDS(desk.window(), "acme holds 1 of 1 on GET /acme");
        QTest::mouseClick(&named(desk.window(), "goToRule"), Qt::LeftButton);
        QCOMPARE(desk.page(), "Policies");
        QVERIFY(named(desk.window(), "policies/users/limit").isVisible());
    }

    void isToldOfABadEditAppliesAGoodOneAndRollsItBack()
    {
        Desk desk(plans);
        desk.api.serve();
        desk.showPage(Policies);
        desk.window().findChild<PoliciesPage *>()->showField("policies/api/limit");
        paste(desk.window(), "policies/api/limit", "many");
        AWAIT_WORDS(desk.window(), "must be a whole number");
        QVERIFY(!named(desk.window(), "applyPolicy").isEnabled());
        applyLimit(desk, "4");
        COMPARE_TEXT(verdictsOf(desk.port(), "a"), "200/3 200/2 200/1 200/0 429/0 429/0 ");

        desk.choose("history:table", "|Opened");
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
        desk.choose("keys", "a|a|api");
        desk.command("blockKey");
        desk.choose("keys", "b|b|api");
        desk.command("blockKey", {{"duration", "Good: put it in the policy"}});
        desk.choose("keyActions", "b|Blocked|api|For good");
        QCOMPARE(desk.statusOf("/", "a") + desk.statusOf("/", "b"), 429 * 2);
        press(desk.window(), "keyActionsCommand");
        desk.choose("keyActions", "a|Blocked|api|2027");
        press(desk.window(), "keyActionsCommand");
        QTRY_VERIFY(!desk.rowsOf("keyActions").contains("|api|"));
        QCOMPARE(desk.statusOf("/", "a") + desk.statusOf("/", "b"), 400);
    }

    void chartsUsageAndOffersToLimitARoute()
    {
        Desk desk(plans);
        desk.api.serve();
        desk.statusOf("/users/7", "acme");
        const auto legend = [&desk](const char *chart) {
            desk.clock.advance(100ms);
            return named(desk.window(), chart)
                .findChild<QAbstractItemView *>(QString(), Qt::FindDirectChildrenOnly)
                ->model()
                ->index(0, 0)
                .data()
                .toString();
        };
        QTRY_COMPARE_WITH_TIMEOUT(legend("tenantChart"), "acme: 50%", 30'000);
        QTRY_COMPARE(legend("addressChart"), "127.0.0.1: 50%");
        named(desk.window(), "tenantChart").findChild<QComboBox *>()->setCurrentText("api");
        QTRY_COMPARE(legend("tenantChart"), "acme: 1 of 2");
        desk.choose("seenRoutes", "GET|/users/:id|1|0");
        press(desk.window(), "seenRoutesCommand");
        QCOMPARE(desk.page(), "Policies");
        AWAIT_ROW(desk, "routes:table", "/users/:id");
    }

    void showsAndExportsTextFromClientsAsText()
    {
        Desk desk(plans);
        desk.api.serve();
        for (int i = 0; i < 5; ++i)
            desk.statusOf("/<b>x</b>", "=1+1");
        for (int i = 0; i < 3; ++i)
            desk.statusOf("/", "other");
        desk.choose("keys", "=1+1|");
        desk.trigger("showKeyEvents");
        QCOMPARE(desk.page(), "Events");
        QTRY_VERIFY(desk.rowsOf("events").contains("|GET /<b>x</b>|api|3|") &&
                    !desk.rowsOf("events").contains("other"));
        AWAIT_WORDS(desk.window(), "429</a>&nbsp;×&nbsp;4");
        desk.choose("events", "<b>");
        QCOMPARE(named<QLabel>(desk.window(), "eventWhy").textFormat(), Qt::PlainText);
        const QString tip =
            named<QTableView>(desk.window(), "events").model()->index(0, 5).data(Qt::ToolTipRole).toString();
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
    }
};

QTEST_MAIN(ConsoleJobsTest)
#include "console_jobs_test.moc"
