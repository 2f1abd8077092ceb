// Finding out what a change would do, and taking it in or out, in the real window and with real traffic.
#include "core/config/policy/policy_reader.h"
#include "core/config/storage/files.h"
#include "tests/harness/test_runtime.h"
#include "tests/ui/policies/page_rig.h"
#include "tests/ui/shell/desk.h"
#include "ui/theme/format.h"
#include "ui/tuning/peak_histogram.h"

#include <QCheckBox>
#include <QComboBox>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QSlider>
#include <QSpinBox>
#include <QTabWidget>
#include <QUuid>

using namespace headgate;

namespace {

enum class Tab { Limits, Replay, Trial, Shadow };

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
    named<QTabWidget>(desk.window(), "tuningTabs").setCurrentIndex(int(tab));
}

void pressWhenEnabled(Desk &desk, const QString &name)
{
    QTRY_VERIFY_WITH_TIMEOUT(named(desk.window(), name).isEnabled(), 30'000);
    press(desk.window(), name);
}

int admitted(const Desk &desk, std::string_view tenant, int count)
{
    int passed = 0;
    for (int i = 0; i < count; ++i)
        passed += desk.statusOf("/a", tenant) == 200 ? 1 : 0;
    return passed;
}

void record(Desk &desk, const std::map<std::string, int> &requests)
{
    showTab(desk, Tab::Limits);
    pressWhenEnabled(desk, "recordTraffic");
    AWAIT_WORDS(desk.window(), "Recording: ");
    for (const auto &[tenant, count] : requests)
        admitted(desk, tenant, count);
    press(desk.window(), "recordTraffic");
    AWAIT_WORDS(desk.window(), "The gateway's recording");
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

void setLimit(const Desk &desk, int limit)
{
    named<QDoubleSpinBox>(desk.window(), "limitValue").setValue(limit);
}

} // namespace

class TuningJobsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { Desk::addBothWays(); }
    void init() { Desk::takeWay(); }

    void dragsALimitOverRecordedTrafficAndDraftsIt()
    {
        Desk desk(byTenant);
        desk.api.serve();
        record(desk, {{"acme", 8}, {"<b>zed", 4}, {"calm", 1}});
        AWAIT_WORDS(desk.window(), "Today's limit of 5 refuses 3, from 1 of the keys.");

        auto &histogram = named<PeakHistogram>(desk.window(), "peakHistogram");
        QTest::mousePress(&histogram, Qt::LeftButton, {}, {qRound(histogram.xOf(5)), 60});
        QTest::mouseMove(&histogram, {qRound(histogram.xOf(2)), 60});
        QTest::mouseRelease(&histogram, Qt::LeftButton, {}, {qRound(histogram.xOf(2)), 60});
        AWAIT_WORDS(desk.window(), "A limit of 2 would refuse 8 of 13, from 2 of 3 keys.");
        AWAIT_ROW(desk, "keysAbove", "|acme|8|8|6|3\n");
        AWAIT_ROW(desk, "keysAbove", "|<b>zed|4|4|2|0");

        press(desk.window(), "draftLimit");
        QCOMPARE(desk.workspace().policy().applied()["policies"]["api"]["limit"].text, "5");
        showTab(desk, Tab::Replay);
        AWAIT_WORDS(desk.window(), "refuses 8 of 13. Beside the running policy: 5 newly refused, 0 newly");
        QCOMPARE(desk.rowsOf("replayLosers"), "acme|3\n<b>zed|2");
        QCOMPARE(desk.rowsOf("replayPolicies"), "api|8");
        QCOMPARE(desk.rowsOf("replayTenants"), "acme|6\n<b>zed|2");

        showTab(desk, Tab::Limits);
        QTest::keyClick(&named<QSlider>(desk.window(), "limitSlider"), Qt::Key_End);
        AWAIT_WORDS(desk.window(), "A limit of 16 would refuse 0 of 13");
        AWAIT_ROW(desk, "keysAbove", "|acme|8|8|0|3");
        press(desk.window(), "draftLimit");
        AWAIT_ROW(desk, "replayWinners", "acme|3");
    }

    void draftsATiersLimitInThatTier()
    {
        Desk desk(byTenant);
        desk.api.serve();
        record(desk, {{"big", 7}});
        QCOMPARE(named<QComboBox>(desk.window(), "studiedLimit").currentText(), "api, tier pro (per 1h)");
        press(desk.window(), "useSuggestion");
        press(desk.window(), "draftLimit");
        const Node &draft = desk.workspace().draft().document();
        QCOMPARE(draft["tiers"]["pro"]["limits"]["api"].text, "7");
        QCOMPARE(draft["policies"]["api"]["limit"].text, "5");
    }

    void suggestsFromALogAndShowsWhatItCouldNotRead()
    {
        Desk desk(byAddress);
        openTraffic(desk, "access.log", logOf("192.0.2.1", 20) + "rubbish\n" + logOf("192.0.2.2", 2));
        AWAIT_WORDS(desk.window(), "access.log. Requests and messages: 22. Unreadable lines: 1.");
        const auto &notes = named<QPlainTextEdit>(desk.window(), "trafficNotes");
        QVERIFY(notes.isVisible());
        VERIFY_HOLDS(notes.toPlainText().toStdString(), "Line 21: ");
        VERIFY_HOLDS(notes.toPlainText().toStdString(), "judged alone");

        named<QDoubleSpinBox>(desk.window(), "untouchedShare").setValue(50);
        press(desk.window(), "useSuggestion");
        AWAIT_WORDS(desk.window(), "A limit of 4 would refuse 18 of 22, from 1 of 2 keys.");
        // The replay agrees only if the burst has followed the limit into the draft.
        press(desk.window(), "draftLimit");
        AWAIT_ROW(desk, "replayPolicies", "api|18");
    }

    void tunesALimitThatOnlyTheDraftHas()
    {
        Desk desk(byAddress);
        openTraffic(desk, "access.log", logOf("192.0.2.1", 4));
        AWAIT_WORDS(desk.window(), "Requests and messages: 4.");
        desk.window().findChild<PoliciesPage *>()->limitRoute("GET", "/a");
        auto &choice = named<QComboBox>(desk.window(), "studiedLimit");
        QTRY_COMPARE_WITH_TIMEOUT(choice.count(), 2, 30'000);
        choice.setCurrentIndex(1);
        setLimit(desk, 1);
        AWAIT_WORDS(desk.window(), "A limit of 1 would refuse 3 of 4");
        AWAIT_WORDS(desk.window(), "Today there is no such limit.");
    }

    void explainsForNothingAndChargesABurst()
    {
        Desk desk(byTenant);
        desk.api.serve();
        showTab(desk, Tab::Trial);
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

    void shadowsTheDraftAndThenDropsOrPromotesIt()
    {
        Desk desk(byTenant);
        desk.api.serve();
        showTab(desk, Tab::Shadow);
        QVERIFY(!named(desk.window(), "shadowDraft").isEnabled());
        draftPolicy(desk, "api", "{algorithm: sliding-window, limit: 1, window: 1h, key: tenant}");
        press(desk.window(), "shadowDraft");
        AWAIT_WORDS(desk.window(), "The candidate, on paper");
        QCOMPARE(admitted(desk, "acme", 4), 4);
        AWAIT_ROW(desk, "candidateLosers", "acme|3");
        press(desk.window(), "dropCandidate");
        AWAIT_WORDS(desk.window(), "There is no candidate");

        press(desk.window(), "shadowDraft");
        pressWhenEnabled(desk, "promoteCandidate");
        press(desk.window(), "review:agree");
        AWAIT_WORDS(desk.window(), "The draft is the running policy");
        AWAIT_WORDS(desk.window(), "There is no candidate");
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

        import("limit_req_zone $binary_remote_addr zone=one:1m rate=2r/s;\n"
               "server { location / {\n"
               "limit_rate 10k;\n"
               "limit_req zone=one burst=5 delay=2; } }\n");
        VERIFY_HOLDS(named<QPlainTextEdit>(desk.window(), "nginxNotes").toPlainText().toStdString(),
                     "nginx.conf:3: ");
        press(desk.window(), "draftNginx");
        QCOMPARE(desk.page(), "Policies");
        QVERIFY(desk.workspace().policy().applied()["policies"].find("api"));

        desk.window().findChild<PoliciesPage *>()->showField("policies/one/delayAfter");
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
        press(desk.window(), "undoEdit");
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
