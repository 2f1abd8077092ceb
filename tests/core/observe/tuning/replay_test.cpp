// Replays and suggestions from access logs, and explanations, as the commands give them.
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/syntax.h"
#include "core/config/policy/policy_reader.h"
#include "core/observe/tuning/impact.h"
#include "core/observe/tuning/limit_study.h"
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

/// Requests and sockets of a few tenants at a few addresses, which end in any order.
PastTraffic randomRecords(std::mt19937 &random)
{
    using Kind = TrafficRecord::Kind;
    std::string records;
    std::vector<TrafficRecord> open;
    Instant now(1000s);
    for (std::uint64_t id = 1; id < 1500; ++id) {
        now += Duration(random() % 20 == 0 ? random() % 900'000 : random() % 9000);
        const std::uint32_t choice = open.empty() ? 0 : random() % 8;
        // Hours pass in seconds, and once the clock is set back.
        const WallTime wallTime(1'800'000'000s + (now - Instant(1000s)) * 300 - (id > 900 ? 50min : 0min));
        if (id % 500 == 0)
            encodeRecord(records, {.kind = Kind::Gap, .time = now});
        if (choice < 3) {
            TrafficRecord &request = open.emplace_back(
                TrafficRecord{.id = id, .time = now, .wallTime = wallTime, .method = "GET"});
            request.target = concat(random() % 2 == 0 ? "/a/" : "/b/", random() % 4);
            request.client =
                IpAddress::parse(concat("192.0.2.", random() % 3 + random() % 3)).value_or(IpAddress());
            request.websocket = random() % 5 == 0;
            request.headers = {{"x-tenant", concat('t', random() % 3 + random() % 3)}};
            request.size = random() % 4;
            encodeRecord(records, request);
            continue;
        }
        const auto other = open.begin() + static_cast<std::ptrdiff_t>(random() % open.size());
        const bool talks = other->websocket && random() % 10 > 0;
        encodeRecord(records, {.kind = talks ? Kind::Message : Kind::End,
                               .id = other->id,
                               .time = now,
                               .wallTime = wallTime,
                               .size = 2});
        if (!talks)
            open.erase(other);
    }
    return {.records = {std::make_shared<const std::string>(records)}};
}

/// With `L` for each limit.
std::string randomRules(std::mt19937 &random)
{
    const auto oneOf = [&random](const std::vector<std::string_view> &all) {
        return all[random() % all.size()];
    };
    std::string text =
        "version: 1\ntenant: header:X-Tenant\nblocked: 192.0.2.4\nresponses: {quiet: {drop: true}}\n"
        "tiers: {pro: {members: [t1, t2], limits: {a: L, c: L, m: L}}, odd: {members: t3}}\npolicies:\n";
    for (const char *name : {"a", "b", "c", "m", "n"}) {
        const bool holds = *name < 'm' && random() % 4 == 0;
        append(text, "  ", name,
               ": {limit: L, key: ", oneOf({"ip", "tenant", "tenant, overrides: {t0: 3}", "everyone"}),
               oneOf({"", "", "", ", shadow: true"}), oneOf({"", ", response: quiet"}), ", algorithm: ");
        if (holds)
            append(text, "concurrency", oneOf({"", ", distinct: path"}));
        else if (random() % 4 == 0)
            append(text, "calendar, period: hour", oneOf({"", ", cost: bytes", ", timeZone: Asia/Kolkata"}));
        else
            append(text, oneOf({"fixed-window", "sliding-window", "token-bucket", "decay"}),
                   ", window: ", oneOf({"1s", "3s"}),
                   oneOf({"", "", ", cost: bytes", ", refusalCost: 1",
                          ", warning: {at: 2, cost: 2, messageFields: {w: 1}}"}));
        text += "}\n";
    }
    return text + "routes: [{path: /a/*, policies: [a, b], messages: [{policies: m}, {policies: [n, m]}]},"
                  " {path: /*, policies: [c, b]}]\n";
}

PolicyFile withRandomLimits(std::string_view rules, std::mt19937 &random)
{
    std::string text;
    for (const char letter : rules)
        letter == 'L' ? append(text, random() % (std::uint32_t(4) << random() % 6)) : append(text, letter);
    return must(readPolicy(must(readDocument(text, "random.yaml"))));
}

} // namespace

class ReplayTest : public QObject {
    Q_OBJECT

    ScratchFolder m_folder;

private Q_SLOTS:
    void aQueueServesEveryoneInTurnAcrossAGapAndTheEndOfTheTraffic()
    {
        using Kind = TrafficRecord::Kind;
        std::string records;
        const auto add = [&records](Kind kind, std::uint64_t id, Duration time) {
            encodeRecord(records, {.kind = kind,
                                   .id = id,
                                   .time = Instant(time),
                                   .wasAllowed = true,
                                   .method = "GET",
                                   .target = "/"});
        };
        add(Kind::Request, 1, 1s);
        add(Kind::End, 1, 2s);
        for (std::uint64_t id = 2; id < 9; ++id) {
            add(Kind::Request, id, 3s);
            if (id == 3)
                add(Kind::Gap, 0, 3s);
        }
        const PolicyFile policy = must(readPolicy(must(readDocument(
            rules("algorithm: concurrency, limit: 1, queue: {timeout: 4500ms}"), "policy.yaml"))));
        const ReplayReport report =
            must(replay({.records = {std::make_shared<const std::string>(records)}}, policy, nullptr, 10));
        COMPARE_TEXT(concat(report.allowed, ' ', report.rejected), "6 2");
    }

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

    void saysFirstWhenClientsMayBeCountedWrongly()
    {
        const std::string policy =
            m_folder.write("one.yaml", rules("algorithm: sliding-window, window: 1m, limit: 1"));
        const auto reportOf = [&](const char *peer, const char *tail, Arguments arguments = {}) {
            std::string log;
            for (int client = 1; client <= 120; ++client)
                log +=
                    QString("%1 - - [15/Jan/2027:08:00:00 +0000] \"GET / HTTP/1.1\" 200 1 \"-\" \"-\" %2\n")
                        .arg(peer, tail)
                        .replace("N", QString::number(client))
                        .toStdString();
            arguments.insert(arguments.begin(), {"replay", "--policy", policy, m_folder.write("log", log)});
            const std::string out = runProgram(headgatectlPath(), arguments).out;
            return out.substr(0, out.find('\n'));
        };
        const std::string right = "120 requests: 120 allowed, 0 rejected; 0 unreadable";
        COMPARE_TEXT(reportOf("203.0.113.N", "10.0.0.7:80"), right);
        COMPARE_TEXT(reportOf("10.0.0.N", ""), right);
        COMPARE_TEXT(reportOf("10.0.0.5", "0.1 203.0.113.N", {"--trusted-proxy", "10.0.0.0/8"}), right);
        VERIFY_HOLDS(reportOf("10.0.0.5", "0.1 203.0.113.N"), "--trusted-proxy 10.0.0.5");
        VERIFY_HOLDS(reportOf("10.0.0.5", ""), "Warning: 120 of 120 requests come from 10.0.0.5");
        VERIFY_HOLDS(reportOf("10.0.0.5", "", {"--trusted-proxy", "10.0.0.0/8"}), "--log-format");
        VERIFY_HOLDS(reportOf("198.51.100.1", ""),
                     "Warning: At least 120 of 120 requests come from 198.51.100.1");
        VERIFY_HOLDS(reportOf("10.0.0.N", "203.0.113.N:5100"), "a further public address");
        COMPARE_TEXT(
            reportOf("10.0.0.5", "203.0.113.N:5100",
                     {"--log-format", R"($_ - - [$time_local] "$request" $status $_ "-" "-" $remote_addr)"}),
            right);
    }

    void aLogWithNoReadableLineFails()
    {
        const PolicyFile policy =
            must(loadPolicy(m_folder.write("one.yaml", rules("algorithm: concurrency, limit: 1"))));
        const auto errorOf = [&](const char *text) {
            return errorText(replay({{m_folder.write("log", text)}}, policy, nullptr, 9));
        };
        VERIFY_HOLDS(errorOf("\nnoise\n"),
                     "log: No line of the log can be read. Line 2: the line is in no known");
        for (const char *empty : {"", "[]", "#Version: 1.0\n"})
            VERIFY_HOLDS(errorOf(empty), "log: The log holds no request.");
    }

    void saysWhatTheLogLacks()
    {
        const PolicyFile policy = must(loadPolicy(
            m_folder.write("c.yaml", rules("algorithm: concurrency, limit: 1, key: 'header:X-Key'"))));
        const std::string caveats =
            joined(must(replay({{m_folder.write("log", line(1, 0))}}, policy, nullptr, 9)).caveats, "\n");
        for (const char *part : {"retried", "header:x-key", "no durations"})
            QVERIFY2(caveats.find(part) != std::string::npos, caveats.c_str());
    }

    void aQuotaGoesByTheLogsOwnTimes()
    {
        // An hour there ends at 08:15 UTC.
        const std::string policy = m_folder.write(
            "daily.yaml", rules("algorithm: calendar, limit: 2, period: hour, timeZone: Asia/Kathmandu"));
        std::string log;
        for (const int second : {0, 1, 2, 899, 900, 901, 902})
            log += line(1, second);
        log = m_folder.write("hours.log", log);
        COMPARE_TEXT(textAt(jsonOf({"replay", "--policy", policy, log}), {"allowed", "rejected"}), "4 3");
        COMPARE_TEXT(textAt(jsonOf({"suggest", "--policy", policy, log}), {"limits.0.suggested"}), "4");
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
        const PastTraffic log{{m_folder.write("log", text)}};
        for (const char *meter : {"fixed-window", "sliding-window", "token-bucket",
                                  "decay, refusalCost: 2, warning: {at: 2, cost: 3}"}) {
            const auto policyOf = [&](Count limit) {
                return must(loadPolicy(m_folder.write(
                    "a.yaml", rules(concat("window: 7s, limit: ", limit, ", algorithm: ", meter)))));
            };
            const Workload workload = must(workloadOf(log, std::make_shared<Snapshot>(policyOf(1))));
            const LimitStudy study(workload, policyOf(1), 0, {});
            const auto refusedAt = [&](Count limit) {
                return must(replay(log, policyOf(limit), nullptr, 0)).rejected;
            };
            const Count needed = study.suggestion(1);
            for (const Count limit : {Count(0), Count(3), needed / 2, needed - 1, needed})
                QCOMPARE(impactAlone(workload, study.keys(), limit).total, refusedAt(limit));
            QVERIFY(refusedAt(needed) == 0 && refusedAt(needed - 1) > 0);
        }
    }

    void theImpactOfAnyLimitsIsWhatAReplayGives()
    {
        using Tally = std::map<std::string, std::uint64_t>;
        std::uint64_t refused = 0;
        for (unsigned seed = 0; seed < 60; ++seed) {
            std::mt19937 random(seed);
            const PastTraffic traffic = randomRecords(random);
            const std::string rules = randomRules(random);
            Workload workload =
                must(workloadOf(traffic, std::make_shared<Snapshot>(withRandomLimits(rules, random))));
            QVERIFY(workload.isComplete);
            for (int round = 0; round < 4; ++round) {
                workload.isComplete = round < 3;
                const auto snapshot = std::make_shared<const Snapshot>(withRandomLimits(rules, random));
                QVERIFY(workload.fits(snapshot->file()));
                const ReplayReport report = must(replay(traffic, snapshot->file(), nullptr, SIZE_MAX));
                Tally replayed;
                for (const auto *rows : {&report.keys, &report.shadowHits}) {
                    for (const ReplayReport::Row &row : *rows) {
                        if (!row.policy.empty())
                            replayed[concat(row.policy, ' ', row.name)] = row.count;
                    }
                }
                const Impact impact = must(impactOf(workload, snapshot, traffic));
                Tally shown;
                for (std::size_t i = 0; i < workload.keys.size(); ++i) {
                    if (impact.refused[i] > 0)
                        shown[concat(workload.policyOf(workload.keys[i]).name, ' ', workload.keys[i].key)] =
                            impact.refused[i];
                }
                QVERIFY2(shown == replayed, concat("seed ", seed, ", round ", round, '\n', rules).c_str());
                QCOMPARE(workload.events, report.requests);
                refused += impact.total;
            }
        }
        QVERIFY(refused > 10'000);
    }

    void aPeakIsTheLowestLimitThatRefusesNothing()
    {
        for (const char *meter : {"concurrency", "concurrency, distinct: path", "sliding-window, window: 1s",
                                  "calendar, period: hour"}) {
            std::mt19937 random(3);
            const PastTraffic traffic = randomRecords(random);
            const auto fileOf = [meter](Count limit) {
                return must(readPolicy(
                    must(readDocument(rules(concat("limit: ", limit, ", algorithm: ", meter)), "a.yaml"))));
            };
            const Workload workload = must(workloadOf(traffic, std::make_shared<Snapshot>(fileOf(1))));
            const Count peak = workload.keys.at(0).peak;
            QCOMPARE(must(replay(traffic, fileOf(peak), nullptr, 0)).rejected, 0U);
            QVERIFY(peak > 1 && must(replay(traffic, fileOf(peak - 1), nullptr, 0)).rejected > 0);
        }
    }

    void aWorkloadFitsOtherLimitsAndNoOtherChange()
    {
        const auto fileOf = [](std::string_view policy) {
            return must(
                readPolicy(must(readDocument(rules(concat("algorithm: token-bucket, ", policy)), "a.yaml"))));
        };
        const Workload workload =
            must(workloadOf({}, std::make_shared<Snapshot>(fileOf("window: 1m, limit: 10, burst: 5"))));
        QVERIFY(workload.fits(fileOf("window: 1m, limit: 40, burst: 20")));
        for (const char *other :
             {"window: 1m, limit: 40, burst: 5", "window: 1h, limit: 10, burst: 5",
              "window: 1m, limit: unlimited", "window: 1m, limit: 10, burst: 5, key: path"})
            QVERIFY2(!workload.fits(fileOf(other)), other);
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
