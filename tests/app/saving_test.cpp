// What a full disk, a kill and a second process do to the files of the real headgatectl.
#include "core/config/document/json.h"
#include "core/config/storage/state_folder_lock.h"
#include "tests/harness/headless_gateway.h"
#include "tests/support/folder_content.h"
#include "tests/support/full_disk.h"
#include "tests/support/paths.h"

#include <random>

using namespace headgate;

namespace {

struct Served : HeadlessGateway {
    [[nodiscard]] Wire send(std::string_view request, const std::string &body = {}) const
    {
        Wire wire = Wire::to(portOf(adminUrl));
        wire.send(httpRequest(request, concat("Authorization: Bearer ", token, "\r\n"), json(body)));
        return wire;
    }
    [[nodiscard]] Node read(std::string_view request) const
    {
        return must(readJson(send(request).read().body, JsonDialect::Strict));
    }
    [[nodiscard]] Wire sendLimit(int limit) const
    {
        return send("PUT /v1/policy", concat("{'version': '", read("GET /v1/policy")["version"].text,
                                             "', 'policy': ", policyWithLimit(limit), '}'));
    }
    [[nodiscard]] Wire sendLabel(int number) const
    {
        return send("POST /v1/actions", concat("{'kind': 'label', 'key': 'acme', 'text': '", number, "'}"));
    }
    [[nodiscard]] std::string label() const { return read("GET /v1/actions").children.at(0)["text"].text; }

    void restartOnFullDisk(rlim_t largestFile)
    {
        process.reset();
        const FullDisk disk(largestFile);
        start();
    }

    /// Leaves a recording of this many requests.
    void record(int requests) const
    {
        QCOMPARE(run({"record", "start"}).exitCode, 0);
        while (requests-- > 0)
            COMPARE_TEXT(enforcedLimit(), "100");
        QCOMPARE(run({"record", "stop"}).exitCode, 0);
    }

    std::string state = folder.path("state");
};

bool isTaken(Wire call)
{
    return call.read().status / 100 == 2;
}

Finished runOnFullDisk(rlim_t largestFile, const std::function<Finished()> &run)
{
    const FullDisk disk(largestFile);
    return run();
}

} // namespace

class SavingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void onAFullDiskChangesHoldAndTheOldFilesStay()
    {
        Served gateway;
        QVERIFY(isTaken(gateway.sendLimit(7)) && isTaken(gateway.sendLabel(7)));
        const std::string before = contentOf(gateway.state, "*.json*");
        gateway.restartOnFullDisk(40);

        QVERIFY(isTaken(gateway.sendLimit(8)) && isTaken(gateway.sendLabel(8)));
        for (const char *file : {"policy-change.json", "actions.sqlite"})
            VERIFY_HOLDS(
                gateway.process->awaitLine(concat(gateway.state, '/', file, ": cannot save the file")),
                "will not survive a restart");
        VERIFY_HOLDS(gateway.process->awaitLine(gateway.state + "/history.sqlite: "), "in memory only");
        COMPARE_TEXT(gateway.enforcedLimit() + gateway.label(), "88");
        COMPARE_TEXT(contentOf(gateway.state, "*.json*"), before);

        gateway.start();
        COMPARE_TEXT(gateway.enforcedLimit() + gateway.label(), "77");
    }

    void aKillLeavesTheOldOrTheNewAndNoLitter()
    {
        Served gateway;
        QVERIFY(isTaken(gateway.sendLimit(1000)) && isTaken(gateway.sendLabel(1000)));
        std::mt19937 random(7);
        for (int number = 1001; number < 1060; number += 2) {
            QVERIFY(isTaken(gateway.sendLimit(number)));
            // How long a save takes here only spreads the kills over it.
            const auto sent = std::chrono::steady_clock::now();
            QVERIFY(isTaken(gateway.sendLabel(number)));
            const auto oneSave = std::chrono::steady_clock::now() - sent;
            const std::array calls{gateway.sendLimit(number + 1), gateway.sendLabel(number + 1)};
            std::this_thread::sleep_for(oneSave * (random() % 200) / 100);
            gateway.process->signal(SIGKILL);
            const Finished killed = gateway.process->finish();
            QVERIFY2(killed.exitCode < 0 &&
                         killed.errors.find(gateway.state + "/history") == std::string::npos,
                     killed.errors.c_str());

            gateway.start();
            for (const std::string &kept : {gateway.enforcedLimit(), gateway.label()})
                QVERIFY2(kept == concat(number) || kept == concat(number + 1), kept.c_str());
            COMPARE_TEXT(namesIn(gateway.state, "*.json*"), "policy-change.json");
        }
    }

    void aFileThatUndoesALiveChangeIsToldOfAndTheChangeKept_data()
    {
        QTest::addColumn<bool>("restarts");
        QTest::newRow("at a start") << true;
        QTest::newRow("at a reload") << false;
    }

    void aFileThatUndoesALiveChangeIsToldOfAndTheChangeKept()
    {
        QFETCH(const bool, restarts);
        Served gateway;
        const auto takeFile = [&](int limit) {
            gateway.folder.write("policy.json", policyWithLimit(limit));
            if (restarts)
                gateway.start();
            else
                QCOMPARE(gateway.run({"reload"}).exitCode, 0);
            COMPARE_TEXT(gateway.enforcedLimit(), concat(limit));
        };
        takeFile(20);
        takeFile(30);
        COMPARE_TEXT(namesIn(gateway.state, "policy-undone*"), "");

        QVERIFY(isTaken(gateway.sendLimit(7)));
        takeFile(40);
        const std::string kept = gateway.state + "/policy-undone.json";
        VERIFY_HOLDS(gateway.process->awaitLine(
                         "has replaced a change that was made while the gateway ran (api limit 7 → 40)"),
                     kept);
        takeFile(30);
        gateway.policyFile = kept;
        gateway.start();
        COMPARE_TEXT(gateway.enforcedLimit(), "7");
    }

    void aStartSweepsScratchFilesAndNoOthers()
    {
        Served gateway;
        gateway.folder.write(concat("state/actions.json", StateFolderLock::scratchMark, ".aBcDeF"), "{");
        gateway.folder.write("state/actions.json.backup", "{}");
        gateway.start();
        COMPARE_TEXT(namesIn(gateway.state, "actions*"), "actions.json.backup");
    }

    void aSecondProcessIsKeptOutOfAStateFolder()
    {
        const Served gateway;
        QVERIFY(isTaken(gateway.sendLabel(7)));
        const Finished second = runProgram(
            headgatectlPath(), {"serve", "--listen", "127.0.0.1:0", "--upstream", gateway.api.url(),
                                "--preset", "starter", "--state-folder", gateway.state + "/../state"});
        QCOMPARE(second.exitCode, 1);
        VERIFY_HOLDS(second.errors, "state: another Headgate is using this state folder");
        COMPARE_TEXT(gateway.enforcedLimit() + ' ' + gateway.label(), "100 7");
    }

    void aRecordingThatFillsTheDiskStopsAndOpens()
    {
        Served gateway;
        gateway.restartOnFullDisk(300);
        gateway.record(20);
        gateway.process->awaitLine(gateway.state + "/recording: cannot write the recording");
        COMPARE_TEXT(gateway.enforcedLimit(), "100");
        const Finished replayed =
            runProgram(headgatectlPath(), {"replay", "--policy", gateway.policyFile, "--format", "json",
                                           gateway.state + "/recording"});
        const std::int64_t requests =
            must(readJson(replayed.out, JsonDialect::Strict))["requests"].integer().value_or(0);
        QVERIFY2(requests > 0 && requests < 20, replayed.out.c_str());
    }

    void triesToRecordOnAFullDiskKeepTheLastRecording()
    {
        Served gateway;
        gateway.record(3);
        const std::string recording = must(readFile(gateway.state + "/recording"));
        gateway.restartOnFullDisk(10);
        for (int tries = 0; tries < 3; ++tries)
            VERIFY_HOLDS(gateway.run({"record", "start"}).errors,
                         "state/recording: cannot write the recording");
        QVERIFY(must(readFile(gateway.state + "/recording.previous")) == recording);
    }

    void aDownloadOnAFullDiskLeavesTheOldFile()
    {
        const Served gateway;
        gateway.record(3);
        const std::string file = gateway.folder.write("download", "old");
        const Finished failed = runOnFullDisk(40, [&] { return gateway.run({"record", "download", file}); });
        QCOMPARE(failed.exitCode, 1);
        VERIFY_HOLDS(failed.errors, file + ": cannot save the file");
        COMPARE_TEXT(contentOf(gateway.folder.path(""), "download*"), "download: old\n");
    }

    void anExportOnAFullDiskReplacesAllOrNothing()
    {
        const ScratchFolder folder;
        const auto exportLimit = [&folder](const std::string &policy) {
            return runProgram(headgatectlPath(), {"export", folder.path("out"), "--force", "--policy", policy,
                                                  "--upstream", "http://127.0.0.1:3000"});
        };
        QCOMPARE(exportLimit(folder.write("old.json", policyWithLimit(7))).exitCode, 0);
        const std::string before = contentOf(folder.path("out"));
        const std::string policy = folder.write("new.json", policyWithLimit(8));
        const std::size_t lastSize = must(readFile(folder.path("out/README.md"))).size();
        const Finished failed = runOnFullDisk(lastSize - 1, [&] { return exportLimit(policy); });
        QCOMPARE(failed.exitCode, 1);
        VERIFY_HOLDS(failed.errors, "out/README.md: cannot save the file");
        COMPARE_TEXT(contentOf(folder.path("out")), before);
    }

    void theSignalsOfALogRotationAreHarmless()
    {
        Served gateway;
        for (const int signal : {SIGUSR1, SIGUSR2, SIGHUP})
            gateway.process->signal(signal);
        gateway.process->awaitLine("reloaded");
        COMPARE_TEXT(gateway.enforcedLimit(), "100");
    }
};

QTEST_GUILESS_MAIN(SavingTest)
#include "saving_test.moc"
