// A change of the policy, or a key action, reaches every node on a Redis and outlives a restart.
#include "tests/harness/redis_process.h"
#include "tests/harness/test_runtime.h"
#include "tests/support/manual_clock.h"

#include <csignal>

using namespace headgate;

namespace {

std::string limitOf(int limit)
{
    return concat("policies: {api: {algorithm: sliding-window, window: 1h, limit: ", limit,
                  "}}\nroutes: [{path: /*, policies: api}]");
}

std::string limitIn(Control &control)
{
    return must(answerOf<VersionedPolicy>([&](const auto &done) { control.policy().readPolicy(done); }))
        .policy["policies"]["api"]["limit"]
        .text;
}

void apply(Control &control, int limit)
{
    must(answerOf<std::monostate>(
        [&](const auto &done) { control.policy().applyPolicy(documentOf(limitOf(limit)), {}, done); }));
}

} // namespace

class SharedPolicyTest : public QObject {
    Q_OBJECT

    ManualClock m_clock;

private Q_SLOTS:
    void everyNodeFollowsOne()
    {
        const RedisProcess redis;
        const std::string settings = concat("redis: {timeout: 30s, url: '", redis.url(), "'}");
        TestRuntime first(m_clock, limitOf(5), {}, settings);
        TestRuntime second(m_clock, limitOf(5), {}, settings);
        apply(first.runtime, 7);
        QTRY_COMPARE(second.ask("GET /").header("X-RateLimit-Limit"), "7");
        must(answerOf<KeyAction>([&](const auto &done) {
            second.runtime.actions().takeAction({KeyAction::Kind::Block, "", "127.0.0.1"}, done);
        }));
        QTRY_COMPARE(first.ask("GET /").status, 403);

        redis.ask({"FLUSHALL"});
        QTRY_COMPARE(redis.ask({"EXISTS", "headgate:1:{shared}policy", "headgate:1:{shared}actions:2"}), "2");
        QTRY_COMPARE(redis.ask({"HEXISTS", "headgate:1:{shared}actions:2", "limit  127.0.0.1"}), "1");
        TestRuntime withTheSameFile(m_clock, limitOf(5), {}, settings);
        COMPARE_TEXT(limitIn(withTheSameFile.runtime), "7");
        QCOMPARE(withTheSameFile.ask("GET /").status, 403);
        TestRuntime withAnotherFile(m_clock, limitOf(6), {}, settings);
        COMPARE_TEXT(limitIn(withAnotherFile.runtime), "6");
    }

    void anotherNodesFileIsNoLiveChange()
    {
        const RedisProcess redis;
        const std::string settings = concat("redis: {timeout: 30s, url: '", redis.url(), "'}");
        TestRuntime first(m_clock, limitOf(5), {}, settings);
        TestRuntime second(m_clock, limitOf(5), {}, settings);
        const auto undoes = [&settings](TestRuntime &node, int limit) {
            const Node chosen = documentOf(
                concat("listen: '127.0.0.1:0'\nupstreams: {default: '", node.api.url(), "'}\n", settings));
            return must(answerOf<ReloadReport>([&](const auto &done) {
                       node.runtime.reload(chosen, documentOf(limitOf(limit)), {}, done);
                   }))
                .undidLiveChange;
        };
        QVERIFY(!undoes(first, 6));
        QTRY_COMPARE(limitIn(second.runtime), "6");
        QVERIFY(!undoes(second, 7));
        QTRY_COMPARE(limitIn(first.runtime), "7");
        apply(second.runtime, 8);
        QTRY_COMPARE(limitIn(first.runtime), "8");
        QVERIFY(undoes(first, 9));
    }

    void aStartThatFailsUndoesNoChange()
    {
        const ScratchFolder folder;
        const FakeUpstream occupant;
        const auto limitAfterStart = [&](int limit, int port, int applied = 0) -> std::string {
            Runtime runtime(m_clock, {.stateFolder = folder.path("s"), .remembersPolicy = true});
            const Node settings = documentOf(
                concat("listen: '127.0.0.1:", port, "'\nupstreams: {default: '", occupant.url(), "'}"));
            if (!answerOf<std::monostate>(
                    [&](const auto &done) { runtime.start(settings, documentOf(limitOf(limit)), done); }))
                return "failed";
            if (applied > 0)
                apply(runtime, applied);
            return limitIn(runtime);
        };
        COMPARE_TEXT(limitAfterStart(5, 0, 7), "7");
        COMPARE_TEXT(limitAfterStart(6, occupant.port()), "failed");
        COMPARE_TEXT(limitAfterStart(5, 0), "7");
    }

    void callsThatWaitForRedisAreAnsweredAtAStop()
    {
        RedisProcess redis;
        std::atomic<int> failed = 0;
        const auto count = [&failed](const auto &answer) { failed += answer ? 0 : 1; };
        {
            TestRuntime node(m_clock, limitOf(5), {},
                             concat("redis: {timeout: 30s, url: '", redis.url(), "'}"));
            QCOMPARE(node.ask("GET /").status, 200);
            redis.signal(SIGSTOP);
            Control &control = node.runtime;
            control.policy().replacePolicy({"any", documentOf(limitOf(7))}, {}, count);
            control.monitoring().listNodes(count);
            QCOMPARE(failed, 0);
        }
        redis.signal(SIGCONT);
        QCOMPARE(failed, 2);
    }

    void aChangeOutlivesARestartUntilTheFileChanges()
    {
        const ScratchFolder folder;
        const auto startedWith = [&](int limit) {
            auto runtime = std::make_unique<Runtime>(
                m_clock, Runtime::Options{.stateFolder = folder.path("s"), .remembersPolicy = true});
            const Node settings =
                documentOf("listen: '127.0.0.1:0'\nupstreams: {default: 'http://127.0.0.1:9'}");
            must(answerOf<std::monostate>(
                [&](const auto &done) { runtime->start(settings, documentOf(limitOf(limit)), done); }));
            return runtime;
        };
        apply(*startedWith(5), 7);
        COMPARE_TEXT(limitIn(*startedWith(5)), "7");
        COMPARE_TEXT(limitIn(*startedWith(6)), "6");
        COMPARE_TEXT(limitIn(*startedWith(5)), "5");
    }

    void aStaleVersionReplacesNothing()
    {
        TestRuntime gateway(m_clock, limitOf(5));
        const std::string version = must(answerOf<VersionedPolicy>([&](const auto &done) {
                                        gateway.runtime.policy().readPolicy(done);
                                    })).version;
        const auto replace = [&](int limit) {
            return answerOf<VersionedPolicy>([&](const auto &done) {
                gateway.runtime.policy().replacePolicy({version, documentOf(limitOf(limit))}, {}, done);
            });
        };
        must(replace(6));
        VERIFY_HOLDS(errorText(replace(7)), "someone else");
        COMPARE_TEXT(limitIn(gateway.runtime), "6");
    }

    void ofTwoNodesThatReplaceOneVersionOnlyOneSucceeds()
    {
        const RedisProcess redis;
        const std::string settings = concat("redis: {timeout: 30s, url: '", redis.url(), "'}");
        std::array<TestRuntime, 2> nodes{
            {{m_clock, limitOf(5), {}, settings}, {m_clock, limitOf(5), {}, settings}}};
        std::string version = must(answerOf<VersionedPolicy>([&](const auto &done) {
                                  nodes[0].runtime.policy().readPolicy(done);
                              })).version;
        for (int round = 1; round <= 10; ++round) {
            std::vector<Result<VersionedPolicy>> answers;
            for (int node = 0; node < 2; ++node)
                nodes.at(node).runtime.policy().replacePolicy(
                    {version, documentOf(limitOf(10 * round + node))}, {},
                    [&](const auto &answer) { answers.push_back(answer); });
            QTRY_COMPARE(answers.size(), 2U);
            VERIFY_HOLDS(errorText(answers[answers[0] ? 1 : 0]), "someone else");
            const VersionedPolicy winner = must(answers[answers[0] ? 0 : 1]);
            for (TestRuntime &node : nodes)
                COMPARE_TEXT(limitIn(node.runtime), winner.policy["policies"]["api"]["limit"].text);
            version = winner.version;
        }
    }

    void aPolicyThatAFailoverTookBackIsWrittenAgain()
    {
        const RedisProcess redis;
        const char *const key = "headgate:1:{shared}policy";
        TestRuntime node(m_clock, limitOf(5), {}, concat("redis: {timeout: 30s, url: '", redis.url(), "'}"));
        apply(node.runtime, 6);
        QTRY_VERIFY(!redis.ask({"GET", key}).empty());
        const std::string older = redis.ask({"GET", key});
        apply(node.runtime, 7);
        QTRY_VERIFY(redis.ask({"GET", key}) != older);
        redis.ask({"SET", key, older});
        QTRY_VERIFY(redis.ask({"GET", key}) != older);
        COMPARE_TEXT(limitIn(node.runtime), "7");
    }

    void anActionIsUndoneOnAnyNodeAndStaysUndone()
    {
        const RedisProcess redis;
        const ScratchFolder folder;
        const std::string settings = concat("redis: {timeout: 30s, url: '", redis.url(), "'}");
        TestRuntime staying(m_clock, limitOf(5), {}, settings);
        std::optional<TestRuntime> away(std::in_place, m_clock, limitOf(5), folder.path("s"), settings);
        const KeyAction block = must(answerOf<KeyAction>([&](const auto &done) {
            away->runtime.actions().takeAction({KeyAction::Kind::Block, "", "127.0.0.1"}, done);
        }));
        away.reset();
        must(answerOf<std::monostate>(
            [&](const auto &done) { staying.runtime.actions().undoAction(block.id, {}, done); }));
        away.emplace(m_clock, limitOf(5), folder.path("s"), settings);
        QCOMPARE(away->ask("GET /").status + staying.ask("GET /").status, 400);
    }

    void theActionsOfANodeThatIsNotUpgradedAreFollowed()
    {
        const RedisProcess redis;
        const TestRuntime node(m_clock, limitOf(9999), {},
                               concat("redis: {timeout: 30s, url: '", redis.url(), "'}"));
        const auto share = [&redis](char stamp, std::string_view actions) {
            redis.ask({"SET", "headgate:1:{shared}actions",
                       concat(std::string(32, stamp), "{\"version\":1,\"actions\":[", actions, "]}")});
        };
        share('a', "{\"id\":1798183797082131,\"kind\":\"block\",\"key\":\"127.0.0.1\"}");
        QTRY_COMPARE(node.ask("GET /").status, 403);
        share('b', "");
        QTRY_COMPARE(node.ask("GET /").status, 200);
    }

    void aChangeThatRedisMissedIsSharedAfterARestartUnlessALaterOneWas()
    {
        for (const bool isOvertaken : {false, true}) {
            const RedisProcess redis;
            const ScratchFolder folder;
            const std::string settings = concat("redis: {timeout: 30s, url: '", redis.url(), "'}");
            const auto started = [&] {
                auto runtime = std::make_unique<Runtime>(
                    m_clock, Runtime::Options{.stateFolder = folder.path("s"), .remembersPolicy = true});
                const Node chosen = documentOf(
                    "listen: '127.0.0.1:0'\nupstreams: {default: 'http://127.0.0.1:9'}\n" + settings);
                must(answerOf<std::monostate>(
                    [&](const auto &done) { runtime->start(chosen, documentOf(limitOf(5)), done); }));
                return runtime;
            };
            redis.ask({"CONFIG", "SET", "maxmemory", "1"});
            apply(*started(), 7);
            m_clock.advance(1s);
            TestRuntime other(m_clock, limitOf(5), {}, settings);
            redis.ask({"CONFIG", "SET", "maxmemory", "0"});
            if (isOvertaken)
                apply(other.runtime, 8);
            const std::unique_ptr<Runtime> restarted = started();
            QTRY_COMPARE(limitIn(*restarted) + limitIn(other.runtime), isOvertaken ? "88" : "77");
        }
    }
};

QTEST_GUILESS_MAIN(SharedPolicyTest)
#include "shared_policy_test.moc"
