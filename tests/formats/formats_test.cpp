// What a gateway stored in version 1 opens whole, and what a later release stored is not lost.
#include "core/config/database/database.h"
#include "core/config/document/json.h"
#include "core/config/document/record.h"
#include "core/config/policy/policy_reader.h"
#include "core/limits/identity/token_table.h"
#include "core/limits/limiter/memory_store.h"
#include "core/limits/redis/redis_store.h"
#include "core/manage/control/ban_control.h"
#include "core/manage/control/usage_reports.h"
#include "core/observe/history/history_tables.h"
#include "core/observe/tuning/explain.h"
#include "core/observe/tuning/replay.h"
#include "core/proxy/net/event_loop.h"
#include "tests/formats/samples.h"
#include "tests/harness/redis_process.h"
#include "tests/harness/test_runtime.h"

using namespace headgate;

namespace {

const SampleClock sampleClock;

/// Each limit as `policy key used/limit`, or else the status of the refusal.
std::string limitsIn(const Explanation &explanation)
{
    std::vector<std::string> limits;
    limits.reserve(explanation.limits.size());
    for (const Explanation::Limit &each : explanation.limits)
        limits.push_back(concat(each.policy, ' ', each.key, ' ', each.used, '/',
                                each.limit ? concat(*each.limit) : "unlimited"));
    return limits.empty() ? concat(explanation.code) : joined(limits, "; ");
}

TrialRequest from(const std::string &tenant)
{
    return {.headers = {{"X-Tenant", tenant}}};
}

/// A gateway on the sample policy.
struct Started {
    Started(const Samples &samples, const std::string &stateFolder, const std::string &settings = {})
        : runtime(sampleClock, {.stateFolder = stateFolder, .isWatched = true, .remembersPolicy = true})
    {
        QObject::connect(&runtime.monitoring(), &Monitoring::warned,
                         [this](const QString &text) { warnings += text.toStdString() + '\n'; });
        chosen = documentOf(concat("listen: '127.0.0.1:0'\nworkers: 1\nupstreams: {default: '", api.url(),
                                   "', billing: '", api.url(), "'}\nopaqueTokens: {tableFile: '",
                                   samples.path("tokens.yaml"), "'}\n", settings));
        const Node policy = must(loadDocument(samples.path("policy.json")));
        must(answerOf<std::monostate>([&](const auto &done) { runtime.start(chosen, policy, done); }));
        QCoreApplication::processEvents();
    }

    Node chosen; ///< The settings.

    std::string limitsOf(const TrialRequest &trial)
    {
        return limitsIn(
            must(answerOf<Explanation>([&](const auto &done) { runtime.tuning().explain(trial, done); })));
    }
    Node policy()
    {
        return must(answerOf<VersionedPolicy>([&](const auto &done) { runtime.policy().readPolicy(done); }))
            .policy;
    }
    std::string loginLimit() { return policy()["policies"]["login"]["limit"].text; }

    /// Each with what it was allowed and refused, and its peak.
    std::string tenants()
    {
        std::string text;
        for (const ClientSummary &each : must(answerOf<ClientPage>([&](const auto &done) {
                                             runtime.reports().listClients({}, done);
                                         })).clients)
            append(text, each.name, ' ', each.counts.allowed, '+', each.counts.refused, ' ', each.counts.peak,
                   "%, ");
        return text;
    }

    /// Each with the minutes that it has left.
    std::string actions()
    {
        std::string text;
        for (const KeyAction &each : must(answerOf<std::vector<KeyAction>>(
                 [&](const auto &done) { runtime.actions().listActions(done); })))
            append(text, nameOfValue(each.kind), '|', each.policy, '|', each.key, '|',
                   each.amount.value_or(0), '|', each.text, '|',
                   (each.until.value_or(sampleClock.wallTime()) - sampleClock.wallTime()) / 1min, '\n');
        return text;
    }

    FakeUpstream api;
    std::string warnings;
    Runtime runtime;
};

const char *const sampleActions =
    "override|api|soylent|50||59\nexempt|api|wonka|0||1439\nblock||198.51.100.0/24|0||9\n"
    "tier||stark|0|pro|0\nreset|api|acme|2||59\npin||acme|0||0\nlabel||initech|0|Initech – Zürich|0\n";

/// Beside these, the samples of version 2 hold a block that was undone.
const char *const version2Actions = "override|api|soylent|50||0\nblock||198.51.100.0/"
                                    "24|0||0\ntier||stark|0|pro|0\nlabel||initech|0|Zürich|0\n";

void feed(const RedisProcess &redis, const Samples &samples)
{
    const Finished fed = runProgram(
        "sh", {"-c", "redis-cli -u \"$0\" < \"$1\"", redis.url(), samples.path("redis-commands.txt")});
    COMPARE_TEXT(fed.errors + redis.ask({"DBSIZE"}), "11");
}

std::string settingsFor(const RedisProcess &redis)
{
    return concat("redis: {timeout: 30s, url: '", redis.url(), "'}");
}

} // namespace

class FormatsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aPolicyOpensInBothSyntaxes()
    {
        const Samples samples;
        for (const char *name : {"policy.json", "policy.yaml"}) {
            const PolicyFile file = must(loadPolicy(samples.path(name)));
            QVERIFY(file.document == must(loadDocument(samples.path("policy.json"))));
            std::string text;
            for (const Policy &each : file.policies)
                append(text, each.name, ' ', algorithmNames.at(std::size_t(each.quota.algorithm)), ' ',
                       each.quota.limit, '/', each.quota.window / 1s, '\n');
            COMPARE_TEXT(
                text, "api sliding-window 100/3600\nlogin fixed-window 2/600\nsearch token-bucket 10/3600\n"
                      "load decay 500/600\nsockets concurrency 5/0\ndocuments concurrency 4/0\ntrial "
                      "fixed-window 1/3600\n");
            const std::vector<Policy> &policies = file.policies;
            QVERIFY(policies[0].overrides == (std::vector{std::pair(std::string("globex"), unlimited)}));
            QCOMPARE(policies[1].onStoreFault, OnFault::Refuse);
            QCOMPARE(file.responses.at(policies[1].response).status, 503);
            QCOMPARE(file.responses.at(policies[1].response).close.value_or(Response::Notice()).code, 4006);
            QCOMPARE(policies[2].quota.burst, 20);
            QCOMPARE(policies[2].delayAfter.value_or(0), 15);
            QCOMPARE(policies[2].scope, Scope::Region);
            QCOMPARE(policies[3].refusalCost, 60);
            QVERIFY(policies[3].warning && policies[6].shadow);
            COMPARE_TEXT(joined(file.tiers.at(1).members, " "), "acme 007");
            QCOMPARE(file.tiers.at(1).from.value_or(0), 100.0);
            QVERIFY(file.exempt.at(0) == must(AddressRange::parse("10.0.0.0/8")));
            QVERIFY(file.blocked.at(0) == must(AddressRange::parse("2001:db8:bad::/48")));
            QCOMPARE(file.ipv6Prefix, 56);
            QCOMPARE(file.cors.maxAge, Duration(5min));
            QCOMPARE(file.routes.size(), 6U);
            QVERIFY(file.routes[3].framing && file.routes[3].messages.size() == 1 &&
                    file.routes[4].requireToken);
            COMPARE_TEXT(file.routes[4].hosts.at(0) + ' ' + file.routes[4].upstream, "*.example.com billing");
        }
    }

    void settingsOpen()
    {
        const Samples samples;
        const Settings settings = must(loadSettings(samples.path("settings.yaml")));
        COMPARE_TEXT(settings.listeners.at(1).address.text(), "127.0.0.1:8443");
        COMPARE_TEXT(settings.listeners.at(1).certificates.at(0).keyFile, samples.path("tls/key.pem"));
        QVERIFY(settings.listeners.at(2).decides);
        const UpstreamServer &billing = settings.upstreams.at(1).first();
        COMPARE_TEXT(concat(billing.url.text(), ' ', billing.hostHeader.value_or("passed-on"), ' ',
                            billing.serverName),
                     "https://billing.example.com/v2 passed-on billing.example.net");
        COMPARE_TEXT(settings.policyFile + settings.stateFolder,
                     samples.path("policy.json") + samples.path("state"));
        QVERIFY(settings.trustedProxies.at(0) == must(AddressRange::parse("10.0.0.0/8")));
        const JwtSettings &jwt = settings.jwt;
        COMPARE_TEXT(
            concat(jwt.jwksUrl, ' ', jwt.jwksRefresh / 1s, ' ', jwt.audiences.at(0), ' ', jwt.leeway / 1s),
            "https://auth.example.com/jwks 300 api 30");
        QVERIFY(settings.lookup.refusesOnFault && settings.lookup.keepFor == 2min);
        COMPARE_TEXT(concat(settings.redis.url.value_or(RedisUrl()).text(), ' ', settings.redis.timeout / 1ms,
                            ' ', settings.redis.prefix),
                     "redis+sentinel://127.0.0.1:26379/main/2 100 shop");
        COMPARE_TEXT(settings.document["admin"]["tokenFile"].text, samples.path("secrets/admin"));
        COMPARE_TEXT(concat(settings.recording.maxBytes, ' ', settings.timeouts.response / 1s, ' ',
                            settings.limits.messageBytes, ' ', settings.workers.value_or(0), ' ',
                            settings.maxKeys.value_or(0)),
                     "5000000 90 65536 3 50000");
    }

    void aTokenTableOpens()
    {
        const Samples samples;
        Started gateway(samples, {});
        TrialRequest trial = from("initech");
        trial.token = "sample-token";
        COMPARE_TEXT(gateway.limitsOf(trial), "api initech 0/42");
        trial.token = "old-token";
        VERIFY_HOLDS(must(answerOf<Explanation>([&](const auto &done) {
                         gateway.runtime.tuning().explain(trial, done);
                     })).token,
                     "expired");
    }

    void keyActionsAndAPolicyChangeHold()
    {
        const Samples samples;
        Started gateway(samples, samples.path("gateway"));
        COMPARE_TEXT(gateway.loginLimit(), "9");
        COMPARE_TEXT(gateway.actions(), sampleActions);
        COMPARE_TEXT(gateway.limitsOf(from("soylent")), "api soylent 0/50");
        COMPARE_TEXT(gateway.limitsOf(from("stark")), "api stark 0/1000");
        COMPARE_TEXT(gateway.limitsOf({.address = "198.51.100.9"}), "403");
    }

    void keyActionsAreMigratedOnceAndStayUndone()
    {
        const Samples samples;
        const std::string original = must(readFile(samples.path("gateway/actions.json")));
        COMPARE_TEXT(Started(samples, samples.path("gateway")).actions(), sampleActions);
        COMPARE_TEXT(must(readFile(samples.path("gateway/actions.json.migrated"))), original);
        {
            Started gateway(samples, samples.path("gateway"));
            COMPARE_TEXT(gateway.actions(), sampleActions);
            must(answerOf<std::monostate>(
                [&](const auto &done) { gateway.runtime.actions().undoAction(1798183792624101, {}, done); }));
        }
        samples.write("gateway/actions.json", original);
        QVERIFY(Started(samples, samples.path("gateway")).actions().find("block") == std::string::npos);
    }

    void keyActionsOfVersion2Open()
    {
        const Samples samples;
        const ScratchFolder state;
        QVERIFY(
            QFile::copy(sourcePath("tests/formats/v2/actions.sqlite"), state.path("actions.sqlite").c_str()));
        COMPARE_TEXT(Started(samples, state.path("")).actions(), version2Actions);

        const RedisProcess redis;
        runProgram("sh", {"-c", "redis-cli -u \"$0\" < \"$1\"", redis.url(),
                          sourcePath("tests/formats/v2/redis-commands.txt").toStdString()});
        COMPARE_TEXT(Started(samples, {}, settingsFor(redis)).actions(), version2Actions);
    }

    void aNewerDatabaseOfActionsIsSetAside()
    {
        const Samples samples;
        const ScratchFolder state;
        Database(state.path("actions.sqlite"), 0ms).run("PRAGMA user_version = 3");
        VERIFY_HOLDS(Started(samples, state.path("")).warnings, "version 3 is from a newer Headgate");
        QCOMPARE(Database(state.path("actions.sqlite.unread"), 0ms).numberFrom("PRAGMA user_version"), 3);
    }

    void aPolicyChangeThatLacksAnUpstreamIsKept()
    {
        const Samples samples;
        const std::string change = samples.change("gateway/policy-change.json", "\"billing\"", "\"absent\"");
        const Started gateway(samples, samples.path("gateway"));
        VERIFY_HOLDS(gateway.warnings, "absent");
        COMPARE_TEXT(must(readFile(samples.path("gateway/policy-change.json"))), change);
    }

    void historyOpens()
    {
        const Samples samples;
        Started gateway(samples, samples.path("gateway"));
        const auto events = must(answerOf<std::vector<Event>>(
            [&](const auto &done) { gateway.runtime.reports().listEvents({}, done); }));
        std::string text;
        for (const Event &each : events)
            append(text, nameOfValue(each.kind), ' ', each.code, ' ', each.path, " x", each.repeats, '\n');
        COMPARE_TEXT(text, "closed 1005 /docs/a x3\nturned-away 403 / x1\nshadow 0 /search/Books x3\nrefusal "
                           "503 /login x1\nrefusal 429 /orders x2\n");
        text.clear();
        for (const Node &field : toNode(events.at(3)).children)
            append(text, field.text, '|');
        COMPARE_TEXT(
            text,
            "1798183790031653|2026-12-25T07:29:50.031Z|refusal|503|203.0.113.7|acme|pro|POST|/login|POST "
            "/login|login|"
            "203.0.113.7,sha256:be2974546978e3739e6d|2|2|600|599.992599||{\"error\":\"Slow down, "
            "acme\"}|1|request|false|none|false||||||||");

        // Each span is read from another resolution.
        for (const Duration span : std::array<Duration, 3>{1min, 1h, 7 * 24h}) {
            const auto series = must(answerOf<Series>([&](const auto &done) {
                gateway.runtime.monitoring().readSeries({span, {"policy:documents"}}, done);
            }));
            Counts counts;
            for (const Series::Traffic &point : series.traffic)
                counts += point.counts;
            const Series::Line &line = series.usage.at("policy:documents").at(0);
            COMPARE_TEXT(concat(counts.allowed, ' ', counts.refused, ' ', line.name, ' ',
                                line.points.at(span == 1min ? 1 : 0).used, '/', line.points.at(0).limit),
                         "22 4 umbrella 2/4");
        }
    }

    void historyOfVersion2Opens()
    {
        const ScratchFolder state;
        QVERIFY(
            QFile::copy(sourcePath("tests/formats/v2/history.sqlite"), state.path("history.sqlite").c_str()));
        HistoryTables tables(state.path("history.sqlite"));
        const WallTime now = sampleClock.wallTime();
        for (const auto &[span, times] :
             {std::pair<Duration, std::uint64_t>(15min, 1), {6h, 2}, {7 * 24h, 3}}) {
            const ClientReport acme = tables.client({{ClientKind::Tenant, "acme"}, {span}, "api"}, now);
            const AnswerReport answers = tables.answers({span}, now);
            COMPARE_TEXT(concat(acme.summary.counts.allowed, ' ', acme.limits.at(0).counts.refused, ' ',
                                acme.routes.at(0).name, ' ', acme.peers.at(0).name, ' ',
                                answers.routes.at(0).counts.status5xx, ' ', answers.upstreams.at(0).name),
                         concat(7 * times, ' ', 3 * times, " GET /a/:id 192.0.2.1 ", times, " default"));
        }
        const std::vector<Event> events = tables.events({}, {.count = 2, .all = true});
        COMPARE_TEXT(concat(events.at(0).action, ' ', events.at(0).actor, ' ', events.at(0).reason, ' ',
                            nameOfValue(events.at(1).subject), ' ', nameOfValue(events.at(1).source), ' ',
                            events.at(1).node),
                     "exempt support Zürich message tier east");
    }

    void historyOfVersion3Opens()
    {
        const ScratchFolder state;
        QVERIFY(
            QFile::copy(sourcePath("tests/formats/v3/history.sqlite"), state.path("history.sqlite").c_str()));
        HistoryTables tables(state.path("history.sqlite"));
        const std::vector<Event> found = tables.events(must(EventFilter::parse("request:order-17")), {});
        COMPARE_TEXT(concat(found.size(), ' ', found.at(0).tenant, ' ', found.at(0).code), "1 acme 429");
        QCOMPARE(tables.events(must(EventFilter::parse("kind:reloaded")), {.all = true}).size(), 1U);
    }

    void historyOfVersion4Opens()
    {
        const ScratchFolder state;
        QVERIFY(
            QFile::copy(sourcePath("tests/formats/v4/history.sqlite"), state.path("history.sqlite").c_str()));
        HistoryTables tables(state.path("history.sqlite"));
        const std::vector<Event> found = tables.events(must(EventFilter::parse("protocol:json-rpc")), {});
        COMPARE_TEXT(concat(found.size(), ' ', found.at(0).call), "1 tools/call search");
    }

    void theClientsOfVersion1AreKnownByTheirEventsAndPeaks()
    {
        const Samples samples;
        for (int start = 0; start < 2; ++start) {
            Started gateway(samples, samples.path("gateway"));
            COMPARE_TEXT(gateway.tenants(),
                         "acme 3+1 100%, initech 0+2 100%, Hooli {x} 0+0 9%, umbrella 0+0 66%, ");
            QVERIFY(gateway.warnings.find("history") == std::string::npos);
        }
    }

    void aRecordingGivesEveryVerdictAgain()
    {
        const Samples samples;
        const ReplayReport report = must(replay({{samples.path("gateway/recording")}},
                                                must(loadPolicy(samples.path("policy.json"))), nullptr, 9));
        const ReplayReport::Difference difference =
            report.difference.value_or(ReplayReport::Difference{9, 9});
        COMPARE_TEXT(concat(report.allowed, ' ', report.rejected, ' ', report.skipped, ' ',
                            difference.newlyAllowed, ' ', difference.newlyRejected),
                     "22 4 0 0 0");
        std::string keys;
        for (const ReplayReport::Row &row : report.keys)
            append(keys, row.name, '=', row.count, ' ');
        COMPARE_TEXT(keys, "initech=2 2001:db8:bad::/56=1 203.0.113.7,sha256:be2974546978e3739e6d=1 ");
        VERIFY_HOLDS(joined(report.caveats, "\n"), "changed 8 times");

        // Only the recorded body fields and messages can fill these.
        samples.change("policy.yaml", "limit: 500", "limit: 50");
        samples.change("policy.yaml", "api: 3", "api: 1");
        keys.clear();
        for (const ReplayReport::Row &row :
             must(replay({{samples.path("gateway/recording")}}, must(loadPolicy(samples.path("policy.yaml"))),
                         nullptr, 9))
                 .keys)
            append(keys, row.policy, ' ', row.name, '=', row.count, '\n');
        VERIFY_HOLDS(concat(keys), "load 203.0.113.7=1\n");
        VERIFY_HOLDS(concat(keys), "api umbrella=1\n");
    }

    void countersInRedisGoOn()
    {
        const Samples samples;
        const RedisProcess redis;
        feed(redis, samples);
        RedisConfig config =
            must(RedisConfig::from({.url = must(RedisUrl::parse(redis.url())), .timeout = 30s}));
        config.usesCallersTime = true;
        EventLoop loop(sampleClock);
        MemoryStore memory;
        RedisHealth health;
        Reliefs reliefs;
        RedisStore store(loop, config, memory, health, reliefs);
        const auto snapshot = std::make_shared<const Snapshot>(must(loadPolicy(samples.path("policy.json"))));
        const auto limitsOf = [&](const TrialRequest &trial) {
            return limitsIn(must(answerOf<Explanation>(
                [&](const auto &done) { explainRequest(trial, snapshot, {}, store, sampleClock, done); })));
        };
        COMPARE_TEXT(limitsOf(from("initech")), "api initech 3/3");
        COMPARE_TEXT(limitsOf(from("Hooli {x}")), "api Hooli {x} 4/3");
        COMPARE_TEXT(limitsOf({.method = "POST", .target = "/login", .headers = {{"X-Api-Key", "key-1"}}}),
                     "login 203.0.113.7,sha256:be2974546978e3739e6d 2/2");
        COMPARE_TEXT(limitsOf({.target = "/search/BOOKS"}), "search books 4/20; trial everyone 1/1");
        COMPARE_TEXT(limitsOf({.target = "/rpc"}), "load 203.0.113.7 99/500");
        COMPARE_TEXT(
            limitsOf({.target = "/docs/c", .headers = {{"X-Tenant", "umbrella"}}, .websocket = true}),
            "sockets umbrella 3/5; documents umbrella 2/4");
    }

    void quotasAndApiKeysGoOn()
    {
        const Samples samples;
        const RedisProcess redis;
        runProgram("sh", {"-c", "redis-cli -u \"$0\" < \"$1\"", redis.url(),
                          samples.path("quotas/redis-commands.txt")});
        FakeUpstream receiver;
        receiver.serve();
        const std::string webhook = concat("webhook: {url: '", receiver.url(), "', secretFile: '",
                                           samples.write("secret", "s"), "'}");
        for (const bool usesRedis : {false, true}) {
            // The samples were counted under the name "monthly".
            TestRuntime gateway(sampleClock, must(readFile(samples.path("quotas/rules.yaml"))),
                                usesRedis ? "" : samples.path("quotas"),
                                usesRedis ? settingsFor(redis) : webhook);
            const UsageQuery query{.from = parseDate("2026-11-01"), .byDay = true};
            COMPARE_TEXT(
                usageCsvLines(query, must(answerOf<UsagePage>([&](const auto &done) {
                                  gateway.runtime.usage().readUsage(query, done);
                              }))),
                "\"plan\",\"acme\",\"2026-11-30\",\"3\"\r\n\"plan\",\"acme\",\"2026-12-25\",\"8\"\r\n");
            const auto limitsOf = [&](const std::string &token) {
                return limitsIn(must(answerOf<Explanation>(
                    [&](const auto &done) { gateway.runtime.tuning().explain({.token = token}, done); })));
            };
            COMPARE_TEXT(limitsOf("sample-secret-1"),
                         usesRedis ? "plan acme 8/10; daily acme 0/99" : "plan acme 8/10; daily acme 8/99");
            VERIFY_HOLDS(limitsOf("sample-secret-2"), "401");
            QTRY_COMPARE(receiver.requests().size(), 1U);
            VERIFY_HOLDS(receiver.requests()[0].body, R"("percent":80)");
        }
    }

    void bansDebtsAndRecordedAnswersGoOn()
    {
        const Samples samples;
        const RedisProcess redis;
        runProgram("sh", {"-c", "redis-cli -u \"$0\" < \"$1\"", redis.url(),
                          samples.path("answers/redis-commands.txt")});
        const std::string rules = must(readFile(samples.path("answers/rules.yaml")));
        for (const bool usesRedis : {false, true}) {
            TestRuntime gateway(sampleClock, rules, usesRedis ? "" : samples.path("answers"),
                                usesRedis ? settingsFor(redis) : "");
            const BanPage page = must(answerOf<BanPage>(
                [&](const auto &done) { gateway.runtime.bans().listBans({.search = "ANN"}, done); }));
            COMPARE_TEXT(concat(page.total, ' ', page.bans.at(0).number), "1 1");
            const Explanation chat = must(answerOf<Explanation>(
                [&](const auto &done) { gateway.runtime.tuning().explain({.target = "/chat"}, done); }));
            QCOMPARE_GT(chat.limits.at(0).used, 1'900'000);
        }

        const ReplayReport report = must(replay({{sourcePath("tests/formats/v2/recording").toStdString()}},
                                                must(readPolicy(documentOf(rules))), nullptr, 9));
        const ReplayReport::Difference difference =
            report.difference.value_or(ReplayReport::Difference{9, 9});
        COMPARE_TEXT(concat(report.allowed, ' ', report.rejected, ' ', report.skipped, ' ',
                            difference.newlyAllowed, ' ', difference.newlyRejected),
                     "6 3 0 0 0");
    }

    void sharedDocumentsInRedisAreFollowed()
    {
        const Samples samples;
        const RedisProcess redis;
        feed(redis, samples);
        Started gateway(samples, {}, settingsFor(redis));
        COMPARE_TEXT(gateway.loginLimit(), "9");
        COMPARE_TEXT(gateway.actions(), sampleActions);
    }

    void aNewerFileIsRefusedForItsVersionAndNotItsFields()
    {
        const Samples samples;
        for (const char *name : {"policy.yaml", "settings.yaml", "tokens.yaml"})
            samples.change(name, "version: 1", "novelty: true\nversion: 2");
        VERIFY_HOLDS(errorText(loadPolicy(samples.path("policy.yaml"))), "policy.yaml:2:10: " + newerMessage);
        VERIFY_HOLDS(errorText(loadSettings(samples.path("settings.yaml"))),
                     "settings.yaml:2:10: " + newerMessage);
        VERIFY_HOLDS(errorText(loadTokenTable(samples.path("tokens.yaml"))),
                     "tokens.yaml:2:10: " + newerMessage);
    }

    void aNewerStateFileIsSetAside_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("before");
        QTest::newRow("actions") << "actions.json"
                                 << "\"version\": ";
        QTest::newRow("change") << "policy-change.json"
                                << "\"version\": ";
        QTest::newRow("policy in a change") << "policy-change.json"
                                            << "    \"version\": ";
    }

    void aNewerStateFileIsSetAside()
    {
        QFETCH(QString, name);
        QFETCH(QString, before);
        const Samples samples;
        const std::string file = "gateway/" + name.toStdString();
        const std::string newer =
            samples.change(file, before.toStdString() + '1', before.toStdString() + '2');
        samples.write(file + ".unread", "an earlier one");
        Started gateway(samples, samples.path("gateway"));
        VERIFY_HOLDS(gateway.warnings, concat(newerMessage, ". It is not used, and was renamed to ",
                                              name.toStdString(), ".2.unread"));

        must(answerOf<ReloadReport>(
            [&](const auto &done) { gateway.runtime.reload(gateway.chosen, gateway.policy(), {}, done); }));
        COMPARE_TEXT(must(loadDocument(samples.path("gateway/policy-change.json")))["version"].text, "1");
        COMPARE_TEXT(must(readFile(samples.path(file + ".2.unread"))), newer);
        COMPARE_TEXT(must(readFile(samples.path(file + ".unread"))), "an earlier one");
    }

    void newerDocumentsInRedisAreNotTaken()
    {
        const Samples samples;
        const RedisProcess redis;
        const std::string newer = std::string(32, 'a') + "{\"version\":2}";
        for (const char *key : {"headgate:1:{shared}policy", "headgate:1:{shared}actions"})
            redis.ask({"SET", key, newer});
        Started gateway(samples, {}, settingsFor(redis));
        VERIFY_HOLDS(gateway.warnings, "the policy in Redis was not taken: " + newerMessage);
        VERIFY_HOLDS(gateway.warnings, "the key actions in Redis were not taken: " + newerMessage);
        COMPARE_TEXT(redis.ask({"MGET", "headgate:1:{shared}policy", "headgate:1:{shared}actions"}),
                     newer + '\n' + newer);
    }
};

QTEST_GUILESS_MAIN(FormatsTest)
#include "formats_test.moc"
