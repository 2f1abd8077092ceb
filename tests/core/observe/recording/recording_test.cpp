// Recordings of live traffic, their replay, and a candidate policy beside the live one.
#include "core/config/document/record.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/storage/files.h"
#include "core/limits/engine/key_label.h"
#include "core/limits/identity/jwt.h"
#include "core/observe/recording/digest_cache.h"
#include "core/observe/recording/recorder.h"
#include "core/observe/tuning/impact.h"
#include "core/observe/tuning/recent_traffic.h"
#include "core/observe/tuning/replay.h"
#include "tests/harness/socket_wire.h"
#include "tests/harness/test_runtime.h"
#include "tests/support/manual_clock.h"
#include "tests/support/scratch_folder.h"

#include <future>
#include <random>

using namespace headgate;

namespace {

/// Every meter, every secret kind of key, and message rules.
const char *const tangle = R"(
tenant: header:X-Api-Key
tierClaim: plan
tiers: {pro: {members: HUSH-1, limits: {slide: 40}}, gold: {limits: {slide: 25}}}
responses: {limited: {reply: {body: no}}}
policies:
  slide: {algorithm: sliding-window, window: 2s, limit: 9, key: tenant, overrides: {HUSH-2: 2}}
  fixed: {algorithm: fixed-window, window: 1s, limit: 12, key: ['query:k', 'cookie:c|lower'], limitClaim: most}
  bucket: {algorithm: token-bucket, window: 1s, limit: 30, key: 'param:id|secret', overrides: {hush-0: 3}}
  load: {algorithm: decay, window: 2s, limit: 300, key: 'claim:sub', cost: {bodyField: method, messageField: op, values: {heavy: 90}}}
  open: {algorithm: concurrency, limit: 2, key: everyone}
  channels: {algorithm: concurrency, limit: 3, key: tenant}
routes:
  - {path: /ws, policies: load, messages: [{policies: load}, {when: {op: sub}, holds: to, policies: channels}, {when: {op: unsub}, frees: to, policies: channels}]}
  - {path: /items/:id, policies: [bucket, open]}
  - {path: /*, headers: {X-Admin: HUSH-admin}}
  - {path: /r*c, matches: [{in: 'cookie:c', regex: '^H'}, {in: 'header:X-Api-Key', regex: '[13]$'}], policies: [fixed]}
  - {path: /*, policies: [slide, fixed, load]}
)";

std::string limitOf(int limit)
{
    return concat("policies: {api: {algorithm: sliding-window, window: 1h, limit: ", limit,
                  "}}\nroutes: [{path: /*, policies: api}]");
}

/// It accepts handshakes, and then lets the socket be.
std::string answerAnything(const Message &request)
{
    return request.header("Upgrade").empty() ? httpAnswer("ok") : handshakeAnswer();
}

void stopRecording(TestRuntime &gateway)
{
    must(answerOf<std::monostate>(
        [&](const auto &done) { gateway.runtime.tuning().setRecording(false, done); }));
}

} // namespace

class RecordingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aReplayGivesEveryLiveVerdictAgain()
    {
        ManualClock clock;
        const ScratchFolder folder;
        const std::string file = folder.path("recording");
        TestRuntime gateway(clock, tangle, {},
                            concat("workers: 3\nrecording: {file: ", file,
                                   "}\njwt: {secretFile: ", folder.write("s", "HUSH"), '}'),
                            answerAnything);
        Counts live;
        QObject::connect(&gateway.runtime.monitoring(), &Monitoring::activityReported,
                         [&live](const Activity &activity) { live += activity.counts; });

        const auto crowd = [&](unsigned seed) {
            std::mt19937 random(seed);
            const auto pick = [&random](int count) { return static_cast<int>(random() % count); };
            int refused = 0;
            for (int i = 0; i < 400; ++i) {
                const Node claims =
                    documentOf(concat("sub: u", pick(3), "\nplan: ", pick(2) ? "gold" : "none",
                                      "\nmost: ", 5 + pick(9), "\nmail: HUSH"));
                const std::string headers =
                    concat("X-Api-Key: HUSH-", pick(4), "\r\nCookie: c=", pick(2) ? "HUSH" : "hush",
                           "\r\nX-Admin: HUSH-", pick(9) ? "no" : "admin", "\r\nAuthorization: Bearer ",
                           must(mintToken(claims, JwtKey::ofSecret("HUSH"))), "\r\n");
                Wire wire = Wire::to(gateway.port());
                clock.advance(Duration(pick(9000)));
                if (pick(10) > 0) {
                    const std::string target = pick(2) ? concat("GET /items/HUSH-", pick(2))
                                                       : concat("POST /rpc;s=HUSH?x=HUSH&k=HUSH", pick(2));
                    refused += wire.ask(httpRequest(target, headers,
                                                    concat("{\"p\":\"HUSH\",\"method\":\"",
                                                           pick(4) ? "light" : "heavy", "\"}")))
                                   .status == 429;
                    continue;
                }
                wire.send(handshakeRequest("/ws", headers));
                if (wire.readHead().status != 101) {
                    ++refused;
                    continue;
                }
                for (int message = 0; message < 6; ++message)
                    wire.send(clientFrame(concat("{\"op\":\"",
                                                 std::array{"sub", "sub", "unsub", "heavy"}.at(pick(4)),
                                                 "\",\"to\":[\"HUSH", pick(5), "\"]}")));
                wire.send(clientFrame(closePayload(1000), CloseFrame));
                while (readFrame(wire) == "no")
                    ++refused;
            }
            return refused;
        };
        std::array crowds{std::async(crowd, 1), std::async(crowd, 2), std::async(crowd, 3),
                          std::async(crowd, 4)};
        std::uint64_t refused = 0;
        for (std::future<int> &each : crowds)
            refused += each.get();
        QTRY_COMPARE(live.refused, refused);
        stopRecording(gateway);

        const ReplayReport report = must(replay({{file}}, must(readPolicy(documentOf(tangle))), nullptr, 9));
        QCOMPARE(report.rejected, refused);
        const ReplayReport::Difference difference = report.difference.value_or(ReplayReport::Difference{1});
        QCOMPARE(difference.newlyAllowed + difference.newlyRejected + report.skipped, 0U);
        QVERIFY2(report.policies.size() >= 5 && report.allowed > 300,
                 "the traffic did not try enough of the rules");
        const auto snapshot = std::make_shared<const Snapshot>(must(readPolicy(documentOf(tangle))));
        QCOMPARE(must(impactOf(must(workloadOf({{file}}, snapshot)), snapshot, {{file}})).total, refused);
        const std::string bytes = lowerCased(must(readFile(file)));
        const std::string tokenStart =
            lowerCased(must(mintToken(documentOf(""), JwtKey::ofSecret("HUSH"))).substr(0, 12));
        QVERIFY(bytes.find("hush") == std::string::npos && bytes.find(tokenStart) == std::string::npos);
    }

    void aReplaySettlesAndBansAsTheGatewayDid()
    {
        const std::string rules = R"(
policies:
  failures: {algorithm: sliding-window, window: 1s, limit: 6, key: body:user|lower, countStatus: 401, ban: {after: 3, within: 1s, for: 300ms, growth: 2, max: 1s}}
  tokens: {algorithm: token-bucket, window: 1s, limit: 90000, key: everyone, cost: {answerFields: [{paths: n, weights: {'m-2026*': 1, other: 3}}], reserveField: most, promptBytes: 4}}
  daily: {algorithm: calendar, period: day, limit: 150, key: body:user|public, countStatus: 2xx}
routes: [{path: /*, policies: [failures, tokens, daily]}]
)";
        ManualClock clock;
        const ScratchFolder folder;
        const std::string file = folder.path("recording");
        TestRuntime gateway(clock, rules, {}, concat("workers: 3\nrecording: {file: ", file, '}'),
                            [](const Message &request) {
                                const std::size_t size = request.body.size();
                                return httpAnswer(concat("{\"n\":", 100 * (size % 13), ",\"text\":\"HUSH\"}"),
                                                  {}, size % 5 == 0 ? 401 : 200);
                            });
        const auto crowd = [&](unsigned seed) {
            std::mt19937 random(seed);
            int refused = 0;
            for (int i = 0; i < 400; ++i) {
                clock.advance(Duration(random() % 9000));
                const std::string body =
                    concat(R"({"password":"HUSH","user":")", random() % 2 == 0 ? "Ä" : "ä", random() % 3,
                           R"(","model":")", random() % 4 == 0 ? "other" : "m-2026-01-31", R"(","most":)",
                           1000 + random() % 4000, '}', std::string(random() % 60, ' '));
                refused += Wire::to(gateway.port())
                                       .ask(httpRequest("POST /", "Content-Type: application/json\r\n", body))
                                       .status == 429
                               ? 1
                               : 0;
            }
            return refused;
        };
        std::array crowds{std::async(crowd, 1), std::async(crowd, 2), std::async(crowd, 3)};
        std::uint64_t refused = 0;
        for (std::future<int> &each : crowds)
            refused += each.get();
        stopRecording(gateway);

        const auto snapshot = std::make_shared<const Snapshot>(must(readPolicy(documentOf(rules))));
        const ReplayReport report = must(replay({{file}}, snapshot->file(), nullptr, 9));
        QCOMPARE(report.rejected, refused);
        const ReplayReport::Difference difference = report.difference.value_or(ReplayReport::Difference{1});
        QCOMPARE(difference.newlyAllowed + difference.newlyRejected + report.skipped, 0U);
        QVERIFY2(refused > 50 && report.allowed > 300, "the traffic must meet both answers");
        QCOMPARE(must(impactOf(must(workloadOf({{file}}, snapshot)), snapshot, {{file}})).total, refused);
        QVERIFY(must(readFile(file)).find("HUSH") == std::string::npos);
    }

    void aReplayOfALogGoesByItsStatuses()
    {
        std::string log;
        for (const int status : {200, 200, 200, 401, 200, 499, 200, 200})
            append(log, "192.0.2.1 - - [25/Dec/2026:10:00:00 +0000] \"POST /login HTTP/1.1\" ", status,
                   " 5\n");
        const ScratchFolder folder;
        const auto snapshot = std::make_shared<const Snapshot>(
            must(readPolicy(documentOf("policies: {p: {algorithm: fixed-window, window: 1m, limit: 2, "
                                       "countStatus: 401}}\nroutes: [{path: /*, policies: p}]"))));
        const PastTraffic traffic{{folder.write("access.log", log)}};
        const ReplayReport report = must(replay(traffic, snapshot->file(), nullptr, 9));
        COMPARE_TEXT(concat(report.allowed, ' ', report.rejected), "6 2");
        QCOMPARE(must(workloadOf(traffic, snapshot)).keys.at(0).peak, 2);
    }

    void keepsTheLastHourWhenAskedAndSaysWhatItHolds()
    {
        ManualClock clock;
        const std::string policy = limitOf(9) + "\ntenant: header:X-Tenant";
        TestRuntime gateway(clock, policy, {}, {}, answerAnything);
        Tuning &tuning = gateway.runtime.tuning();
        const auto keep = [&](bool isOn) {
            must(answerOf<std::monostate>([&](const auto &done) { tuning.keepRecentTraffic(isOn, done); }));
        };
        const auto read = [&] {
            const auto part = must(
                answerOf<RecentTrafficPart>([&](const auto &done) { tuning.readRecentTraffic(0, done); }));
            return must(fromNode<RecentTrafficPart>(toNode(part)));
        };
        const auto events = [&] {
            PastTraffic traffic;
            for (const RecordedChunk &chunk : read().chunks)
                traffic.records.push_back(chunk.records);
            return must(replay(traffic, must(readPolicy(documentOf(policy))), nullptr, 0)).requests;
        };
        QCOMPARE(gateway.ask("GET /").status, 200);
        QVERIFY(!read().isOn && events() == 0);

        keep(true);
        Wire socket = Wire::to(gateway.port());
        socket.send(handshakeRequest("/ws"));
        QCOMPARE(socket.readHead().status, 101);
        QCOMPARE(gateway.ask("GET /").status, 200);
        QCOMPARE(events(), 2U);
        QVERIFY(contains(read().chunks.at(0).kept, "header:x-tenant|public"));
        QVERIFY(!contains(read().chunks.at(0).kept, "token"));

        // The handshake has left the recording, and the socket's messages can still be replayed.
        clock.advance(61min);
        QCOMPARE(events(), 0U);
        QTRY_VERIFY((socket.send(clientFrame("hello")), events() > 0));
        keep(false);
        QCOMPARE(events(), 0U);
    }

    void remembersDigestsRightlyBeyondItsRoom()
    {
        DigestCache cache;
        for (int i = 0; i < 13'000; ++i) {
            for (const std::string &secret : {concat("Key-", i), concat("Key-", i / 2)})
                COMPARE_TEXT(cache.recorded(secret), recordedValue(secret, true));
        }
        COMPARE_TEXT(cache.recorded(""), "");
    }

    void dropsTheOldestTrafficAtItsSize()
    {
        RecentTraffic recent({});
        recent.setMaxBytes(1000);
        for (char letter = 'a'; letter <= 'z'; ++letter)
            recent.add(std::string(300, letter), {}, {});
        const RecentTrafficPart part = recent.read(0, {});
        QCOMPARE(part.chunks.size(), 3U);
        QCOMPARE(part.chunks[0].records->front(), 'x');
        QCOMPARE(recent.read(part.first, {}).chunks.at(0).records->front(), 'y');
        QVERIFY(recent.read(part.last, {}).chunks.empty());
    }

    void opensUpToTheLastWholeRecordAndStopsAtItsSize()
    {
        const ManualClock clock;
        const ScratchFolder folder;
        const std::string file = folder.path("recording");
        TestRuntime gateway(clock, limitOf(3), {}, concat("recording: {maxBytes: 1000, file: ", file, '}'));
        for (int i = 0; i < 30; ++i)
            QVERIFY(gateway.ask("GET /").isComplete);
        QTRY_VERIFY(gateway.warnings.find("reached its size") != std::string::npos);
        const std::string bytes = must(readFile(file));
        QVERIFY(bytes.size() <= 1000);

        const PolicyFile policy = must(readPolicy(documentOf(limitOf(5))));
        const ReplayReport whole = must(replay({{file}}, policy, nullptr, 9));
        VERIFY_HOLDS(joined(whole.caveats, "\n"), "reached its size");
        QCOMPARE(whole.difference.value_or(ReplayReport::Difference()).newlyAllowed, 2U);
        std::uint64_t before = 0;
        for (std::size_t size = bytes.find('\n') + 1; size < bytes.size(); size += 7) {
            const std::uint64_t requests =
                must(replay({{folder.write("cut", bytes.substr(0, size))}}, policy, nullptr, 9)).requests;
            QVERIFY(requests == before || requests == before + 1);
            before = requests;
        }
        QCOMPARE(before, whole.requests);
        QCOMPARE(must(replay({{folder.write("bad", std::string(bytes).replace(500, 4, "junk"))}}, policy,
                             nullptr, 9))
                     .skipped,
                 1U);
        VERIFY_HOLDS(
            errorText(replay({{folder.write("new", "Headgate recording, version 3\n")}}, policy, nullptr, 9)),
            "format version 3 is from a newer Headgate");
    }

    void marksWhereRecordsWereDropped()
    {
        const Snapshot snapshot(must(readPolicy(documentOf(""))));
        const std::string target = '/' + std::string(100, 'a') + '/' + std::string(100, 'b');
        RequestContext context{&snapshot, {"GET", target}};
        context.identify();
        Recorder recorder;
        RecorderLane &lane = recorder.addLane();
        std::ignore = recorder.takeAndFollow(Redaction(PolicyFile()));
        for (int i = 0; i < 80000; ++i) {
            RecorderLane::Ticket ticket;
            RecorderLane::Step(&lane).addRequest(ticket, context, true, {}, {});
        }
        const std::string bytes = recorder.take();
        std::uint64_t kept = 0;
        TrafficRecord last;
        for (std::string_view rest = bytes; decodeRecord(rest, last) == Decoded::Record;)
            kept += last.kind == TrafficRecord::Kind::Request ? 1 : 0;
        QCOMPARE(last.kind, TrafficRecord::Kind::Gap);
        QCOMPARE(kept + last.size, 80000U);
    }

    void aCandidateRefusesNothingUntilItIsPromoted()
    {
        const ManualClock clock;
        TestRuntime gateway(clock, limitOf(5));
        must(answerOf<std::monostate>(
            [&](const auto &done) { gateway.runtime.tuning().setCandidate(documentOf(limitOf(2)), done); }));
        for (int i = 0; i < 4; ++i)
            QCOMPARE(gateway.ask("GET /").status, 200);
        const auto candidate = [&] {
            return must(
                answerOf<Candidate>([&](const auto &done) { gateway.runtime.tuning().readCandidate(done); }));
        };
        QCOMPARE(candidate().report.difference.value_or(ReplayReport::Difference()).newlyRejected, 2U);
        QTRY_VERIFY(!must(answerOf<std::vector<Event>>([&](const auto &done) {
                         gateway.runtime.reports().listEvents({"kind:shadow policy:api"}, done);
                     })).empty());

        for (int i = 0; i < 2; ++i) {
            const Explanation why = must(answerOf<Explanation>(
                [&](const auto &done) { gateway.runtime.tuning().explain({.address = "127.0.0.1"}, done); }));
            QVERIFY(why.isAllowed && why.limits.at(0).used == 4);
        }
        must(answerOf<std::monostate>(
            [&](const auto &done) { gateway.runtime.tuning().promoteCandidate({}, done); }));
        QCOMPARE(gateway.ask("GET /").status, 429);
        QCOMPARE(candidate().policy.kind, Node::Kind::Null);
    }
};

QTEST_GUILESS_MAIN(RecordingTest)
#include "recording_test.moc"
