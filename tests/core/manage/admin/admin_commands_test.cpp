// The admin API's flags, and the commands that use it, as a person runs them.
#include "core/config/document/json.h"
#include "tests/harness/certificates.h"
#include "tests/harness/headless_gateway.h"
#include "tests/support/paths.h"

#include <csignal>

using namespace headgate;

namespace {

Node jsonOf(const Finished &run)
{
    return must(readJson(run.out, JsonDialect::Strict));
}

Arguments serving(const Arguments &more)
{
    Arguments all{"serve",    "--listen", "127.0.0.1:0", "--upstream", "http://127.0.0.1:9",
                  "--preset", "starter"};
    all.insert(all.end(), more.begin(), more.end());
    return all;
}

} // namespace

class AdminCommandsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void servesMetricsBehindTheToken()
    {
        const HeadlessGateway gateway;
        const auto ask = [&](std::string_view headers) {
            return Wire::to(portOf(gateway.adminUrl)).ask(httpRequest("GET /metrics", headers));
        };
        QCOMPARE(ask("").status, 401);
        VERIFY_HOLDS(ask("Authorization: Bearer open-sesame\r\n").body, "\nheadgate_");
    }

    void doesNotStartWithAnAdminApiThatCannotWork()
    {
        const HeadlessGateway other;
        const std::string empty = other.folder.write("empty", "\n");
        for (const auto &[flags, code, words] : std::vector<std::tuple<Arguments, int, std::string>>{
                 {{"--admin", "nowhere:x"}, 2, "--admin: "},
                 {{"--admin", "127.0.0.1:0", "--admin-token-file", empty},
                  1,
                  empty + ": the secret is empty"},
                 {{"--admin", concat("127.0.0.1:", other.port)}, 1, "the admin API cannot listen on"}}) {
            const Finished run = runProgram(headgatectlPath(), serving(flags));
            QCOMPARE(run.exitCode, code);
            VERIFY_HOLDS(run.errors, words);
        }
    }

    void answersOnlyHealthWithoutATokenFile()
    {
        ChildProcess gateway(headgatectlPath(), serving({"--admin", "127.0.0.1:0"}));
        const std::uint16_t port = portOf(gateway.awaitLine("the admin API is at"));
        gateway.awaitListening();
        QCOMPARE(Wire::to(port).ask(httpRequest("GET /healthz")).status, 200);
        QCOMPARE(Wire::to(port).ask(httpRequest("GET /v1/policy", "Authorization: Bearer \r\n")).status, 401);
    }

    void downloadsARecordingThatReplays()
    {
        const HeadlessGateway gateway;
        const std::string file = gateway.folder.path("copy");
        VERIFY_HOLDS(gateway.run({"record", "download", file}).errors, "has no recording");
        QVERIFY(!QFile::exists(QString::fromStdString(file)));
        COMPARE_TEXT(jsonOf(gateway.run({"record", "start", "--format", "json"}))["isRecording"].text,
                     "true");
        for (int i = 0; i < 3; ++i)
            COMPARE_TEXT(gateway.enforcedLimit(), "100");
        VERIFY_HOLDS(gateway.run({"record", "stop"}).out, "\noff ");
        const Finished withoutRoom =
            runProgram("sh", {"-c", R"(trap '' XFSZ; ulimit -f 0; exec "$0" "$@")", headgatectlPath(),
                              "record", "download", file, "--attach", gateway.adminUrl, "--admin-token-file",
                              gateway.folder.path("token")});
        VERIFY_HOLDS(withoutRoom.errors, "cannot save the file");
        QVERIFY(!QFile::exists(QString::fromStdString(file)));
        QCOMPARE(gateway.run({"record", "download", file}).exitCode, 0);
        const std::string strict = gateway.folder.write("strict.json", policyWithLimit(1));
        const Node report =
            jsonOf(runProgram(headgatectlPath(), {"replay", "--policy", strict, "--format", "json", file}));
        COMPARE_TEXT(report["allowed"].text + '/' + report["rejected"].text, "1/2");
    }

    void triesACandidatePromotesItAndLogsBoth()
    {
        HeadlessGateway gateway;
        const std::string strict = gateway.folder.write("strict.json", policyWithLimit(1));
        QCOMPARE(gateway.run({"shadow", "set", strict}).exitCode, 0);
        for (int i = 0; i < 3; ++i)
            COMPARE_TEXT(gateway.enforcedLimit(), "100");
        QTRY_COMPARE_WITH_TIMEOUT(
            jsonOf(gateway.run({"shadow", "show", "--format", "json"}))["report"]["rejected"].text, "2",
            30'000);
        VERIFY_HOLDS(gateway.run({"shadow", "show"}).out, "Since 2");
        QCOMPARE(gateway.run({"shadow", "promote"}).exitCode, 0);
        QTRY_COMPARE(gateway.enforcedLimit(), "1");

        QCOMPARE(gateway.run({"shadow", "set", gateway.policyFile}).exitCode, 0);
        QCOMPARE(gateway.run({"shadow", "drop"}).exitCode, 0);
        const Finished none = gateway.run({"shadow", "promote"});
        QCOMPARE(none.exitCode, 1);
        VERIFY_HOLDS(none.errors, "there is no candidate");

        gateway.process->signal(SIGTERM);
        const Finished log = gateway.process->finish();
        QCOMPARE(log.exitCode, 0);
        VERIFY_HOLDS(log.errors, "admin API: 127.0.0.1 promoted the candidate policy");
        QVERIFY((log.out + log.errors).find(gateway.token) == std::string::npos);
    }

    void saysWhatIsWrongWithACommand()
    {
        HeadlessGateway gateway;
        QCOMPARE(gateway.run({"shadow", "set"}).exitCode, 2);
        VERIFY_HOLDS(gateway.run({"shadow", "shwo"}).errors, R"(Did you mean "show"?)");
        QCOMPARE(runProgram(headgatectlPath(), {"record", "start"}).exitCode, 2);
        gateway.folder.write("token", "another");
        VERIFY_HOLDS(gateway.run({"shadow", "show"}).errors, "does not accept this token");
        gateway.process.reset();
        VERIFY_HOLDS(gateway.run({"shadow", "show"}).errors, "cannot reach " + gateway.adminUrl);
    }

    void speaksTlsToAClientThatTrustsItsAuthority()
    {
        CertificateAuthority authority;
        const Certificate certificate = authority.issue("IP:127.0.0.1");
        const ScratchFolder folder;
        const HeadlessGateway gateway(
            {"--settings",
             folder.write("settings.yaml", concat("version: 1\nadmin: {certificateFile: ", certificate.file,
                                                  ", keyFile: ", certificate.keyFile, "}"))});
        QVERIFY(gateway.adminUrl.starts_with("https://"));
        VERIFY_HOLDS(gateway.run({"shadow", "show", "--admin-ca-file", authority.file()}).out,
                     "no candidate");
        VERIFY_HOLDS(gateway.run({"shadow", "show"}).errors, "cannot reach");
    }
};

QTEST_GUILESS_MAIN(AdminCommandsTest)
#include "admin_commands_test.moc"
