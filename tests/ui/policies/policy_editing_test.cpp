#include "core/base/text.h"
#include "core/config/document/difference.h"
#include "core/config/document/json.h"
#include "core/config/document/syntax.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/policy_shape.h"
#include "core/config/policy/presets.h"
#include "core/config/storage/files.h"
#include "tests/harness/fake_upstream.h"
#include "tests/support/scratch_folder.h"
#include "tests/ui/policies/page_rig.h"
#include "ui/widgets/forms/inputs.h"

#include <QComboBox>
#include <QCompleter>
#include <QDropEvent>
#include <QLineEdit>
#include <QMimeData>
#include <QTabWidget>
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
        for (std::size_t i = 0; i < value.children.size(); ++i) {
            const Node &entry = value.children[i];
            rig.click(path + ":add");
            if (shape.kind == Shape::Kind::Map)
                rig.enter(path + "/:name", qt(entry.name));
            fill(rig, path + '/' + qt(shape.kind == Shape::Kind::Map ? entry.name : concat(i)),
                 shape.parts[0], entry);
        }
    }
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
        VERIFY_HOLDS(rig.label("policies/api/limit:error"), "must be a whole number");
        QVERIFY(!rig.widget("applyPolicy").isEnabled());
        rig.enter("policies/api/limit", "50");
        COMPARE_TEXT(rig.label("policies/api/limit:error"), "");
        QCOMPARE(ask(), 429);
        rig.click("applyPolicy");
        COMPARE_TEXT(rig.agree(), "Changed|policies › api › limit|1|50");
        QCOMPARE(ask(), 200);

        auto &history = rig.widget<QTableView>("history:table");
        history.setCurrentIndex(history.model()->index(1, 0));
        rig.click("history:rollBack");
        COMPARE_TEXT(rig.agree(), "Changed|policies › api › limit|50|1");
        QCOMPARE(ask(), 429);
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
            if (!rig.page.findChild<QWidget *>(name + ":table")) {
                fill(rig, name, field.shape, wanted[field.name]);
                continue;
            }
            std::vector<Node> entries = wanted[field.name].children;
            if (name == "routes")
                std::reverse(entries.begin(), entries.end());
            for (Node &entry : entries) {
                rig.click(name + ":add");
                if (name != "routes")
                    rig.enter(name + ":name", qt(entry.name));
                if (name == "tiers")
                    entry.remove("limits");
                fill(rig, name + '/' + (name == "routes" ? "0" : qt(entry.name)), field.shape.parts[0],
                     entry);
            }
        }
        QAbstractItemModel &grid = *rig.widget<QTableView>("tiers:table").model();
        for (int row = 0; row < grid.rowCount(); ++row) {
            for (int column = 2; column < grid.columnCount(); ++column) {
                const std::string policy = grid.headerData(column, Qt::Horizontal).toString().toStdString();
                grid.setData(grid.index(row, column),
                             qt(wanted["tiers"].children[row]["limits"][policy].text));
            }
        }
        COMPARE_TEXT(rig.label("draftError"), "");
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

    void tabLeadsThroughTheFormToApply()
    {
        PageRig rig(state(), sample());
        rig.click("policies/api/overrides:add");
        rig.enter("policies/api/limit", "2");
        rig.widget("policies:name").setFocus();
        QStringList visited;
        while (!rig.widget("applyPolicy").hasFocus() && visited.size() < 40) {
            QTest::keyClick(rig.page.focusWidget(), Qt::Key_Tab);
            visited << rig.page.focusWidget()->objectName().remove("policies/api/");
        }
        QCOMPARE(visited.mid(0, 3).join(' '), "description algorithm limit");
        QCOMPARE(visited.mid(visited.size() - 4).join(' '), "onStoreFault undoEdit discardEdits applyPolicy");
    }

    void referencesFollowARenameAndARemoval()
    {
        PageRig rig(state(), sample());
        rig.enter("policies:name", "calls");
        rig.enter("tiers:name", "basic");
        rig.enter("responses:name", "wait");
        COMPARE_TEXT(rig.label("draftError"), "");
        COMPARE_TEXT(writeCompactJson(rig.draft()["responses"]["wait"]["body"]),
                     R"({"used":"${used:calls}","claim":"${claim:api}"})");
        rig.click("policies:duplicate");
        rig.enter("policies:name", "calls");
        VERIFY_HOLDS(rig.label("policies:refusal"), "is taken");
        rig.page.showPolicy("calls");
        rig.click("policies:remove");
        COMPARE_TEXT(rig.table("routes:table"), "1. /health||no limit\n2. /*||no limit");
        VERIFY_HOLDS(rig.label("draftError"), "calls");
    }

    void suggestsEveryResponseThatAPolicyCanName()
    {
        PageRig rig(state(), sample());
        const QCompleter *completer = rig.widget<QLineEdit>("policies/api/response").completer();
        QCOMPARE(completer->model()->rowCount(), int(must(rig.workspace.draft().reading()).responses.size()));
    }

    void holdsBackMalformedJsonAndARepeatedName()
    {
        PageRig rig(state(), sample());
        rig.enter("policies/api/limit", "2");
        rig.page.showField("responses/slow/body");
        rig.enter("responses/slow/body", "{\"a\": ");
        VERIFY_HOLDS(rig.label("responses/slow/body:error"), "1:");
        QVERIFY(!rig.widget("applyPolicy").isEnabled());
        rig.enter("responses/slow/body", "{}");
        QVERIFY(rig.widget("applyPolicy").isEnabled());
        for (int i = 0; i < 2; ++i) {
            rig.click("responses/slow/headers:add");
            rig.enter("responses/slow/headers/:name", "X-A");
        }
        VERIFY_HOLDS(rig.label("draftError"), "already an entry");
    }

    void flagsARouteThatIsMovedIntoAShadow()
    {
        PageRig rig(state(), sample());
        rig.page.showRoute("/health");
        rig.click("routes:down");
        COMPARE_TEXT(rig.table("routes:table"), "1. /*||api\n2. /health (shadowed)||no limit");
        VERIFY_HOLDS(rig.label("routes:remark"), "goes to: 1. /*");
    }

    void limitsARouteAndKeepsItsOtherLimits()
    {
        PageRig rig(state(), sample());
        rig.page.limitRoute("GET", "/users/:id");
        COMPARE_TEXT(rig.table("routes:table"),
                     "1. /health||no limit\n2. GET /users/:id||api, get-users\n3. /*||api");
        QVERIFY(rig.widget("policies/get-users/limit").hasFocus());
        QVERIFY(rig.workspace.policy().applied() == sample());
    }

    void importsMembersOrNamesTheLineThatIsWrong()
    {
        PageRig rig(state(), sample());
        rig.page.showField("tiers/free");
        answering({write("bad.csv", "tenant,tier\nacme,pro\nb,gold\n")}, [&] { rig.click("tiers:import"); });
        VERIFY_HOLDS(rig.label("tiers:refusal"), "bad.csv:3:1: there is no tier \"gold\"");
        QVERIFY(rig.draft() == sample());
        answering({write("good.csv", "Plan;Customer\r\nPro;acme\r\nfree;Smith, Ltd\r\n")},
                  [&] { rig.click("tiers:import"); });
        COMPARE_TEXT(rig.table("tiers:table"), "free|Smith, Ltd; everyone else|(1)\npro|acme|5");
        rig.enter("tiers/free/members", rig.widget<QLineEdit>("tiers/free/members").text() + ", b");
        COMPARE_TEXT(writeCompactJson(rig.draft()["tiers"]["free"]["members"]), R"(["Smith, Ltd","b"])");
    }

    void theTextAndTheFormsShowOneDraft()
    {
        PageRig rig(state(), sample());
        rig.widget<QTabWidget>("policyTabs").setCurrentIndex(5);
        rig.enter("text:editor", qt(std::string(sampleText)).replace("\"1m\"", "\"soon\""));
        VERIFY_HOLDS(rig.label("text:error"), "5:");
        QCOMPARE(rig.widget<QLineEdit>("policies/api/window").text(), "soon");
        rig.enter("text:editor", "{");
        QVERIFY(!rig.widget("policies/api/window").isEnabled());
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
        COMPARE_TEXT(rig.agree(), "Changed|policies › api › limit|1|7");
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
            QCoreApplication::sendEvent(&rig.page, &enter);
            QCoreApplication::sendEvent(&rig.page, &drop);
            QTRY_VERIFY(rig.page.findChild<QWidget *>("review"));
            VERIFY_HOLDS(rig.agree(), "|policies");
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
