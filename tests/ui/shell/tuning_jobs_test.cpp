// Finding out what a change would do, and taking it in or out, in the real window and with real traffic.
#include "core/config/policy/policy_reader.h"
#include "core/config/storage/files.h"
#include "core/observe/tuning/replay.h"
#include "tests/harness/test_runtime.h"
#include "tests/ui/policies/page_rig.h"
#include "tests/ui/shell/desk.h"
#include "ui/impact/peak_histogram.h"
#include "ui/theme/format.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QTableView>
#include <QTextBlock>
#include <QTextBrowser>
#include <QUuid>

using namespace headgate;

namespace {

enum class Tab { Limits, Replay, Trial, Request };

const char *const byTenant = R"(
tenant: header:X-Tenant
tiers: {pro: {members: [big], limits: {api: 50}}}
policies: {api: {algorithm: sliding-window, limit: 5, window: 1h, key: tenant}}
routes: [{path: /*, policies: api}]
)";

const char *const byAddress = R"(
policies: {api: {algorithm: token-bucket, limit: 10, burst: 5, window: 1h, key: ip}}
routes: [{path: /*, policies: api}]
)";

void showTab(Desk &desk, Tab tab)
{
    desk.showPage(Page::Tuning);
    desk.showTab("tuningTabs", int(tab));
}

int admitted(const Desk &desk, std::string_view tenant, int count)
{
    int passed = 0;
    for (int i = 0; i < count; ++i)
        passed += desk.statusOf("/a", tenant) == 200 ? 1 : 0;
    return passed;
}

/// A headless gateway keeps no traffic until it is asked to.
void sendAndKeep(Desk &desk, const std::map<std::string, int> &requests)
{
    desk.api.serve();
    desk.showPage(Page::Policies);
    if (Desk::attaches) {
        desk.workspace().traffic().keepRecent(false);
        desk.click("impactNotice:keep");
    }
    AWAIT_WORDS(desk.window(), "There is no traffic to go by yet");
    for (const auto &[tenant, count] : requests)
        admitted(desk, tenant, count);
}

std::string logOf(std::string_view address, int count)
{
    std::string lines;
    for (int i = 0; i < count; ++i)
        append(lines, address, " - - [10/Oct/2025:13:55:36 +0000] \"GET /a HTTP/1.1\" 200 5\n");
    return lines;
}

void openTraffic(Desk &desk, const std::string &name, const std::string &text)
{
    showTab(desk, Tab::Limits);
    answering({shown(desk.folder.write(name, text))}, [&] { press(desk.window(), "openTraffic"); });
}

void draftPolicy(Desk &desk, const std::string &name, const std::string &policy)
{
    Node document = desk.workspace().draft().document();
    document.find("policies")->set(name, documentOf("entry: " + policy)["entry"]);
    desk.workspace().draft().edit(document);
}

} // namespace

class TuningJobsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { Desk::addBothWays(); }
    void init() { Desk::takeWay(); }

    void dragsALimitOverRecentTrafficAndAReplayAgrees()
    {
        Desk desk(byTenant);
        sendAndKeep(desk, {{"acme", 8}, {"<b>zed", 4}, {"calm", 1}, {"big", 7}});
        Q_EMIT desk.workspace().navigator().fieldRequested("policies/api/limit");
        AWAIT_SENTENCE(desk, "impactSentence",
                       "5 an hour refuses 1 of 3 active tenants and 23% of all requests.");

        auto &histogram = named<PeakHistogram>(desk.window(), "peakHistogram");
        QTest::mousePress(histogram.viewport(), Qt::LeftButton, {}, {qRound(histogram.xOf(4)), 60});
        QTest::mouseMove(histogram.viewport(), {qRound(histogram.xOf(2)), 60});
        QTest::mouseRelease(histogram.viewport(), Qt::LeftButton, {}, {qRound(histogram.xOf(2)), 60});
        AWAIT_SENTENCE(
            desk, "impactSentence",
            "2 an hour would refuse 2 of 3 active tenants and 61% of all requests. The present limit, 5, "
            "refuses 1 of them and 23% of all requests.");
        QCOMPARE(desk.rowsOf("impactClients"), "acme|8|3|6\n<b>zed|4|0|2");
        QCOMPARE(desk.workspace().policy().applied()["policies"]["api"]["limit"].text, "5");

        desk.workspace().traffic().saveRecent(shown(desk.folder.path("saved")));
        const ReplayReport report =
            must(replay({{desk.folder.path("saved")}}, must(desk.workspace().draft().reading()), nullptr, 9));
        COMPARE_TEXT(concat(report.keys.at(0).name, report.keys.at(0).count, ' ', report.rejected),
                     "acme6 8");

        showTab(desk, Tab::Replay);
        AWAIT_ROW(desk, "replay", "acme|api|3|6\n<b>zed|api|0|2");
        desk.click("applyPolicy");
        AWAIT_SENTENCE(
            desk, "review:impact:headline",
            "refused more: 2. Of 20 requests and messages, 3 are over the present limits, and 8 would be.");
        AWAIT_SENTENCE(desk, "review:impact:headline",
                       "That is shorter than the window of api, so clients may need more.");
        QCOMPARE(desk.rowsOf("review:impact"), desk.rowsOf("replay"));
        desk.trigger("undoEdit");
        QVERIFY(!desk.workspace().policy().hasUnappliedEdits());
    }

    void showsEachTierAndFollowsAnAction()
    {
        Desk desk(byTenant);
        sendAndKeep(desk, {{"big", 7}, {"acme", 6}});
        AWAIT_SENTENCE(desk, "impactSentence", "refuses 1 of 1 active tenants");
        Q_EMIT desk.workspace().navigator().fieldRequested("tiers/pro/limits/api");
        AWAIT_SENTENCE(desk, "impactSentence", "50 an hour refuses 0 of 1 active tenants");
        desk.click("useSuggestion");
        const Node &draft = desk.workspace().draft().document();
        COMPARE_TEXT(
            concat(draft["tiers"]["pro"]["limits"]["api"].text, ' ', draft["policies"]["api"]["limit"].text),
            "9 5");
        desk.workspace().actions().take(
            {.kind = KeyAction::Kind::Tier, .key = "acme", .text = "pro", .duration = 1h}, {});
        AWAIT_SENTENCE(desk, "impactSentence", "9 an hour would refuse 0 of 2 active tenants");
    }

    void saysWhatTheRecordingLacksUntilItHasIt()
    {
        Desk desk(byAddress);
        sendAndKeep(desk, {{"acme", 2}});
        AWAIT_SENTENCE(desk, "impactSentence", "0 of 1 active addresses");
        draftPolicy(
            desk, "api",
            "{algorithm: sliding-window, limit: 1, window: 1h, key: 'header:X-Tenant|public', shadow: true}");
        AWAIT_WORDS(desk.window(), "was recorded without header:x-tenant");
        QVERIFY(!named(desk.window(), "impactSentence").isVisible());
        desk.workspace().policy().applyDraft();
        AWAIT_WORDS(desk.window(), "There is no traffic to go by yet");
        QCOMPARE(admitted(desk, "zed", 3), 3);
        AWAIT_ROW(desk, "impactClients", "zed|3|2|2");
    }

    void watchesANewApiAndEnforcesItsSuggestionsInSixClicks()
    {
        if (Desk::attaches)
            QSKIP("The first run is the console's own.");
        Desk desk;
        desk.api.serve();
        desk.click("protectApi");
        paste(desk.window(), "upstream", desk.api.url());
        paste(desk.window(), "listen", "127.0.0.1:0");
        desk.click("startWatching");
        AWAIT_WORDS(desk.window(), "only watches");
        for (int tenant = 1; tenant <= 6; ++tenant)
            QCOMPARE(admitted(desk, concat('t', tenant), 5 * tenant), 5 * tenant);
        desk.click("goToTuning");
        AWAIT_ROW(desk, "limits",
                  "per-tenant|free|120 a minute|0 of 6|30|36|105 requests|under 1 min of traffic");
        desk.clock.advance(1min);
        QCOMPARE(admitted(desk, "t1", 1), 1);
        AWAIT_ROW(desk, "limits", "per-tenant|free|120 a minute|0 of 6|30|36|106 requests|\n");
        for (const char *button : {"useAllSuggestions", "applyPolicy", "review:enforce"})
            desk.click(button);
        QTRY_VERIFY(!desk.workspace().policy().applied().find("shadow"));
        QCOMPARE(desk.clicks, 6);
        desk.clock.advance(2min);
        QCOMPARE(admitted(desk, "t1", 40), 36);
    }

    void suggestsFromALogAndShowsWhatItCouldNotRead()
    {
        Desk desk(byAddress);
        openTraffic(desk, "access.log", logOf("192.0.2.1", 20) + "rubbish\n" + logOf("192.0.2.2", 2));
        AWAIT_WORDS(desk.window(), "22 requests and messages in access.log · unreadable lines: 1");
        VERIFY_HOLDS(named<QPlainTextEdit>(desk.window(), "trafficNotes").toPlainText().toStdString(),
                     "Line 21: ");
        named<QDoubleSpinBox>(desk.window(), "untouchedShare").setValue(50);
        named<QDoubleSpinBox>(desk.window(), "headroom").setValue(0);
        AWAIT_ROW(desk, "limits", "api||10 an hour|1 of 2|40|4|22 requests|under 1 h of traffic");
        QVERIFY(!named(desk.window(), "useAllSuggestions").isEnabled());
        desk.choose("limits", "api|");
        desk.click("useOneSuggestion");
        // That is 18 only if the burst has followed the limit into the draft.
        showTab(desk, Tab::Replay);
        AWAIT_ROW(desk, "replay", "192.0.2.1|api|15|18");

        draftPolicy(desk, "api", "{algorithm: sliding-window, limit: 1, window: 1h, key: 'header:X-Key'}");
        desk.showPage(Page::Policies);
        AWAIT_WORDS(desk.window(), "Nothing in access.log has header:x-key");
        desk.workspace().traffic().openFiles({shown(desk.folder.path("gone.log"))});
        AWAIT_WORDS(desk.window(), "gone.log: ");
    }

    void readsSeveralLogsInALayoutOfTheOperatorsOwn()
    {
        Desk desk(byAddress);
        desk.showPage(Page::Tuning);
        desk.workspace().traffic().openFiles(
            {shown(desk.folder.write("a.log", "1800014401|10.0.0.5|192.0.2.1|GET / HTTP/1.1\n")),
             shown(desk.folder.write("b.log", "1800014400|10.0.0.5|192.0.2.2|GET / HTTP/1.1\n"))});
        AWAIT_WORDS(desk.window(), "The layout of this log is not known.");
        desk.click("mendLogReading");
        named<QPlainTextEdit>(desk.window(), "logFormat").setPlainText("$msec|$remote_addr");
        AWAIT_WORDS(desk.window(), "the log format has no request");
        QVERIFY(!named(desk.window(), "readLogs").isEnabled());
        named<QPlainTextEdit>(desk.window(), "logFormat")
            .setPlainText("$msec|$remote_addr|$http_x_forwarded_for|$request");
        press(desk.window(), "readLogs");
        AWAIT_WORDS(desk.window(), "2 requests and messages in 2 logs");
        AWAIT_WORDS(desk.window(), "--trusted-proxy 10.0.0.5");
        QTRY_VERIFY(!desk.window().findChild<QWidget *>("logOptionsDialog"));
        desk.click("mendLogReading");
        named<QLineEdit>(desk.window(), "logProxies").setText("10.0.0.0/8");
        press(desk.window(), "readLogs");
        QTRY_VERIFY(!named(desk.window(), "trafficWarnings").isVisible());
    }

    void aReplayWhileWatchingSaysWhoWouldBeRefused()
    {
        Desk desk(concat("shadow: true", byTenant));
        sendAndKeep(desk, {{"acme", 8}});
        AWAIT_SENTENCE(desk, "impactSentence", "5 an hour would refuse 1 of 1 active tenants");
        Node enforcing = desk.workspace().draft().document();
        enforcing.remove("shadow");
        desk.workspace().draft().edit(enforcing);
        showTab(desk, Tab::Replay);
        AWAIT_ROW(desk, "replay", "acme|api|would be 3|3");
    }

    void enforcingAsksAboutADraftThatIsNotApplied()
    {
        Desk desk(concat("shadow: true", byTenant));
        draftPolicy(desk, "api", "{algorithm: sliding-window, limit: 9, window: 1h, key: tenant}");
        VERIFY_HOLDS(answering({"Review the draft…"}, [&] { desk.showTab("mode", 1); }), "not applied yet");
        QVERIFY(desk.workspace().policy().applied().find("shadow"));
        QVERIFY(named<QPushButton>(desk.window(), "review:enforce").isDefault());
        desk.click("review:enforce");
        QTRY_VERIFY(!desk.workspace().policy().applied().find("shadow"));
        QCOMPARE(desk.workspace().policy().applied()["policies"]["api"]["limit"].text, "9");
    }

    void theReviewWarnsOfWhatAChangeBringsAbout()
    {
        Desk desk(byTenant);
        draftPolicy(desk, "idle", "{algorithm: sliding-window, limit: 9, window: 1h}");
        desk.click("applyPolicy");
        AWAIT_ROW(desk, "review:changes", "Warning: ");
        desk.click("review:agree");
        QTRY_VERIFY(!desk.workspace().policy().hasUnappliedEdits());
        draftPolicy(desk, "idle", "{algorithm: sliding-window, limit: 8, window: 1h}");
        desk.click("applyPolicy");
        QTRY_COMPARE(desk.window().findChildren<QDialog *>("review").size(), 1);
        QVERIFY(!desk.rowsOf("review:changes").contains("Warning"));
    }

    void newTrafficLeavesACellOfTheGridAsItIsBeingTyped()
    {
        Desk desk(byTenant);
        sendAndKeep(desk, {{"acme", 1}});
        desk.showPage(Page::Tiers);
        auto &grid = named<QTableView>(desk.window(), "tiers:grid");
        QTest::mouseClick(grid.viewport(), Qt::LeftButton, {},
                          grid.visualRect(grid.model()->index(0, 1)).center());
        desk.type("7");
        admitted(desk, "big", 1);
        QTRY_COMPARE_WITH_TIMEOUT(grid.model()->headerData(1, Qt::Horizontal).toString(), "pro · 1 active",
                                  30'000);
        desk.type("0\n");
        QTRY_COMPARE(desk.workspace().draft().document()["tiers"]["pro"]["limits"]["api"].text, "70");
    }

    void theDemoOpensWithItsStory()
    {
        if (Desk::attaches)
            QSKIP("The demo is the console's own.");
        const ScratchFolder folder;
        const ManualClock clock;
        Console demo(clock, {.stateFolder = shown(folder.path("state")), .isDemo = true});
        // Under a sanitizer, playing its past takes most of a minute.
        QTRY_VERIFY_WITH_TIMEOUT(demo.workspace().gateway().status().state == GatewayStatus::State::Serving,
                                 280'000);
        AWAIT_WORDS(demo.window(), "The policy <span style='font-weight:600'>search</span> refuses");
        QStringList alerts;
        for (const Alert &alert : demo.workspace().health().attention().alerts)
            alerts += shown(alert.name);
        QCOMPARE(alerts.mid(0, 2), QStringList({"192.0.2.200", "hooli"}));
        press(demo.window(), "tuneDemo");
        // It then goes through all of that past again.
        QTRY_VERIFY_WITH_TIMEOUT(
            wordsIn(demo.window()).contains("to the tier free, over the last 15 min of real traffic"),
            280'000);
        AWAIT_WORDS(demo.window(), "of 183 active tenants");
        QVERIFY(named(demo.window(), "protectMyApi").isVisible());
    }

    void helpLeadsIntoTheManual()
    {
        Desk desk(byTenant);
        const auto text = [&desk]() -> QTextBrowser & {
            return named<QTextBrowser>(desk.window(), "manualText");
        };
        for (const auto &[action, heading] : {std::pair("showManual", "The Headgate manual"),
                                              {"showGlossary", "Glossary"},
                                              {"showShortcuts", "Keyboard shortcuts"},
                                              {"showFilterSyntax", "Filter syntax"}}) {
            desk.trigger(action);
            COMPARE_TEXT(text().cursorForPosition({40, 4}).block().text().toStdString(), heading);
        }
        for (const auto &[link, title] : {std::pair("guides/logins.md", "Logins"),
                                          {"load-balancer.md", "Behind a load balancer or a CDN"},
                                          {"../glossary.md", "Glossary"}}) {
            Q_EMIT text().anchorClicked(QUrl(link));
            COMPARE_TEXT(text().document()->firstBlock().text().toStdString(), title);
        }
        const auto title = [&] { return text().document()->firstBlock().text().toStdString(); };
        press(desk.window(), "manualBack");
        COMPARE_TEXT(title(), "Behind a load balancer or a CDN");

        auto &search = named<QLineEdit>(desk.window(), "manualSearch");
        search.setText("greedy newcomer");
        AWAIT_WORDS(desk.window(), "Pages with this text: 1.");
        QTest::keyClick(&search, Qt::Key_Return);
        COMPARE_TEXT(text().textCursor().selectedText().toStdString(), "greedy");
        search.setText("greedy zebra");
        AWAIT_WORDS(desk.window(), "No page has this text.");
        search.setText("ONE GREEDY ONE");
        AWAIT_WORDS(desk.window(), "Pages with this text: 1.");
        QTest::keyClick(&search, Qt::Key_Return);
        VERIFY_HOLDS(title(), "Tutorial");
        COMPARE_TEXT(text().textCursor().selectedText().toStdString(), "one greedy one");
        QVERIFY(!text()
                     .document()
                     ->resource(QTextDocument::ImageResource, QUrl("images/policies.png"))
                     .value<QImage>()
                     .isNull());
    }

    void explainsForNothingAndChargesABurst()
    {
        Desk desk(byTenant);
        desk.api.serve();
        showTab(desk, Tab::Request);
        auto &headers = named<QPlainTextEdit>(desk.window(), "trialHeaders");
        headers.setPlainText("X-Tenant: acme\nnonsense");
        press(desk.window(), "explainTrial");
        AWAIT_WORDS(desk.window(), "Line 2 of the headers");
        headers.setPlainText("X-Tenant: acme");
        press(desk.window(), "explainTrial");
        AWAIT_ROW(desk, "trialLimits", "|0 of 5|1 h|1|allows");

        named<QSpinBox>(desk.window(), "burstSize").setValue(12);
        press(desk.window(), "sendBurst");
        if (Desk::attaches) {
            // The link could be a tunnel, so a port on loopback is not taken to be the gateway's.
            AWAIT_WORDS(desk.window(), "no address that is sure to lead to it");
            QCOMPARE(admitted(desk, "acme", 12), 5);
        } else {
            AWAIT_WORDS(desk.window(),
                        shown(concat("Sent to http://127.0.0.1:", desk.port(), ": 5 × 200, 7 × 429")));
        }
        press(desk.window(), "explainTrial");
        AWAIT_WORDS(desk.window(), "Refused: api");
        AWAIT_WORDS(desk.window(), "The client gets 429");

        draftPolicy(desk, "api", "{algorithm: sliding-window, limit: 9, window: 1h, key: tenant}");
        named<QCheckBox>(desk.window(), "trialOfDraft").setChecked(true);
        press(desk.window(), "explainTrial");
        AWAIT_ROW(desk, "trialLimits", " of 9|1 h|1|allows");
    }

    void triesTheDraftOnLiveTrafficAndThenEndsOrAppliesIt()
    {
        Desk desk(byTenant);
        desk.api.serve();
        draftPolicy(desk, "api", "{algorithm: sliding-window, limit: 1, window: 1h, key: tenant}");
        desk.click("tryLive");
        AWAIT_WORDS(desk.window(), "The draft is on trial");
        QCOMPARE(admitted(desk, "acme", 4), 4);
        AWAIT_ROW(desk, "trialChanges", "acme|api|3|");
        desk.click("endTrial");
        QTRY_VERIFY(!named(desk.window(), "trialHeadline").isVisible());

        for (const char *button : {"startTrial", "applyTrial", "review:agree"})
            desk.click(button);
        AWAIT_WORDS(desk.window(), "The draft has no changes to try");
        QTRY_COMPARE(admitted(desk, QUuid::createUuid().toString(QUuid::Id128).toStdString(), 3), 1);
    }

    void importsNginxAndListsWhatIsLeftBehind()
    {
        Desk desk(byTenant);
        const auto import = [&](const std::string &text) {
            answering({shown(desk.folder.write("nginx.conf", text))}, [&] { desk.trigger("importNginx"); });
        };
        import("server {\n");
        AWAIT_WORDS(desk.window(), "Nothing was imported: ");
        QVERIFY(!desk.workspace().policy().hasUnappliedEdits());

        import("limit_req_zone $binary_remote_addr zone=one:1m rate=2r/s; limit_conn_zone $pid zone=odd:1m;\n"
               "server { listen 81; limit_conn odd 1; } server { deny all; location / {\n"
               "limit_rate 10k;\n"
               "limit_req zone=one burst=5 delay=2; } }\n");
        const auto notes = [&desk] {
            return named<QTextBrowser>(desk.window(), "nginxNotes").toPlainText().toStdString();
        };
        const auto headline = [&desk] { return named<QLabel>(desk.window(), "nginxHeadline").text(); };
        QCOMPARE(headline(), "Choose a server");
        QVERIFY(!named(desk.window(), "draftNginx").isEnabled());
        named<QComboBox>(desk.window(), "nginxServer").setCurrentIndex(1);
        QCOMPARE(headline(), "Limits carried over: 0 of 1");
        VERIFY_HOLDS(notes(), "nginx.conf:2: limit_conn odd 1 is lost: no key counts by $pid");
        QVERIFY(!named(desk.window(), "draftNginx").isEnabled());
        named<QComboBox>(desk.window(), "nginxServer").setCurrentIndex(2);
        QCOMPARE(headline(), "Limits carried over: 1 of 1");
        VERIFY_HOLDS(notes(), "nginx.conf:3: ");
        QVERIFY(notes().find("deny") == std::string::npos);
        named<QCheckBox>(desk.window(), "nginxAllNotes").setChecked(true);
        VERIFY_HOLDS(notes(), "deny");
        press(desk.window(), "draftNginx");
        QCOMPARE(desk.page(), "Policies");
        QVERIFY(desk.workspace().policy().applied()["policies"].find("api"));

        Q_EMIT desk.workspace().navigator().fieldRequested("policies/one/delayAfter");
        QVERIFY(named(desk.window(), "policies/one/delayAfter").isVisible());
        paste(desk.window(), "policies/one/delayAfter", "4");
        QTRY_COMPARE(desk.workspace().draft().document()["policies"]["one"]["delayAfter"].text, "4");
        QVERIFY(named(desk.window(), "applyPolicy").isEnabled());
    }

    void warnsOfAPolicyThatLimitsNothing()
    {
        Desk desk(byTenant);
        desk.showPage(Page::Policies);
        auto &warnings = named<QListWidget>(desk.window(), "lintWarnings");
        QVERIFY(!warnings.isVisible());
        draftPolicy(desk, "spare", "{algorithm: sliding-window, limit: 1, window: 1h, key: ip}");
        QVERIFY(warnings.isVisible());
        VERIFY_HOLDS(warnings.item(0)->text().toStdString(), "no route names the policy \"spare\"");
        warnings.setCurrentRow(0);
        QTest::keyClick(&warnings, Qt::Key_Return);
        QVERIFY(named(desk.window(), "policies/spare/limit").isVisible());
        desk.trigger("undoEdit");
        QVERIFY(!warnings.isVisible());
    }

    void exportsTheRunningPolicyAsADeployment()
    {
        if (Desk::attaches)
            QSKIP("An attached console does not know the gateway's settings.");
        Desk desk(byTenant);
        const QString folder = shown(desk.folder.path("out"));
        QVERIFY(QDir().mkpath(folder));
        const auto exporting = [&](const QStringList &answers) {
            return answering(answers, [&] { desk.trigger("exportDeployment"); });
        };
        draftPolicy(desk, "api", "{algorithm: sliding-window, limit: 1, window: 1h, key: tenant}");
        VERIFY_HOLDS(exporting({"OK", folder, "OK"}), "will not be in the export");
        QCOMPARE(must(loadPolicy(desk.folder.path("out/policy.json"))).policies.at(0).quota.limit, 5);
        VERIFY_HOLDS(must(readFile(desk.folder.path("out/settings.yaml"))), desk.api.url());

        const std::string readme = desk.folder.write("out/README.md", "mine");
        VERIFY_HOLDS(exporting({"OK", folder, "Cancel"}), "This replaces");
        QCOMPARE(must(readFile(readme)), "mine");
    }
};

QTEST_MAIN(TuningJobsTest)
#include "tuning_jobs_test.moc"
