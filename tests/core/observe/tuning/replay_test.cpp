// Replays and suggestions from access logs, and explanations, as the commands give them.
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/syntax.h"
#include "core/config/policy/policy_reader.h"
#include "core/observe/tuning/replay.h"
#include "tests/harness/child_process.h"
#include "tests/support/paths.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/testing.h"

#include <random>

using namespace headgate;

namespace {

std::string line(int client, int second, std::string_view target = "/a")
{
    const auto two = [](int number) { return concat(number / 10, number % 10); };
    return concat("203.0.113.", client, " - - [15/Jan/2027:08:", two(second / 60), ':', two(second % 60),
                  " +0000] \"GET ", target, " HTTP/1.1\" 200 1\n");
}

std::string rules(std::string_view policy, std::string_view more = {})
{
    return concat("version: 1\npolicies: {api: {", policy, "}}\nroutes: [{path: /*, policies: api}]\n", more);
}

/// Client N sends N requests at once.
std::string staircase()
{
    std::string log;
    for (int client = 1; client <= 100; ++client) {
        for (int i = 0; i < client; ++i)
            log += line(client, 0, concat("/a?team=t", client % 2));
    }
    return log;
}

Node jsonOf(const Arguments &arguments)
{
    Arguments all = arguments;
    all.insert(all.end(), {"--format", "json"});
    const Finished run = runProgram(headgatectlPath(), all);
    if (run.exitCode != 0)
        throw std::runtime_error(run.errors);
    return must(readJson(run.out, JsonDialect::Strict));
}

std::string textAt(const Node &root, std::initializer_list<std::string_view> paths)
{
    std::vector<std::string> texts;
    texts.reserve(paths.size());
    for (const std::string_view path : paths)
        texts.push_back(root.findPath(path) ? root.findPath(path)->text : "?");
    return joined(texts, " ");
}

} // namespace

class ReplayTest : public QObject {
    Q_OBJECT

    ScratchFolder m_folder;

private Q_SLOTS:
    void reportsWhoIsRefusedAndWhatDiffers()
    {
        const std::string log = m_folder.write("log", staircase() + "junk\n");
        const std::string strict = m_folder.write(
            "a.yaml", rules("algorithm: sliding-window, window: 1m, limit: 97", "tenant: query:team"));
        const std::string lax =
            m_folder.write("b.yaml", rules("algorithm: sliding-window, window: 1m, limit: 99"));
        const Node report = jsonOf({"replay", "--policy", strict, "--against", lax, log});
        COMPARE_TEXT(textAt(report, {"requests", "allowed", "rejected", "skipped", "policies.0.count"}),
                     "5050 5044 6 1 6");
        COMPARE_TEXT(textAt(report, {"keys.0.name", "keys.0.count", "tenants.0.name", "tenants.0.count"}),
                     "203.0.113.100 3 t0 4");
        COMPARE_TEXT(textAt(report, {"difference.newlyRejected", "difference.newlyAllowed",
                                     "difference.losers.1.name"}),
                     "5 0 t1");
        VERIFY_HOLDS(textAt(report, {"skippedLines.0"}), "Line 5051");
        VERIFY_HOLDS(runProgram(headgatectlPath(), {"replay", "--policy", strict, log}).out,
                     "203.0.113.100  3        api");
    }

    void saysWhatTheLogLacks()
    {
        const PolicyFile policy = must(loadPolicy(
            m_folder.write("c.yaml", rules("algorithm: concurrency, limit: 1, key: 'header:X-Key'"))));
        const std::string caveats =
            joined(must(replay({m_folder.write("log", line(1, 0))}, policy, nullptr, 9)).caveats, "\n");
        for (const char *part : {"retried", "header:x-key", "no durations"})
            QVERIFY2(caveats.find(part) != std::string::npos, caveats.c_str());
    }

    void suggestsTheLowestLimitForAShare()
    {
        const Node found =
            jsonOf({"suggest", "--policy",
                    m_folder.write("a.yaml", rules("algorithm: fixed-window, window: 1m, limit: 5")),
                    "--share", "93", m_folder.write("log", staircase())});
        COMPARE_TEXT(textAt(found, {"limits.0.suggested", "limits.0.keysAbove", "limits.0.refused",
                                    "limits.0.above.0.key"}),
                     "93 7 28 203.0.113.100");
    }

    void aStudyAgreesWithAReplayAtAnyLimit()
    {
        std::mt19937 random(5);
        std::string text;
        for (int i = 0; i < 3000; ++i)
            text += line(static_cast<int>(random() % 4 + random() % 4), i / 20);
        const TrafficFile log{m_folder.write("log", text)};
        for (const char *meter : {"fixed-window", "sliding-window", "token-bucket",
                                  "decay, refusalCost: 2, warning: {at: 2, cost: 3}"}) {
            const auto policyOf = [&](Count limit) {
                return must(loadPolicy(m_folder.write(
                    "a.yaml", rules(concat("window: 7s, limit: ", limit, ", algorithm: ", meter)))));
            };
            const LimitStudy study = must(studyLimits(log, policyOf(1))).limits.at(0);
            const Count needed = study.suggestion(1);
            for (const Count limit : {Count(0), Count(3), needed / 2, needed - 1, needed})
                QCOMPARE(study.effectOf(limit, 0).refused,
                         must(replay(log, policyOf(limit), nullptr, 0)).rejected);
            QVERIFY(study.effectOf(needed, 0).refused == 0 && study.effectOf(needed - 1, 0).refused > 0);
        }
    }

    void explainsARequest()
    {
        const std::string secret = m_folder.write("secret", "a secret");
        const std::string token(
            trimmed(runProgram(headgatectlPath(), {"token", "--jwt-secret-file", secret, "--claim",
                                                   "sub=0xAB", "--claim", "volume30d=100000"})
                        .out));
        const Arguments asking{"explain",           "post", "/api/mm/quote", "--preset", "diffusal",
                               "--jwt-secret-file", secret};
        Arguments signedIn = asking;
        signedIn.insert(signedIn.end(), {"--header", "Authorization: Bearer " + token});
        COMPARE_TEXT(textAt(jsonOf(signedIn),
                            {"route", "tenant", "tier", "limits.0.policy", "limits.0.limit", "isAllowed"}),
                     "/api/mm/* 0xab tier-2 orders 1200 true");
        COMPARE_TEXT(textAt(jsonOf(asking), {"isAllowed", "code", "reason"}), "false 401 there is no token");
        signedIn.insert(signedIn.end(), {"--header", "authorization: Bearer another"});
        COMPARE_TEXT(textAt(jsonOf(signedIn), {"isAllowed", "code"}), "false 400");
        QCOMPARE(
            runProgram(headgatectlPath(), {"explain", "GET", "/", "--preset", "starter", "--address", "x"})
                .exitCode,
            2);
    }
};

QTEST_GUILESS_MAIN(ReplayTest)
#include "replay_test.moc"
