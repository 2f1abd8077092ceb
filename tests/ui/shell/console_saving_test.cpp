// What a full disk and a second console do to the console's files.
#include "app/console.h"
#include "core/config/storage/state_folder_lock.h"
#include "core/observe/history/history_tables.h"
#include "tests/harness/child_process.h"
#include "tests/harness/test_runtime.h"
#include "tests/support/folder_content.h"
#include "tests/support/full_disk.h"
#include "tests/support/manual_clock.h"
#include "tests/support/paths.h"
#include "tests/support/scratch_folder.h"
#include "ui/events/event_export.h"

using namespace headgate;

class ConsoleSavingTest : public QObject {
    Q_OBJECT

    ManualClock m_clock;

private Q_SLOTS:
    void aFullDiskLosesNoFileAndEachIsNamed()
    {
        const ScratchFolder folder;
        const auto path = [&folder](const char *name) { return QString::fromStdString(folder.path(name)); };
        Console console(m_clock, {.stateFolder = path("")});
        Workspace &workspace = console.workspace();
        SettingsStore settings(path("settings.json"));
        QString failures;
        const auto note = [&failures](const QString &text) { failures += text + '\n'; };
        connect(&workspace.notices(), &Notices::failed, &settings, note);
        connect(&settings, &SettingsStore::failed, &settings, note);
        const auto saveAll = [&](int number) {
            const Node policy = documentOf(concat("description: edition ", number));
            workspace.draft().edit(policy);
            workspace.policy().applyDraft();
            QTRY_VERIFY(workspace.policy().applied() == policy);
            workspace.draft().edit(documentOf(concat("description: draft ", number)));
            workspace.policy().store().saveAs(path("policy.json"));
            settings.save(documentOf(concat("workers: ", number)));
        };
        saveAll(1);
        QCOMPARE(failures, "");
        COMPARE_TEXT(
            namesIn(folder.path(""), "*.json*"),
            "policy-applied.json policy-history.json policy-recovery.json policy.json settings.json");
        const std::string before = contentOf(folder.path(""), "*.json*");
        {
            const FullDisk disk(10);
            saveAll(2);
            QTRY_VERIFY(failures.count("policy-recovery.json") > 0);
            COMPARE_TEXT(contentOf(folder.path(""), "*.json*"), before);
        }
        for (const char *name : {"policy-applied.json", "policy-history.json", "policy-recovery.json",
                                 "policy.json", "settings.json"})
            VERIFY_HOLDS(failures.toStdString(), concat('/', name, ": cannot save the file"));

        saveAll(3);
        VERIFY_HOLDS(must(readFile(folder.path("policy-history.json"))), "edition 2");
    }

    void anExportOfEventsOnAFullDiskLeavesTheOldFile()
    {
        const ScratchFolder folder;
        HistoryTables(folder.path("history.sqlite")).add({.events = {{.id = 1, .tenant = "acme"}}});
        Console console(m_clock, {.stateFolder = QString::fromStdString(folder.path(""))});
        const std::string file = folder.path("events.csv");
        const auto exported = [&] {
            return answerOf<std::monostate>([&](const auto &done) {
                exportEvents(console.workspace().reports(), {}, QString::fromStdString(file),
                             &console.window(), done);
            });
        };
        must(exported());
        const std::string before = contentOf(folder.path(""), "events*");
        VERIFY_HOLDS(concat(before), "acme");
        const Status failed = [&] {
            const FullDisk disk(10);
            return exported();
        }();
        VERIFY_HOLDS(errorText(failed), file + ": ");
        QTRY_COMPARE(contentOf(folder.path(""), "events*"), before);
    }

    void aConsoleIsKeptOutOfAFolderInUse()
    {
        const ScratchFolder folder;
        const FakeUpstream api;
        const Arguments flags{"--listen", "127.0.0.1:0",    "--upstream",
                              api.url(),  "--state-folder", folder.path("state")};
        std::optional<ChildProcess> first(std::in_place, headgatePath(), flags);
        first->awaitListening();
        const Finished second = runProgram(headgatePath(), flags);
        QCOMPARE(second.exitCode, 1);
        VERIFY_HOLDS(second.errors, "state: another Headgate is using this state folder");
        first.reset();
        COMPARE_TEXT(errorText(StateFolderLock::take(folder.path("state"))), "ok");
    }
};

QTEST_MAIN(ConsoleSavingTest)
#include "console_saving_test.moc"
