// Guarding a login, a model and a slow backend in the real window: the sentence, the recipes, and lifting a
// ban.
#include "core/config/document/json.h"
#include "tests/ui/policies/page_rig.h"
#include "tests/ui/shell/desk.h"

#include <QComboBox>
#include <QListWidget>

using namespace headgate;

namespace {

constexpr int bansView = 3;

const char *const plain = R"(
policies: {login: {algorithm: sliding-window, limit: 2, window: 1m, key: ip}}
routes: [{path: /*, policies: login}]
)";

void pick(Desk &desk, const char *name, const QString &part)
{
    auto &choice = named<QComboBox>(desk.window(), name);
    const int index = choice.findText(part, Qt::MatchContains);
    QVERIFY2(choice.isVisible() && index >= 0, qPrintable(part));
    choice.setCurrentIndex(index);
    Q_EMIT choice.activated(index);
}

} // namespace

class BanJobsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { Desk::addBothWays(); }
    void init() { Desk::takeWay(); }

    void bansAGuesserFromTheSentenceAndLiftsTheBan()
    {
        Desk desk(plain);
        desk.api.serve([](const Message &request) {
            return httpAnswer("", {}, request.firstLine.starts_with("GET /wrong") ? 401 : 200);
        });
        Q_EMIT desk.workspace().navigator().fieldRequested("policies/login");
        pick(desk, "sentence:unit", "failed logins");
        pick(desk, "sentence:ban", "at once");
        const Node &login = desk.workspace().draft().document()["policies"]["login"];
        COMPARE_TEXT(writeCompactJson(login["countStatus"]) + writeCompactJson(login["ban"]),
                     R"([401,403]{"after":1,"for":"10m"})");
        desk.workspace().policy().applyDraft();
        QTRY_VERIFY(!desk.workspace().policy().hasUnappliedEdits());

        const auto guess = [&desk] {
            for (const int status : {401, 401, 429})
                QCOMPARE(desk.statusOf("/wrong", "", "203.0.113.5"), status);
        };
        for (int i = 0; i < 4; ++i)
            QCOMPARE(desk.statusOf("/right", "", "203.0.113.5"), 200);
        guess();
        desk.showPage(Page::Clients);
        desk.showTab("clientKinds", bansView);
        AWAIT_ROW(desk, "bans", "203.0.113.5|Banned|login");
        desk.choose("bans", "203.0.113.5");
        desk.click("liftBan");
        AWAIT_WORDS(desk.window(), "No longer banned by login: 203.0.113.5.");
        QTRY_COMPARE(desk.rowsOf("bans"), "");

        guess();
        Q_EMIT desk.workspace().navigator().clientRequested({ClientKind::Address, "203.0.113.5"});
        AWAIT_SENTENCE(desk, "clientSentence", "login has banned it until");
        desk.showPage(Page::Events);
        AWAIT_ROW(desk, "events", "The ban by login was lifted");
        desk.choose("events", "Banned");
        AWAIT_SENTENCE(desk, "eventWhy", "was banned by login for 10");
        desk.click("eventLiftBan");
        QTRY_COMPARE(desk.statusOf("/right", "", "203.0.113.5"), 200);
    }

    void protectsASlowBackendFromItsRecipeAndWatchesItsQueue()
    {
        Desk desk("routes: [{path: /*, policies: []}]");
        Q_EMIT desk.workspace().navigator().ruleRequested({});
        auto &recipes = named<QListWidget>(desk.window(), "rule:recipes");
        recipes.setCurrentItem(recipes.findItems("slow backend", Qt::MatchContains).at(0));
        desk.click("rule:apply");
        QTRY_VERIFY(desk.workspace().policy().applied()["policies"].find("backend"));
        Q_EMIT desk.workspace().navigator().fieldRequested("policies/backend");
        QTRY_VERIFY(!desk.window().findChild<QListWidget *>("rule:recipes"));
        pick(desk, "sentence:queue", "queue for up to 30");
        desk.workspace().policy().draftLimits({{"backend", {}, Node::ofInteger(1)}}, {});
        desk.workspace().policy().applyDraft();
        QTRY_VERIFY(!desk.workspace().policy().hasUnappliedEdits());
        COMPARE_TEXT(desk.workspace().policy().applied()["policies"]["backend"]["queue"]["timeout"].text,
                     "30s");

        Wire first = Wire::to(desk.port());
        Wire second = Wire::to(desk.port());
        first.send(httpRequest("GET /first"));
        Wire server = desk.api.accept();
        second.send(httpRequest("GET /second"));
        desk.showPage(Page::Gateway);
        AWAIT_WORDS(desk.window(), "Requests that had to wait");
        QTRY_COMPARE(desk.workspace().health().attention().waits.at(0).waiting, 1);
        for (int i = 0; i < 2; ++i) {
            server.read();
            server.send(httpAnswer(""));
        }
        QCOMPARE(second.read().status, 200);
        AWAIT_ROW(desk, "waits", "backend|0|1|0|0|");
        desk.showPage(Page::Events);
        desk.choose("events", "GET /second");
        AWAIT_WORDS(desk.window(), "and got its turn after");
    }

    void givesABudgetOfTokensFromItsRecipe()
    {
        Desk desk(plain);
        desk.api.serve([](const Message & /*request*/) {
            return httpAnswer(R"({"usage":{"prompt_tokens":1,"completion_tokens":99999}})");
        });
        Q_EMIT desk.workspace().navigator().ruleRequested({});
        auto &recipes = named<QListWidget>(desk.window(), "rule:recipes");
        recipes.setCurrentItem(recipes.findItems("model tokens", Qt::MatchContains).at(0));
        desk.click("rule:apply");
        QTRY_VERIFY(desk.workspace().policy().applied()["policies"].find("tokens"));

        const auto call = [&desk] {
            return Wire::to(desk.port())
                .ask(httpRequest("POST /v1/chat/completions", {}, R"({"stream":true})"))
                .status;
        };
        QCOMPARE(call(), 200);
        VERIFY_HOLDS(desk.api.requests().back().body, "include_usage");
        QCOMPARE(call(), 429);
    }
};

QTEST_MAIN(BanJobsTest)
#include "ban_jobs_test.moc"
