// A change of the policy, or a key action, reaches every node on a Redis and outlives a restart.
#include "tests/harness/redis_process.h"
#include "tests/harness/test_runtime.h"
#include "tests/support/manual_clock.h"

using namespace headgate;

namespace {

std::string limitOf(int limit)
{
    return concat("policies: {api: {algorithm: sliding-window, window: 1h, limit: ", limit,
                  "}}\nroutes: [{path: /*, policies: api}]");
}

std::string limitIn(Control &control)
{
    return must(answerOf<VersionedPolicy>([&](auto done) { control.readPolicy(done); }))
        .policy["policies"]["api"]["limit"]
        .text;
}

void apply(Control &control, int limit)
{
    must(answerOf<std::monostate>([&](auto done) { control.applyPolicy(documentOf(limitOf(limit)), done); }));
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
        must(answerOf<KeyAction>([&](auto done) {
            second.runtime.takeAction({KeyAction::Kind::Block, "", "127.0.0.1"}, done);
        }));
        QTRY_COMPARE(first.ask("GET /").status, 403);

        redis.ask({"FLUSHALL"});
        QTRY_COMPARE(redis.ask({"EXISTS", "headgate:1:{shared}policy", "headgate:1:{shared}actions"}), "2");
        TestRuntime withTheSameFile(m_clock, limitOf(5), {}, settings);
        COMPARE_TEXT(limitIn(withTheSameFile.runtime), "7");
        QCOMPARE(withTheSameFile.ask("GET /").status, 403);
        TestRuntime withAnotherFile(m_clock, limitOf(6), {}, settings);
        COMPARE_TEXT(limitIn(withAnotherFile.runtime), "6");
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
                [&](auto done) { runtime->start(settings, documentOf(limitOf(limit)), done); }));
            return runtime;
        };
        apply(*startedWith(5), 7);
        COMPARE_TEXT(limitIn(*startedWith(5)), "7");
        COMPARE_TEXT(limitIn(*startedWith(6)), "6");
    }

    void aStaleVersionReplacesNothing()
    {
        TestRuntime gateway(m_clock, limitOf(5));
        const std::string version =
            must(answerOf<VersionedPolicy>([&](auto done) { gateway.runtime.readPolicy(done); })).version;
        const auto replace = [&](int limit) {
            return answerOf<VersionedPolicy>([&](auto done) {
                gateway.runtime.replacePolicy({version, documentOf(limitOf(limit))}, done);
            });
        };
        must(replace(6));
        VERIFY_HOLDS(errorText(replace(7)), "someone else");
        COMPARE_TEXT(limitIn(gateway.runtime), "6");
    }
};

QTEST_GUILESS_MAIN(SharedPolicyTest)
#include "shared_policy_test.moc"
