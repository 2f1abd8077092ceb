// What a console stored in version 1 opens whole, and what a later release stored is not lost.
#include "app/console.h"
#include "core/config/document/syntax.h"
#include "tests/formats/samples.h"
#include "ui/theme/language.h"

#include <QAction>

using namespace headgate;

namespace {

QString stateOf(const Samples &samples)
{
    return QString::fromStdString(samples.path("console"));
}

std::string loginLimitOf(const Node &policy)
{
    return policy["policies"]["login"]["limit"].text;
}

/// The sample's preferences name a policy file that is not there.
Console::Options withoutLastPolicy(const Samples &samples)
{
    return {.stateFolder = stateOf(samples), .launch = Launch{must(readSettings(emptySettings()))}};
}

} // namespace

class ConsoleFormatsTest : public QObject {
    Q_OBJECT

    SampleClock m_clock;

private Q_SLOTS:
    void settingsAndPreferencesOpen()
    {
        const Samples samples;
        {
            const Language language(stateOf(samples), QLocale::c());
            QCOMPARE(QLocale().language(), QLocale::German);
        }
        Console console(m_clock, withoutLastPolicy(samples));
        const auto *dark = console.window().findChild<QAction *>("theme2");
        QVERIFY(dark && dark->isChecked());
        QCOMPARE(console.window().height(), 700);
        QCOMPARE(console.workspace().preferences().value("policyFile").toString(),
                 "/tmp/headgate/policy.json");

        const Settings settings =
            must(readSettings(must(SettingsStore(stateOf(samples) + "/settings.json").load())));
        COMPARE_TEXT(concat(settings.listeners.at(0).address.text(), ' ', settings.mainUpstream(), ' ',
                            settings.timeouts.drain / 1s),
                     "127.0.0.1:8088 http://127.0.0.1:3000 3");
    }

    void thePolicyHistoryOpens()
    {
        const Samples samples;
        const PolicyHistory history(stateOf(samples) + "/policy-history.json");
        std::string text;
        for (const PolicyHistory::Version &version : history.versions())
            append(text, version.time.toUTC().toString(Qt::ISODate).toStdString().substr(0, 13), ' ',
                   version.note.toStdString(), ' ', loginLimitOf(version.policy), '\n');
        COMPARE_TEXT(
            text, "2026-12-25T08 Applied 5\n2026-12-25T08 Imported policy.json 2\n2026-12-25T08 Opened 5\n");
        QVERIFY(history.versions().at(1).policy == must(loadDocument(samples.path("policy.json"))));
    }

    void unsavedEditsAreRecovered()
    {
        const Samples samples;
        Console console(m_clock, withoutLastPolicy(samples));
        Workspace &workspace = console.workspace();
        QVERIFY(workspace.recovery().canRecover());
        QCOMPARE(workspace.recovery().file(), "/tmp/headgate/policy.json");
        workspace.recovery().recover();
        COMPARE_TEXT(loginLimitOf(workspace.draft().document()), "6");
        QCOMPARE(workspace.draft().brokenText().value_or(""), "{\"version\": 1, \"description\": \"Grüße");
    }

    void theAppliedPolicyIsResumed()
    {
        const Samples samples;
        std::filesystem::copy(samples.path("policy-applied.json"), samples.path("console"));
        Console console(m_clock, withoutLastPolicy(samples));
        COMPARE_TEXT(loginLimitOf(console.workspace().policy().applied()), "7");
    }

    void newerFilesAreSetAsideOrLeftAlone()
    {
        const Samples samples;
        const std::map<std::string, std::string> newer{
            {"policy-history.json.unread",
             samples.change("console/policy-history.json", "],\"version\":1}", "],\"version\":2}")},
            {"policy-recovery.json.unread",
             samples.change("console/policy-recovery.json", "\"version\":1}", "\"version\":2}")},
            {"preferences.ini.unread", samples.change("console/preferences.ini", "version=1", "version=2")},
            {"settings.json", samples.change("console/settings.json", "\"version\": 1", "\"version\": 2")}};
        std::string failures;
        {
            Console console(m_clock, withoutLastPolicy(samples));
            connect(&console.workspace().notices(), &Notices::failed,
                    [&failures](const QString &text) { failures += text.toStdString() + '\n'; });
            QVERIFY(!console.workspace().recovery().canRecover() &&
                    !console.workspace().preferences().contains("theme"));
            QTRY_COMPARE(std::count(failures.begin(), failures.end(), '\n'), 3);
            Q_EMIT console.window().settingsChosen();
        }
        for (const auto &[name, bytes] : newer) {
            VERIFY_HOLDS(concat(failures),
                         name.ends_with(".unread")
                             ? concat(newerMessage, ". It is not used, and was renamed to ", name)
                             : concat(name, ":2:14: ", newerMessage));
            COMPARE_TEXT(must(readFile(samples.path("console/" + name))), bytes);
        }
        VERIFY_HOLDS(must(readFile(samples.path("console/preferences.ini"))), "version=1");
    }
};

QTEST_MAIN(ConsoleFormatsTest)
#include "console_formats_test.moc"
