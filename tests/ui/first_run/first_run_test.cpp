#include "core/manage/settings_checks/settings_check.h"
#include "tests/harness/child_process.h"
#include "tests/ui/settings/console_rig.h"
#include "ui/first_run/first_run_page.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QSignalSpy>

namespace headgate {
namespace {

struct FirstRun : ConsoleRig {
    FirstRun()
    {
        page.resize(1240, 620);
        page.show();
    }

    void fillIn()
    {
        press(page, "protectApi");
        paste(page, "upstream", api.url());
    }

    /// Copies the command, and runs it in a shell.
    std::string runCommand()
    {
        press(page, "copyCommand");
        const Finished shell = runProgram("sh", {"-c", QApplication::clipboard()->text().toStdString()});
        return QString::fromStdString(shell.out + shell.errors).simplified().toStdString();
    }

    FirstRunPage page{workspace, localSettingsChecker()};
};

} // namespace

class FirstRunTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void offersTheDemoAndAFile()
    {
        FirstRun run;
        const QSignalSpy demo(&run.page, &FirstRunPage::demoRequested);
        const QSignalSpy open(&run.page, &FirstRunPage::openRequested);
        press(run.page, "tryDemo");
        QCOMPARE(demo.size() - open.size(), 1);
        press(run.page, "openPolicy");
        QCOMPARE(open.size(), 1);
    }

    void leadsToTheFirstRefusalWithEveryPreset_data()
    {
        QTest::addColumn<QString>("preset");
        for (const std::string &name : presetNames())
            QTest::newRow(name.c_str()) << QString::fromStdString(name);
    }

    void leadsToTheFirstRefusalWithEveryPreset()
    {
        QFETCH(QString, preset);
        FirstRun run;
        const QSignalSpy started(&run.page, &FirstRunPage::started);
        const QSignalSpy finished(&run.page, &FirstRunPage::finished);
        run.fillIn();
        auto &presets = named<QComboBox>(run.page, "preset");
        presets.setCurrentIndex(presets.findData(preset));
        AWAIT_WORDS(run.page, "It answered GET / with status 200");
        press(run.page, "startProtecting");
        AWAIT_WORDS(run.page, "Waiting for the first request");
        QCOMPARE(started.size(), 1);
        const std::string statuses = run.runCommand();
        VERIFY_HOLDS(statuses.c_str(), " 200 ");
        VERIFY_HOLDS(statuses.c_str(), preset == "rippled" ? " 503" : " 429");
        AWAIT_WORDS(run.page, "Your API is protected");
        press(run.page, "goToOverview");
        QCOMPARE(finished.size(), 1);
    }

    void refusesNothingWhileItOnlyWatches()
    {
        FirstRun run;
        run.fillIn();
        AWAIT_WORDS(run.page, "per-tenant: 120 to 6,000 a minute for each tenant");
        press(run.page, "startWatching");
        AWAIT_WORDS(run.page, "only watches");
        COMPARE_TEXT(run.runCommand(), "125 200");
        for (const Node &tier : run.workspace.policy().applied()["tiers"].children)
            QVERIFY(!tier.find("members"));
    }

    void tabsThroughTheFormInOrder()
    {
        FirstRun run;
        QVERIFY(QTest::qWaitForWindowActive(&run.page));
        press(run.page, "protectApi");
        COMPARE_TEXT(tabStops(run.page, 7),
                     "upstream listen preset tenant backToWelcome startWatching startProtecting");
    }

    void saysThatTheApiIsDead()
    {
        FirstRun run;
        FakeUpstream dead;
        dead.refuseConnections();
        press(run.page, "protectApi");
        press(run.page, "startProtecting");
        AWAIT_WORDS(named(run.page, "upstreamFindings"), "This is needed");
        paste(run.page, "upstream", std::to_string(dead.port()));
        AWAIT_WORDS(named(run.page, "upstreamFindings"),
                    QString("Nothing is listening at 127.0.0.1:%1").arg(dead.port()));
    }

    void saysThatThePortIsBusyAndStartsOnAnother()
    {
        FirstRun run;
        const FakeUpstream other;
        run.fillIn();
        paste(run.page, "listen", std::to_string(other.port()));
        AWAIT_WORDS(named(run.page, "listenFindings"), "Another program is using port");
        press(run.page, "startProtecting");
        AWAIT_WORDS(named(run.page, "startFailure"), "did not start");
        paste(run.page, "listen", "127.0.0.1:0");
        press(run.page, "startProtecting");
        AWAIT_WORDS(run.page, "The gateway is running");
    }

    void asksForASecretOnlyIfTokensAreUsedAndKeepsItsPath()
    {
        FirstRun run;
        run.fillIn();
        QVERIFY(!named(run.page, "secretFile").isVisible());
        named<QComboBox>(run.page, "tenant").setEditText("clam:org");
        AWAIT_WORDS(run.page, "is not a key");
        named<QComboBox>(run.page, "tenant").setEditText("claim:org");
        QVERIFY(named(run.page, "secretFile").isVisible());
        paste(run.page, "secretFile", "hunter2");
        press(run.page, "startProtecting");
        AWAIT_WORDS(run.page, "There is no such file");
        QVERIFY(!run.workspace.gateway().settings().find("jwt"));

        const std::string file = run.folder.write("secret", "hunter2");
        paste(run.page, "secretFile", file);
        AWAIT_WORDS(run.page, "1 key: 1 HS256");
        press(run.page, "startProtecting");
        AWAIT_WORDS(run.page, "The gateway is running");
        COMPARE_TEXT(run.workspace.gateway().settings()["jwt"]["secretFile"].text, file);
        COMPARE_TEXT(run.workspace.policy().applied()["tenant"].text, "claim:org");
    }
};

} // namespace headgate

QTEST_MAIN(headgate::FirstRunTest)
#include "first_run_test.moc"
