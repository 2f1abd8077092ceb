#include "core/base/text.h"
#include "core/config/document/difference.h"
#include "core/config/document/json.h"
#include "core/config/document/syntax.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/policy_shape.h"
#include "core/config/policy/presets.h"
#include "core/config/storage/files.h"
#include "tests/harness/fake_upstream.h"
#include "tests/support/menu_click.h"
#include "tests/support/scratch_folder.h"
#include "tests/ui/policies/page_rig.h"
#include "ui/theme/theme.h"
#include "ui/widgets/forms/inputs.h"

#include <QComboBox>
#include <QDropEvent>
#include <QLineEdit>
#include <QMenu>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QTabBar>
#include <QTableView>

using namespace headgate;

namespace {

Node sample()
{
    return must(readPolicy(must(readJson(sampleText, JsonDialect::Strict)))).document;
}

QString qt(const std::string &text)
{
    return QString::fromStdString(text);
}

/// Puts `value` into the form, through its widgets alone.
void fill(const PageRig &rig, const QString &path, const Shape &shape, const Node &value)
{
    if (shape.kind == Shape::Kind::Any) {
        const bool isText = value.kind == Node::Kind::Text && !value.text.empty();
        rig.widget(path).parentWidget()->findChild<QComboBox *>("syntax")->setCurrentIndex(isText ? 0 : 1);
        rig.enter(path, qt(isText ? value.text : writeJson(value)));
    } else if (fitsOneInput(shape)) {
        rig.enter(path, qt(joined(value.texts(), ", ")));
    } else if (shape.kind == Shape::Kind::Either) {
        if (value.kind == Node::Kind::Map)
            rig.click(path + ":detailed");
        fill(rig, path, shape.parts[value.kind == Node::Kind::Map ? 1 : 0], value);
    } else if (shape.kind == Shape::Kind::Record) {
        for (const Node &member : value.children)
            fill(rig, path + '/' + qt(member.name), shape.field(member.name)->shape, member);
    } else {
        for (std::size_t i = 0; i < value.items().size(); ++i) {
            const Node &entry = value.items()[i];
            rig.click(path + ":add");
            if (shape.kind == Shape::Kind::Map)
                rig.enter(path + "/:name", qt(entry.name));
            fill(rig, path + '/' + qt(shape.kind == Shape::Kind::Map ? entry.name : concat(i)),
                 shape.parts[0], entry);
        }
    }
}

/// A field of an entry, or one at the top of the file.
void fillField(PageRig &rig, const QString &path, const Shape &shape, const Node &value)
{
    rig.show(path);
    if (!path.endsWith("/members"))
        return fill(rig, path, shape, value);
    for (const std::string &member : value.texts())
        rig.enter("tiers:search", qt(member));
}

void chooseFromMenu(const PageRig &rig, const QString &button, const QString &text)
{
    rig.click(button);
    auto *menu = qobject_cast<QMenu *>(QApplication::activePopupWidget());
    QVERIFY(menu);
    const QList<QAction *> actions = menu->actions();
    const auto found = std::ranges::find(actions, text, &QAction::text);
    QVERIFY(found != actions.end());
    clickInMenu(*menu, **found);
}

std::string apiOf(PageRig &rig)
{
    return writeCompactJson(rig.draft()["policies"]["api"]);
}

/// A line for each value, whatever the order of fields, and whether a list of one is written as a list.
QStringList meaningOf(const Node &node, const QString &path = {})
{
    if (node.isScalar())
        return {QString("%1 = %2 (%3)").arg(path, qt(node.text)).arg(static_cast<int>(node.kind))};
    QStringList lines;
    for (std::size_t i = 0; i < node.children.size(); ++i) {
        const std::string step = node.kind == Node::Kind::Map ? '/' + node.children[i].name
                                 : i                          ? concat('/', i)
                                                              : "";
        lines << meaningOf(node.children[i], path + qt(step));
    }
    lines.sort();
    return lines;
}

} // namespace

class PolicyEditingTest : public QObject {
    Q_OBJECT

    std::unique_ptr<ScratchFolder> m_folder;
    [[nodiscard]] QString path(std::string_view name) const { return qt(m_folder->path(name)); }
    [[nodiscard]] QString write(std::string_view name, std::string_view bytes) const
    {
        return qt(m_folder->write(name, bytes));
    }
    [[nodiscard]] QString state() const { return path("state"); }

private Q_SLOTS:
    void init() { m_folder = std::make_unique<ScratchFolder>(); }

    void explainsABadEditAppliesAGoodOneAndRollsItBack()
    {
        FakeUpstream upstream;
        upstream.serve();
        PageRig rig(state(), sample());
        rig.workspace.gateway().setSettings(
            Node::ofMap({{"version", Node::ofInteger(1)},
                         {"listen", Node::ofText("127.0.0.1:0")},
                         {"upstreams", Node::ofMap({{"default", Node::ofText(upstream.url())}})}}));
        rig.workspace.start();
        QTRY_VERIFY2_WITH_TIMEOUT(rig.workspace.gateway().status().state == GatewayStatus::State::Serving,
                                  qPrintable(rig.failure), 30'000);
        Wire client = Wire::to(QUrl(qt(rig.workspace.gateway().status().urls[0])).port());
        const auto ask = [&client] { return client.ask(httpRequest("GET /a", "X-Tenant: acme\r\n")).status; };
        QCOMPARE(ask(), 200);
        QCOMPARE(ask(), 429);

        rig.enter("policies/api/limit", "many");
        VERIFY_HOLDS(rig.label("policies:error"), "must be a whole number");
        QVERIFY(!rig.widget("applyPolicy").isEnabled());
        rig.enter("policies/api/limit", "50");
        COMPARE_TEXT(rig.label("policies:error"), "");
        QCOMPARE(ask(), 429);
        rig.click("applyPolicy");
        COMPARE_TEXT(rig.agree(), "Warning: tier \"pro\" has a lower limit for \"api\" (5) than the tier "
                                  "\"free\" below it (50)\napi: 1 → 50 a minute.");
        QCOMPARE(ask(), 200);

        rig.widget<QTabBar>("policyTabs").setCurrentIndex(5);
        auto &history = rig.widget<QTableView>("history:table");
        history.setCurrentIndex(history.model()->index(1, 0));
        rig.click("history:rollBack");
        COMPARE_TEXT(rig.agree(), "api: 50 → 1 a minute.");
        QCOMPARE(ask(), 429);
        rig.show("policies/api/limit");
        QCOMPARE(rig.widget<QLineEdit>("policies/api/limit").text(), "1");
        QCOMPARE(PolicyHistory(state() + "/policy-history.json").versions().size(), 3);
    }

    void rebuildsEachPresetThroughTheForms_data()
    {
        QTest::addColumn<QString>("preset");
        for (const std::string &name : presetNames())
            QTest::newRow(name.c_str()) << qt(name);
    }

    void rebuildsEachPresetThroughTheForms()
    {
        QFETCH(QString, preset);
        Node wanted = must(loadPreset(preset.toStdString())).document;
        wanted.remove("$schema");
        PageRig rig(state(), Node::ofMap({{"version", Node::ofInteger(1)}}));
        for (const Field &field : policyShape().fields) {
            const QString name = qt(field.name);
            if (!wanted.find(field.name) || name == "version")
                continue;
            if (!rig.window.findChild<QWidget *>(name + ":table")) {
                fillField(rig, name, field.shape, wanted[field.name]);
                continue;
            }
            rig.show(name);
            std::vector<Node> entries = wanted[field.name].children;
            if (name == "routes")
                std::reverse(entries.begin(), entries.end());
            for (Node &entry : entries) {
                rig.click(name + ":add");
                if (name != "routes")
                    rig.enter(name + ":name", qt(entry.name));
                if (name == "tiers")
                    entry.remove("limits");
                for (const Node &member : entry.children)
                    fillField(rig,
                              name + '/' + (name == "routes" ? "0" : qt(entry.name)) + '/' + qt(member.name),
                              field.shape.parts[0].field(member.name)->shape, member);
            }
        }
        for (const Node &tier : wanted["tiers"].children) {
            for (const Node &limit : tier["limits"].children) {
                const QString path = qt(concat("tiers/", tier.name, "/limits/", limit.name));
                rig.show(path);
                rig.enter(path, qt(limit.text));
            }
        }
        COMPARE_TEXT(errorText(rig.workspace.draft().reading()), "ok");
        QCOMPARE(meaningOf(rig.draft()), meaningOf(wanted));
    }

    void keepsAFieldInItsPlaceWhileItIsRetypedAndUndoesTheTypingAsOne()
    {
        PageRig rig(state(), sample());
        auto &limit = rig.widget<QLineEdit>("policies/api/limit");
        limit.setFocus();
        limit.clear();
        QTest::keyClicks(&limit, "250");
        QCOMPARE(differencesBetween(sample(), rig.draft()).size(), 1);
        rig.click("undoEdit");
        QVERIFY(rig.draft() == sample());
        rig.click("redoEdit");
        QCOMPARE(rig.widget<QLineEdit>("policies/api/limit").text(), "250");
    }

    void eachPartOfTheSentenceEditsThePolicy()
    {
        PageRig rig(state(), sample());
        rig.enter("sentence:key", "ip");
        rig.enter("sentence:unit", R"({"cost":"bytes"})");
        rig.enter("policies/api/window", "hour");
        rig.enter("policies/api/algorithm", "token-bucket");
        rig.enter("policies/api/response", "limited");
        rig.enter("tiers/pro/limits/api", "2,000");
        rig.widget<QTabBar>("policyMode").setCurrentIndex(0);
        COMPARE_TEXT(
            apiOf(rig),
            R"({"algorithm":"token-bucket","limit":1,"window":"1h","key":"ip","cost":"bytes","shadow":true})");
        COMPARE_TEXT(rig.table("policies:table"), "api|edited|1 to 2,000 bytes an hour for each address");

        rig.enter("policies/api/algorithm", "concurrency");
        QVERIFY(!rig.widget("policies/api/window").isVisible() &&
                !rig.draft()["policies"]["api"].find("window"));
        rig.show("tiers/pro/limits/api");
        rig.enter("sentence:source", "own");
        COMPARE_TEXT(rig.draft()["policies"]["api"]["limit"].text, "2000");
        QVERIFY(!rig.draft()["tiers"]["pro"].find("limits"));
        chooseFromMenu(rig, "addRoute", "/health");
        chooseFromMenu(rig, "route:/*", "Take this policy off it");
        COMPARE_TEXT(writeCompactJson(rig.draft()["routes"]),
                     "[{\"path\":\"/health\",\"policies\":[\"api\"]},{\"path\":\"/*\",\"policies\":[]}]");
    }

    void aBurstKeepsItsProportionWhileALimitIsTyped()
    {
        Node document = sample();
        document.find("policies")
            ->set("api", must(readDocument("{algorithm: token-bucket, limit: 100, burst: 30, window: 1s}",
                                           "a.yaml")));
        PageRig rig(state(), document);
        rig.show("policies/api/limit");
        QTest::keyClicks(rig.window.focusWidget(), "2500");
        COMPARE_TEXT(apiOf(rig), R"({"algorithm":"token-bucket","limit":2500,"burst":750,"window":"1s"})");
    }

    void theFormShowsDefaultsAndHoldsStillAtAMistake()
    {
        PageRig rig(state(), sample());
        rig.show("policies/api/scope");
        QCOMPARE(rig.widget<QComboBox>("policies/api/scope").currentText(), "Default: global");
        QVERIFY(!rig.window.findChild<QWidget *>("policies/api/burst"));
        const auto placeOfNext = [&rig] {
            QCoreApplication::processEvents();
            QCoreApplication::processEvents();
            return rig.widget("policies/api/scope")
                .mapTo(rig.widget("policies:error").parentWidget(), QPoint());
        };
        const QPoint before = placeOfNext();
        rig.enter("policies/api/refusalCost", "x");
        VERIFY_HOLDS(rig.label("policies/api/refusalCost:error"), "whole number");
        QCOMPARE(placeOfNext(), before);
    }

    void aMistakeInTheSentenceIsMarkedThereAndSaidOnce()
    {
        PageRig rig(state(), sample());
        rig.show("policies/api/scope");
        auto &window = rig.widget<QComboBox>("policies/api/window");
        window.setEditText("fortnite");
        QCOMPARE(window.palette().text().color(), Theme::colorOf(Tone::Refused));
        QCOMPARE(std::ranges::count_if(rig.widget("policies:error").parentWidget()->findChildren<QLabel *>(),
                                       [](const QLabel *label) {
                                           return label->isVisible() &&
                                                  label->text().contains("must be a duration");
                                       }),
                 1);
    }

    void noPartOfASentenceIsCutOffWhenItChanges()
    {
        PageRig rig(state(), sample());
        rig.show("policies/api/scope");
        const QWidget &response = rig.widget("policies/api/response");
        for (const char *algorithm : {"concurrency", "decay"}) {
            QCoreApplication::processEvents();
            auto &meter = rig.widget<QComboBox>("policies/api/algorithm");
            meter.setCurrentIndex(meter.findData(algorithm));
            Q_EMIT meter.activated(meter.currentIndex());
            for (int round = 0; round < 10; ++round) // Each layout waits for the one within it.
                QCoreApplication::processEvents();
            QVERIFY(response.parentWidget()->rect().contains(response.geometry()));
        }
    }

    void tabLeadsThroughTheSentenceInItsOrder()
    {
        PageRig rig(state(), sample());
        rig.widget("policies:name").setFocus();
        QStringList visited;
        while (!rig.widget("policies:more").hasFocus() && visited.size() < 20) {
            QTest::keyClick(rig.window.focusWidget(), Qt::Key_Tab);
            visited << rig.window.focusWidget()->objectName().remove("policies/api/");
        }
        QCOMPARE(visited.join(' '),
                 "policyMode sentence:key sentence:source sentence:unit algorithm window route:/* addRoute "
                 "response sentence:ban previewResponse tiers/free/limits/api tiers/pro/limits/api limit "
                 "policies:more");
    }

    void referencesFollowARenameAndARemoval()
    {
        PageRig rig(state(), sample());
        for (const auto &[entry, name] : {std::pair<QString, QString>("tiers/free", "basic"),
                                          {"responses/slow", "wait"},
                                          {"policies/api", "calls"}}) {
            rig.show(entry);
            rig.enter(entry.section('/', 0, 0) + ":name", name);
        }
        COMPARE_TEXT(errorText(rig.workspace.draft().reading()), "ok");
        COMPARE_TEXT(writeCompactJson(rig.draft()["responses"]["wait"]["body"]),
                     R"({"used":"${used:calls}","claim":"${claim:api}"})");
        COMPARE_TEXT(rig.label("draftSummary"), "slow is renamed to wait. api is renamed to calls. free is "
                                                "renamed to basic. The counters of api are lost.");
        rig.click("policies:duplicate");
        COMPARE_TEXT(rig.draft()["tiers"]["pro"]["limits"]["calls-2"].text, "5");
        rig.enter("policies:name", "calls");
        VERIFY_HOLDS(rig.label("policies:refusal"), "is taken");
        rig.show("policies/calls");
        rig.click("policies:remove");
        rig.show("routes/0");
        COMPARE_TEXT(rig.table("routes:table"), "/health|no limit\n/*|edited|no limit");
        VERIFY_HOLDS(rig.label("draftSummary"), "calls");
    }

    void previewsAResponseAndAdoptsABuiltInOne()
    {
        PageRig rig(state(), sample());
        const auto preview = [&rig] {
            return rig.widget<QPlainTextEdit>("responsePreview").toPlainText().toStdString();
        };
        QCOMPARE(rig.widget<QComboBox>("policies/api/response").count(),
                 int(must(rig.workspace.draft().reading()).responses.size()));
        rig.click("previewResponse");
        VERIFY_HOLDS(preview(), "X-RateLimit-Limit: 1\n");
        VERIFY_HOLDS(preview(), R"({"used":1,)");
        rig.show("responses/blocked");
        VERIFY_HOLDS(preview(), "HTTP/1.1 403");
        rig.click("responses:adopt");
        rig.enter("responses/blocked/status", "451");
        VERIFY_HOLDS(preview(), "HTTP/1.1 451");
    }

    void holdsBackMalformedJsonAndARepeatedName()
    {
        PageRig rig(state(), sample());
        rig.enter("policies/api/limit", "2");
        rig.show("responses/slow/body");
        rig.enter("responses/slow/body", "{\"a\": ");
        VERIFY_HOLDS(rig.label("responses/slow/body:error"), "1:");
        QVERIFY(!rig.widget("applyPolicy").isEnabled());
        rig.enter("responses/slow/body", "{}");
        QVERIFY(rig.widget("applyPolicy").isEnabled());
        for (int i = 0; i < 2; ++i) {
            rig.click("responses/slow/headers:add");
            rig.enter("responses/slow/headers/:name", "X-A");
        }
        VERIFY_HOLDS(rig.label("draftSummary"), "already an entry");
        rig.click("discardEdits");
        QVERIFY(!rig.widget("draftState").isVisible());
    }

    void flagsARouteThatIsMovedOutOfReach()
    {
        PageRig rig(state(), sample());
        Q_EMIT rig.workspace.navigator().routeRequested("/health");
        rig.click("routes:down");
        COMPARE_TEXT(rig.table("routes:table"), "/*|api\n/health|unreachable|no limit");
        VERIFY_HOLDS(rig.label("bannerText"), "goes to: /*");
    }

    void oneDialogMakesARuleOrLeavesNoTrace()
    {
        PageRig rig(state(), sample());
        Q_EMIT rig.workspace.navigator().ruleRequested({"GET", "/users/:id"});
        rig.enter("rule:name", "api");
        VERIFY_HOLDS(rig.label("rule:error"), "is taken");
        rig.enter("rule:name", "");
        rig.enter("rule:route", "users");
        QVERIFY(!rig.widget("rule:draft").isEnabled());
        QTest::keyClick(&rig.widget("rule"), Qt::Key_Escape);
        QVERIFY(rig.draft() == sample());

        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        Q_EMIT rig.workspace.navigator().ruleRequested({"GET", "/users/:id"});
        rig.enter("policies/get-users/limit", "9");
        rig.enter("rule:code", "503");
        rig.click("rule:draft");
        rig.click("applyPolicy");
        COMPARE_TEXT(rig.agree(), "New response too-many-get-users: refuse with 503.\n"
                                  "New policy get-users: 9 a minute for each tenant.\n"
                                  "New route GET /users/:id. Policies: api, get-users.");
        rig.click("undoEdit");
        QVERIFY(rig.draft() == sample());
    }

    void theReviewSaysWhichCountersAreLost()
    {
        PageRig rig(state(), sample());
        rig.enter("tiers/pro/limits/api", "8");
        COMPARE_TEXT(rig.label("draftSummary"), "api, tier pro: 5 → 8 a minute. No counter is lost.");
        rig.enter("sentence:key", "ip");
        rig.click("applyPolicy");
        VERIFY_HOLDS(rig.label("review:terms"), "The counters of api are lost.");
        VERIFY_HOLDS(rig.table("review:changes"), "api › Key: tenant → ip.");
    }

    void theGridHasUnitsAndNamesAWrongCell()
    {
        PageRig rig(state(), sample());
        rig.show("tiers/pro");
        COMPARE_TEXT(rig.table("tiers:grid"), "api|(1)|5|1|requests a minute for each tenant");
        QAbstractItemModel &grid = *rig.widget<QTableView>("tiers:grid").model();
        grid.setData(grid.index(0, 1), "lots");
        grid.setData(grid.index(0, 2), "");
        COMPARE_TEXT(rig.table("tiers:grid"), "api|⚠ lots|(1)|1|requests a minute for each tenant");
        rig.click("showMistake");
        QVERIFY(rig.widget("tiers/free/limits/api").hasFocus());
    }

    void importsFindsAndMovesMembers()
    {
        PageRig rig(state(), sample());
        rig.show("tiers/free");
        answering({write("bad.csv", "tenant,tier\nacme,pro\nb,gold\n")}, [&] { rig.click("tiers:import"); });
        VERIFY_HOLDS(rig.label("tiers:note"), "bad.csv:3:1: there is no tier \"gold\"");
        QVERIFY(rig.draft() == sample());
        answering({write("good.csv", "Plan;Customer\r\nPro;acme\r\nfree;Smith, Ltd\r\n")},
                  [&] { rig.click("tiers:import"); });
        rig.enter("tiers:search", "bolt");
        COMPARE_TEXT(rig.table("tiers:members"), "Smith, Ltd|free\nbolt|free");
        chooseFromMenu(rig, "tiers:moveMember", "pro");
        rig.enter("tiers:search", "L");
        COMPARE_TEXT(rig.table("tiers:members"), "Smith, Ltd|free\nbolt|pro");
    }

    void theTextAndTheFormsShowOneDraft()
    {
        PageRig rig(state(), sample());
        auto &tabs = rig.widget<QTabBar>("policyTabs");
        tabs.setCurrentIndex(4);
        rig.enter("text:editor", qt(std::string(sampleText)).replace("\"1m\"", "\"soon\""));
        VERIFY_HOLDS(rig.label("text:error"), "5:");
        tabs.setCurrentIndex(0);
        QCOMPARE(rig.widget<QComboBox>("policies/api/window").currentText(), "soon");
        tabs.setCurrentIndex(4);
        rig.enter("text:editor", "{");
        QVERIFY(!tabs.isTabEnabled(0));
        rig.click("discardEdits");
        QCOMPARE(rig.widget("text:editor").property("plainText").toString(), qt(writeJson(sample())));
    }

    void editsFromElsewhereKeepEachOtherAndTheDraft()
    {
        PageRig rig(state(), sample());
        rig.enter("policies/api/limit", "7");
        for (const char *field : {"blocked", "exempt"}) {
            Node edited = rig.workspace.policy().applied();
            edited.set(field, Node::ofText("203.0.113.7"));
            rig.workspace.policy().applyEdit(edited);
        }
        QTRY_VERIFY(rig.workspace.policy().applied().find("exempt"));
        rig.click("applyPolicy");
        VERIFY_HOLDS(rig.agree(), "below it (7)\napi: 1 → 7 a minute.");
        rig.click("undoEdit");
        QVERIFY(rig.draft().find("blocked"));
    }

    void aDroppedFileIsExportedWithItsMeaningAndOrder()
    {
        PageRig rig(state(), sample());
        for (const std::string &preset : presetNames()) {
            const QString source = write(preset + ".json", must(presetText(preset)));
            QMimeData data;
            data.setUrls({QUrl::fromLocalFile(source)});
            QDragEnterEvent enter({}, Qt::CopyAction, &data, {}, {});
            QDropEvent drop({}, Qt::CopyAction, &data, {}, {});
            QCoreApplication::sendEvent(&rig.window, &enter);
            QCoreApplication::sendEvent(&rig.window, &drop);
            QTRY_VERIFY(rig.window.findChild<QWidget *>("review"));
            VERIFY_HOLDS(rig.agree(), "New policy ");
            QCOMPARE(rig.workspace.policy().file().path, source);
            const QString target = path(preset + ".yaml");
            COMPARE_TEXT(answering({target}, [&] { rig.files.exportCopy(); }), "");
            COMPARE_TEXT(writeJson(must(loadPolicy(target.toStdString())).document),
                         writeJson(must(loadPreset(preset)).document));
            QCOMPARE(rig.workspace.preferences().value("policy/recentFiles").toStringList().value(0), source);
        }
    }

    void unsavedEditsSurviveACrashButNotADiscard()
    {
        const QString recovery = "/policy-recovery.json";
        const QString crashed = path("crashed");
        {
            PageRig rig(state(), sample());
            rig.enter("policies/api/limit", "half done");
            QTRY_VERIFY(QFile::exists(state() + recovery));
            QVERIFY(QDir().mkpath(crashed) && QFile::copy(state() + recovery, crashed + recovery));
            answering({"Discard"}, [&] { QVERIFY(rig.files.mayClose()); });
        }
        QVERIFY(!PageRig(state(), sample()).workspace.recovery().canRecover());
        PageRig rig(crashed, sample());
        answering({"Recover"}, [&] { rig.files.offerRecovery(); });
        QCOMPARE(rig.widget<QLineEdit>("policies/api/limit").text(), "half done");
        QVERIFY(rig.workspace.policy().applied() == sample());
    }
};

QTEST_MAIN(PolicyEditingTest)
#include "policy_editing_test.moc"
