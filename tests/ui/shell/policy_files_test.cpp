// What is applied in the real window is saved, and the operator's files stay theirs.
#include "core/config/policy/policy_reader.h"
#include "core/config/storage/files.h"
#include "tests/harness/test_runtime.h"
#include "tests/ui/policies/page_rig.h"
#include "tests/ui/shell/desk.h"
#include "ui/theme/format.h"

using namespace headgate;

namespace {

std::string commented(std::string_view limit = "2", std::string_view window = "60")
{
    return concat("# Agreed with sales.\ntenant: 'header:X-Tenant'\n\npolicies:\n    api: # for all\n",
                  "        algorithm: Fixed Window\n        limit:  ", limit,
                  " # each\n        window: ", window,
                  "\n        key: tenant\n\nroutes:\n- {path: /*, policies: api}\n");
}

std::string fileOf(const Desk &desk, const std::string &name = "policy.yaml")
{
    return must(readFile(desk.folder.path(name)));
}

std::string inForce(const Desk &desk)
{
    const Node &api = desk.workspace().policy().applied()["policies"]["api"];
    return api["limit"].text + '/' + api["window"].text;
}

void typeLimit(Desk &desk, const std::string &limit)
{
    Q_EMIT desk.workspace().navigator().fieldRequested("policies/api/limit");
    paste(desk.window(), "policies/api/limit", limit);
}

void agree(Desk &desk)
{
    const Node before = desk.workspace().policy().applied();
    desk.click("review:agree");
    QTRY_VERIFY(desk.workspace().policy().applied() != before);
}

void applyLimit(Desk &desk, const std::string &limit)
{
    typeLimit(desk, limit);
    desk.click("applyPolicy");
    agree(desk);
}

} // namespace

class PolicyFilesTest : public QObject {
    Q_OBJECT

    const std::string m_head = "version: 1\n";

private Q_SLOTS:
    void oneNumberIsOneLineOfTheFileAndSurvivesARestart()
    {
        Desk desk(commented());
        typeLimit(desk, "40");
        desk.click("applyPolicy");
        AWAIT_WORDS(desk.window(), "They are saved in policy.yaml.");
        agree(desk);
        COMPARE_TEXT(fileOf(desk), m_head + commented("40"));
        AWAIT_WORDS(desk.window(), "policy.yaml: saved");
        desk.showTab("policyTabs", 4);
        COMPARE_TEXT(named(desk.window(), "text:editor").property("plainText").toString().toStdString(),
                     fileOf(desk));
        desk.restart();
        COMPARE_TEXT(inForce(desk), "40/60s");
        QVERIFY(!desk.workspace().recovery().canRecover());
    }

    void aPolicyWithoutAFileSurvivesACrash()
    {
        Desk desk;
        Node policy = desk.workspace().policy().applied();
        policy.set("description", Node::ofText("ours"));
        desk.workspace().policy().applyEdit(policy);
        QTRY_VERIFY(desk.workspace().policy().applied() == policy);
        // The first console is still open, so it has written nothing at its end.
        const ScratchFolder crashed;
        crashed.write("policy-applied.json", fileOf(desk, "state/policy-applied.json"));
        Console next(desk.clock, {shown(crashed.path(""))});
        QVERIFY(next.workspace().policy().applied() == policy);
    }

    void aChangeOnDiskIsOfferedAndNeverOverwritten()
    {
        Desk desk(commented());
        const std::string theirs = m_head + commented("2", "5m");
        must(saveFile(desk.folder.path("policy.yaml"), theirs));
        AWAIT_WORDS(desk.window(), "policy.yaml has changed on disk. The change is not applied.");
        applyLimit(desk, "9");
        COMPARE_TEXT(fileOf(desk), theirs);

        desk.restart();
        COMPARE_TEXT(inForce(desk), "9/60s");
        desk.click("reviewFile");
        AWAIT_ROW(desk, "review:changes", "api › Window: 60s → 5m.");
        agree(desk);
        COMPARE_TEXT(fileOf(desk), m_head + commented("9", "5m"));
        QVERIFY(!named(desk.window(), "reviewFile").isVisible());
    }

    void aChangeOnDiskTakesNoEditFromTheDraft()
    {
        Desk desk(commented());
        typeLimit(desk, "20");
        must(saveFile(desk.folder.path("policy.yaml"), m_head + commented("3", "5m")));
        desk.click("reviewFile");
        agree(desk);
        COMPARE_TEXT(inForce(desk), "3/5m");
        AWAIT_WORDS(desk.window(), "Someone else has changed policies/api/limit");
        desk.click("applyPolicy");
        agree(desk);
        COMPARE_TEXT(fileOf(desk), m_head + commented("20", "5m"));
    }

    void aNewCommentOnDiskIsKeptWithoutAWord()
    {
        Desk desk(commented());
        desk.folder.write("policy.yaml", m_head + commented() + "# More.\n");
        applyLimit(desk, "9");
        COMPARE_TEXT(fileOf(desk), m_head + commented("9") + "# More.\n");
    }

    void aBrokenFileIsNamedAndOverwrittenOnlyWithACopy()
    {
        Desk desk(commented());
        const std::string broken = m_head + commented("many");
        desk.folder.write("policy.yaml", broken);
        AWAIT_WORDS(desk.window(), "policy.yaml has changed on disk, and cannot be used: 8:17: ");
        VERIFY_HOLDS(answering({"Cancel"}, [&] { desk.trigger("savePolicy"); }),
                     "A copy stays as policy.yaml.bak");
        COMPARE_TEXT(fileOf(desk), broken);
        answering({"Overwrite"}, [&] { press(desk.window(), "saveOverFile"); });
        COMPARE_TEXT(fileOf(desk, "policy.yaml.bak"), broken);
        QVERIFY(must(loadPolicy(desk.folder.path("policy.yaml"))).document ==
                desk.workspace().policy().applied());
    }

    void whatCannotBeEditedInPlaceIsSaidFirstAndStaysApplied()
    {
        const std::string rare = "policies: {api: {algorithm: fixed-window, limit: 2, window: 1m, key: "
                                 "ip}}\nroutes: [path: /a] # ours\n";
        Desk desk(rare);
        typeLimit(desk, "9");
        desk.click("applyPolicy");
        AWAIT_WORDS(desk.window(), "not saved in policy.yaml yet, because it cannot be edited in place");
        agree(desk);
        AWAIT_WORDS(desk.window(), "What is applied is not in policy.yaml");
        COMPARE_TEXT(fileOf(desk), m_head + rare);
        desk.restart();
        COMPARE_TEXT(inForce(desk), "9/1m");
        AWAIT_WORDS(desk.window(), "policy.yaml: not saved");
        VERIFY_HOLDS(answering({"Overwrite"}, [&] { desk.trigger("savePolicy"); }), "loses its comments");
        COMPARE_TEXT(fileOf(desk, "policy.yaml.bak"), m_head + rare);
        VERIFY_HOLDS(fileOf(desk), "limit: 9");
    }

    void aChangeThroughTheAdminApiHoldsUntilTheFileIsEdited()
    {
        Desk desk(commented());
        applyLimit(desk, "3");
        PolicyControl &gateway = desk.workspace().control().policy();
        VersionedPolicy change =
            must(answerOf<VersionedPolicy>([&](const auto &done) { gateway.readPolicy(done); }));
        change.policy.find("policies")->find("api")->set("limit", Node::ofInteger(4));
        must(answerOf<VersionedPolicy>([&](const auto &done) { gateway.replacePolicy(change, {}, done); }));
        QTRY_VERIFY(inForce(desk) == "4/60s");
        COMPARE_TEXT(fileOf(desk), m_head + commented("3"));
        desk.restart();
        COMPARE_TEXT(inForce(desk), "4/60s");
        for (const std::string limit : {"5", "3"}) {
            desk.folder.write("policy.yaml", m_head + commented(limit));
            desk.restart();
            COMPARE_TEXT(inForce(desk), limit + "/60s");
        }
    }

    void anImportChangesNothingUntilItIsReviewed()
    {
        Desk desk(commented());
        const auto import = [&](const std::string &text) {
            answering({shown(desk.folder.write("other.yaml", text))}, [&] { desk.trigger("importPolicy"); });
        };
        import("");
        AWAIT_WORDS(desk.window(), "other.yaml:1:1: the file is empty");
        import(m_head + commented("many"));
        AWAIT_WORDS(desk.window(), "other.yaml:8:17: ");
        QVERIFY(!desk.workspace().policy().hasUnappliedEdits());

        import(m_head + commented("7"));
        AWAIT_ROW(desk, "review:changes", "api: 2 → 7 a minute.");
        COMPARE_TEXT(inForce(desk), "2/60s");
        agree(desk);
        COMPARE_TEXT(fileOf(desk), m_head + commented("7"));
    }

    void anExportIsACopyWithTheComments()
    {
        Desk desk(commented());
        typeLimit(desk, "8");
        answering({shown(desk.folder.path("copy.yaml")), "Export With Them"},
                  [&] { desk.trigger("exportPolicy"); });
        COMPARE_TEXT(fileOf(desk, "copy.yaml"), m_head + commented("8"));
        COMPARE_TEXT(fileOf(desk), m_head + commented());
        QCOMPARE(desk.workspace().policy().file().path, shown(desk.folder.path("policy.yaml")));
    }
};

QTEST_MAIN(PolicyFilesTest)
#include "policy_files_test.moc"
