// The real window, attached to gateways that run in processes of their own.
#include "app/desktop.h"
#include "core/config/document/json.h"
#include "core/config/policy/policy_reader.h"
#include "tests/harness/headless_gateway.h"
#include "tests/harness/redis_process.h"
#include "tests/ui/settings/console_rig.h"
#include "ui/shell/gateway_menu.h"

#include <QAction>
#include <QDirIterator>

#include <csignal>

using namespace headgate;

#define AWAIT_TEXT(actual, expected) QTRY_COMPARE_WITH_TIMEOUT(actual, expected, 30'000)

namespace {

std::string limitOf(const Node &policy)
{
    return policy["policies"]["api"]["limit"].text;
}

struct Operator {
    explicit Operator(const HeadlessGateway &gateway, const std::string &token = {})
        : console(clock, {.stateFolder = QString::fromStdString(folder.path("state")),
                          .attach = AdminAccess{gateway.adminUrl, token.empty() ? gateway.token : token}})
    {
        if (!QTest::qWaitFor([this] { return !limitOf(workspace.policy().applied()).empty(); },
                             testTimeout / 1ms))
            throw std::runtime_error("the console did not attach");
    }

    void draft(std::string_view field, Node value)
    {
        Node document = workspace.draft().document();
        document.find("policies")->find("api")->set(field, std::move(value));
        workspace.draft().edit(document);
    }

    [[nodiscard]] std::string draftedLimit() const { return limitOf(workspace.draft().document()); }

    void review()
    {
        Q_EMIT workspace.navigator().pageRequested(Page::Policies);
        press(window, "applyPolicy");
    }

    ScratchFolder folder;
    ManualClock clock;
    Console console;
    Workspace &workspace = console.workspace();
    MainWindow &window = console.window();
};

/// Returns once the gateway has the change, without a turn of any console's event loop.
void changeBehindTheConsole(const HeadlessGateway &gateway, int limit)
{
    const auto ask = [&gateway](std::string_view request, std::string_view body) {
        return Wire::to(portOf(gateway.adminUrl))
            .ask(httpRequest(request, concat("Authorization: Bearer ", gateway.token, "\r\n"), body));
    };
    Node change = must(readJson(ask("GET /v1/policy", {}).body, JsonDialect::Strict));
    change.find("policy")->find("policies")->find("api")->set("limit", Node::ofInteger(limit));
    QCOMPARE(ask("PUT /v1/policy", writeJson(change)).status, 200);
}

} // namespace

class AttachTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aReadOnlyTokenWatchesAndCanChangeNothing()
    {
        const ScratchFolder folder;
        const HeadlessGateway gateway({"--admin-read-only-token-file", folder.write("reader", "only-watch")});
        Operator watcher(gateway, "only-watch");
        AWAIT_WORDS(watcher.window, "Read-only token");
        watcher.draft("limit", Node::ofInteger(7));
        for (const char *command :
             {"applyPolicy", "mode", "reload", "issueKey", "addAction", "giveMore", "startTrial"})
            QTRY_VERIFY2(!named(watcher.window, command).isEnabled(), command);

        watcher.workspace.policy().applyDraft();
        AWAIT_WORDS(watcher.window, "this token is read-only");
        COMPARE_TEXT(gateway.enforcedLimit(), "100");
    }

    void reloadsItsOwnSettingsAndPolicyTogetherOrNotAtAll()
    {
        const ScratchFolder folder;
        const auto write = [&folder](std::string_view bound, std::string_view routed, int limit) {
            folder.write("policy.yaml",
                         concat("version: 1\npolicies: {api: {algorithm: fixed-window, window: 1h, limit: ",
                                limit, "}}\nroutes: [{path: /*, policies: api, upstream: ", routed, "}]"));
            return folder.write("settings.yaml",
                                concat("version: 1\nlisten: '127.0.0.1:0'\npolicy: policy.yaml\nupstreams: "
                                       "{default: 'http://127.0.0.1:1', ",
                                       bound, ": 'http://127.0.0.1:1'}"));
        };
        const LaunchFlags flags{{"settings", {write("old", "old", 1)}}};
        ManualClock clock;
        Console console(clock, {.stateFolder = QString::fromStdString(folder.path("state")),
                                .launch = Launch{must(settingsOf(flags)),
                                                 must(loadPolicy(folder.path("policy.yaml"))), flags},
                                .settingsFile = QString::fromStdString(folder.path("settings.yaml")),
                                .startsAtOnce = true});
        Workspace &workspace = console.workspace();
        QTRY_COMPARE(workspace.gateway().status().state, GatewayStatus::State::Serving);
        std::optional<std::string> outcome;
        const auto note = [&outcome](const Result<ReloadReport> &report) {
            outcome = report ? "reloaded" : report.error().text();
        };

        write("new", "unbound", 2);
        console.reload({}, {}, note);
        QTRY_VERIFY(outcome);
        VERIFY_HOLDS(*std::exchange(outcome, {}), "unbound");
        QVERIFY(workspace.gateway().settings()["upstreams"].find("old"));
        COMPARE_TEXT(limitOf(workspace.policy().applied()), "1");

        write("new", "new", 3);
        console.reload({}, {}, note);
        QTRY_VERIFY(outcome);
        COMPARE_TEXT(*outcome, "reloaded");
        QVERIFY(workspace.gateway().settings()["upstreams"].find("new"));
        AWAIT_TEXT(limitOf(workspace.policy().applied()), "3");
        QTRY_VERIFY(!workspace.policy().hasUnsavedChanges());
    }

    void reloadsTheGatewayAndShowsWhyThatFails()
    {
        const HeadlessGateway gateway;
        Operator admin(gateway);
        changeBehindTheConsole(gateway, 50);
        Q_EMIT admin.workspace.navigator().pageRequested(Page::Gateway);
        gateway.folder.write("token", "");
        press(admin.window, "reload");
        AWAIT_WORDS(admin.window,
                    QString::fromStdString("The last reload changed nothing: " + gateway.tokenFile));

        gateway.folder.write("token", gateway.token);
        press(admin.window, "reload");
        AWAIT_WORDS(admin.window, "are reloaded");
        QTRY_VERIFY(!wordsIn(admin.window).contains("changed nothing"));
        COMPARE_TEXT(gateway.enforcedLimit(), "50");
    }

    void theFirstRunLeadsToAGatewayAndStoresNoToken()
    {
        const HeadlessGateway gateway;
        const ScratchFolder folder;
        const ManualClock clock;
        const QString state = QString::fromStdString(folder.path("state"));
        Console console(clock, {state});
        std::string reached;
        connect(&console.window().gateways(), &GatewayMenu::attachRequested,
                [&reached](const AdminAccess &access) { reached = access.url + ' ' + access.token; });
        press(console.window(), "attachToGateway");
        paste(console.window(), "attachUrl", gateway.adminUrl);
        paste(console.window(), "attachToken", "a-guess");
        press(console.window(), "attach");
        AWAIT_WORDS(console.window(), "does not accept this token");
        paste(console.window(), "attachToken", gateway.token);
        press(console.window(), "attach");
        AWAIT_TEXT(reached, gateway.adminUrl + ' ' + gateway.token);

        console.workspace().preferences().sync();
        QByteArray stored;
        for (QDirIterator files(state, QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
            if (QFile file(files.next()); file.open(QIODevice::ReadOnly))
                stored += file.readAll();
        }
        QVERIFY(stored.contains(gateway.adminUrl.c_str()));
        QVERIFY(!stored.contains(gateway.token.c_str()));
    }

    void offersNothingThatOnlyTheGatewaysMachineCanDo()
    {
        const HeadlessGateway gateway;
        const Operator desk(gateway);
        Q_EMIT desk.workspace.navigator().pageRequested(Page::Gateway);
        QVERIFY(!desk.window.findChild<QWidget *>("startStop"));
        QVERIFY(!named(desk.window, "openSettings").isEnabled());
        QVERIFY(!named<QAction>(desk.window, "exportDeployment").isEnabled());
        bool hasLeft = false;
        connect(&desk.window, &MainWindow::detachRequested, [&hasLeft] { hasLeft = true; });
        press(desk.window, "detach");
        QVERIFY(hasLeft);
        COMPARE_TEXT(gateway.enforcedLimit(), "100");
    }

    void lookingAtASavedGatewayDoesNotStopTheLocalOne()
    {
        const HeadlessGateway remote;
        const ScratchFolder folder;
        const ManualClock clock;
        const Console::Options options{
            .stateFolder = QString::fromStdString(folder.path("state")),
            .launch = Launch{must(readSettings(documentOf(concat(
                                 "listen: '127.0.0.1:0'\nupstreams: {default: '", remote.api.url(), "'}")))),
                             must(readPolicy(must(readJson(policyWithLimit(7), JsonDialect::Strict))))},
            .startsAtOnce = true};
        const QString url = QString::fromStdString(remote.adminUrl);
        {
            QSettings preferences(options.stateFolder + "/preferences.ini", QSettings::IniFormat);
            saveGateway(preferences, {url, QString::fromStdString(remote.tokenFile)});
        }
        Desktop desktop(clock, options);
        must(desktop.open(options));
        Console &own = desktop.console();
        AWAIT_WORDS(own.window(), "Serving");
        own.window().resize(own.window().width(), 650);

        named<QAction>(own.window(), "saved:" + url).trigger();
        AWAIT_TEXT(limitOf(desktop.console().workspace().policy().applied()), "100");
        QVERIFY(!own.window().isVisible());
        QCOMPARE(desktop.console().window().height(), 650);
        const std::uint16_t port = portOf(own.workspace().gateway().status().urls.at(0));
        COMPARE_TEXT(Wire::to(port).ask(httpRequest("GET /")).header("X-RateLimit-Limit"), "7");

        named<QAction>(desktop.console().window(), "detach").trigger();
        QTRY_VERIFY(&desktop.console() == &own && own.window().isVisible());
    }

    void survivesTheGatewaysRestartWithItsDraft()
    {
        HeadlessGateway gateway;
        Operator desk(gateway);
        AWAIT_WORDS(desk.window, "Serving");
        desk.draft("limit", Node::ofInteger(7));
        gateway.process->signal(SIGKILL);
        gateway.process->finish();
        AWAIT_WORDS(desk.window, "No link to");
        QVERIFY(!wordsIn(desk.window).contains("Serving"));
        desk.workspace.policy().applyDraft();
        AWAIT_WORDS(desk.window, "Nothing was changed: cannot reach");

        gateway.start();
        AWAIT_WORDS(desk.window, "Serving");
        QVERIFY(!wordsIn(desk.window).contains("out of date"));
        desk.workspace.policy().applyDraft();
        AWAIT_TEXT(gateway.enforcedLimit(), "7");
        QTRY_VERIFY(!desk.workspace.policy().hasUnsavedChanges());
    }

    void aChangeThatComesSecondIsRefusedAndItsDraftKept()
    {
        const HeadlessGateway gateway;
        Operator desk(gateway);
        QStringList said;
        connect(&desk.workspace.notices(), &Notices::failed,
                [&said](const QString &words) { said += words; });
        desk.draft("limit", Node::ofInteger(7));
        changeBehindTheConsole(gateway, 50);
        desk.workspace.policy().applyDraft();
        AWAIT_WORDS(desk.window, "Someone else has changed policies/api/limit");
        QVERIFY(said.at(0).contains("your change was not applied"));
        COMPARE_TEXT(gateway.enforcedLimit() + ' ' + limitOf(desk.workspace.policy().applied()) + ' ' +
                         desk.draftedLimit(),
                     "50 50 7");
        desk.workspace.policy().applyDraft();
        AWAIT_TEXT(gateway.enforcedLimit(), "7");
    }

    void aReviewThatIsOutOfDateAppliesNothing()
    {
        const HeadlessGateway gateway;
        Operator desk(gateway);
        desk.draft("description", Node::ofText("mine"));
        desk.review();
        changeBehindTheConsole(gateway, 50);
        AWAIT_TEXT(desk.draftedLimit(), "50");
        press(desk.window, "review:agree");
        AWAIT_WORDS(desk.window, "during your review");
        COMPARE_TEXT(desk.workspace.draft().document()["policies"]["api"]["description"].text, "mine");
        QVERIFY(desk.workspace.policy().hasUnappliedEdits());
    }

    void changesInQuickSuccessionAllApply()
    {
        const HeadlessGateway gateway;
        Operator desk(gateway);
        for (const int limit : {7, 8, 9}) {
            desk.draft("limit", Node::ofInteger(limit));
            desk.workspace.policy().applyDraft();
        }
        AWAIT_TEXT(limitOf(desk.workspace.policy().applied()), "9");
        COMPARE_TEXT(gateway.enforcedLimit(), "9");
    }

    void twoGatewaysOnOneRedisBothEnforceAChange()
    {
        const RedisProcess redis;
        const HeadlessGateway first({"--redis", redis.url()});
        const HeadlessGateway second({"--redis", redis.url()});
        Operator desk(first);
        const Operator otherDesk(second);
        desk.draft("limit", Node::ofInteger(7));
        desk.review();
        press(desk.window, "review:agree");
        AWAIT_TEXT(first.enforcedLimit() + ' ' + second.enforcedLimit(), "7 7");
        AWAIT_TEXT(otherDesk.draftedLimit(), "7");
    }

    void aConsolesOwnGatewayCanBeAttachedTo()
    {
        const ScratchFolder folder;
        const ManualClock clock;
        HeadlessGateway spent;
        spent.process.reset();
        const Launch launch{must(readSettings(documentOf(
                                concat("listen: '127.0.0.1:0'\nupstreams: {default: '", spent.api.url(),
                                       "'}\nadmin: {address: '127.0.0.1:", portOf(spent.adminUrl),
                                       "', tokenFile: ", spent.tokenFile, '}')))),
                            must(loadPolicy(spent.policyFile))};
        Console own(clock, {.stateFolder = QString::fromStdString(folder.path("state")),
                            .launch = launch,
                            .startsAtOnce = true});
        const Operator desk(spent);
        own.workspace().policy().applyEdit(must(readJson(policyWithLimit(7), JsonDialect::Strict)));
        AWAIT_TEXT(desk.draftedLimit(), "7");
    }
};

QTEST_MAIN(AttachTest)
#include "attach_test.moc"
