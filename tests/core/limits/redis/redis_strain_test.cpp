// A Redis that is slow, gone or the wrong one, on a clock that the test moves.
#include "core/base/text.h"
#include "core/limits/limiter/memory_store.h"
#include "core/limits/redis/lease_keeper.h"
#include "core/limits/redis/meter_script.h"
#include "core/limits/redis/redis_store.h"
#include "core/proxy/net/event_loop.h"
#include "tests/harness/fake_upstream.h"
#include "tests/harness/redis_process.h"
#include "tests/support/manual_clock.h"
#include "tests/support/testing.h"

#include <csignal>
#include <future>

using namespace headgate;

namespace {

constexpr Duration timeout = 250ms;

void waitFor(const std::function<bool()> &isDone)
{
    if (!QTest::qWaitFor(isDone, testTimeout / 1ms))
        throw std::runtime_error("it never came true");
}

RedisConfig configFor(const std::string &url, Duration wait = timeout)
{
    return must(RedisConfig::from({.url = must(RedisUrl::parse(url)), .timeout = wait}));
}

/// Time that passes with each look at the clock, so that a deadline can fall between any two of them.
class CreepingClock final : public Clock {
public:
    [[nodiscard]] Instant now() const override { return m_now += step; }
    [[nodiscard]] WallTime wallTime() const override { return {}; }

    Duration step{};

private:
    mutable Instant m_now{1h};
};

struct Gateway {
    explicit Gateway(RedisConfig chosen) : config(std::move(chosen)) {}

    std::shared_ptr<std::optional<Outcome>> begin(const Charge &charge)
    {
        auto outcome = std::make_shared<std::optional<Outcome>>();
        const auto keep = [outcome](Outcome late) { outcome->emplace(std::move(late)); };
        if (std::optional<Outcome> now = store.apply({&charge, 1}, clock.now(), keep))
            keep(*std::move(now));
        return outcome;
    }
    Outcome apply(const Charge &charge)
    {
        const auto outcome = begin(charge);
        waitFor([&] { return outcome->has_value(); });
        return std::move(*outcome).value_or(Outcome());
    }
    [[nodiscard]] std::string health() const { return errorText(board.overall().value_or(Error{"unknown"})); }
    /// Lets time pass, but only while no call can be under way for long.
    void waitForHealth(std::string_view wanted)
    {
        for (int step = 0; step < 3000 && health().find(wanted) == std::string::npos; ++step) {
            QTest::qWait(10);
            clock.advance(step < 200 ? 10ms : 2ms);
        }
        VERIFY_HOLDS(health(), wanted);
    }

    ManualClock clock;
    EventLoop loop{clock};
    RedisConfig config;
    MemoryStore memory;
    RedisHealth board;
    Reliefs reliefs;
    RedisStore store{loop, config, memory, board, reliefs};
};

Charge slotOf(std::string key, Count limit)
{
    return {.counter = {1, std::move(key)}, .quota = {Algorithm::Concurrency, limit}};
}

Count usedOf(Gateway &node, Charge charge)
{
    charge.mode = Charge::Mode::Observe;
    const Verdict verdict = node.apply(charge).verdicts.at(0);
    return verdict.isKnown ? verdict.used : -1;
}

} // namespace

class RedisStrainTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void eachCallerIsToldOnceWhereverTheDeadlineFalls()
    {
        static const RedisClient::Script script("return 'ran'");
        RedisProcess redis;
        const RedisServer server = configFor(redis.url()).global.value_or(RedisServer());
        for (const bool isConnected : {false, true}) {
            for (const bool isScriptKnown : {false, true}) {
                for (const Duration step : {7ms, 23ms, 49ms, 63ms, 84ms, 124ms, 125ms, 250ms}) {
                    CreepingClock clock;
                    EventLoop loop(clock);
                    RedisClient client(loop, server);
                    redis.ask(isScriptKnown ? Arguments{"SCRIPT", "LOAD", script.source}
                                            : Arguments{"SCRIPT", "FLUSH"});
                    waitFor([&] { return !isConnected || client.health(); });
                    if (isScriptKnown)
                        redis.signal(SIGSTOP);
                    std::array<int, 6> told{};
                    clock.step = step;
                    for (int &times : told)
                        client.run(script, {"key"}, {}, [&times](const auto & /*reply*/) { ++times; });
                    waitFor([&] { return !contains(told, 0); });

                    // Then the late answers come, and behind them that of a new call.
                    clock.step = {};
                    redis.signal(SIGCONT);
                    bool hasRun = false;
                    bool isAsking = false;
                    waitFor([&] {
                        clock.step = client.knownFault("key") ? 1ms : 0ms;
                        if (!client.knownFault("key") && !std::exchange(isAsking, true))
                            client.run(script, {"key"}, {}, [&](const auto &reply) {
                                hasRun = hasRun || reply;
                                isAsking = false;
                            });
                        return hasRun;
                    });
                    QCOMPARE(std::count(told.begin(), told.end(), 1), std::ssize(told));
                }
            }
        }
    }

    void whatATimedOutCallTookIsGivenBack()
    {
        RedisProcess redis;
        Gateway node(configFor(redis.url()));
        Charge slot = slotOf("slot", 40);
        Charge passed{.counter = {2, "passed"}, .quota = {Algorithm::FixedWindow, 9, 1h}};
        Charge refused{.counter = {2, "refused"}, .quota = passed.quota, .onFault = OnFault::Refuse};
        const Outcome heldBefore = node.apply(slot);
        Outcome leftDuring = node.apply(slot);

        redis.signal(SIGSTOP);
        std::vector calls{node.begin(passed), node.begin(refused), node.begin(slot), node.begin(slot)};
        slot.onFault = OnFault::Refuse;
        calls.push_back(node.begin(slot));
        node.clock.advance(timeout - 1ms);
        node.waitForHealth("no answer within 250ms");
        for (const auto &call : calls)
            VERIFY_HOLDS(call->has_value() ? (*call)->fault : "", "no answer");
        calls.at(2)->reset();
        leftDuring.slots.releaseAll();

        redis.signal(SIGCONT);
        node.waitForHealth("ok");
        QCOMPARE(usedOf(node, slot), 2);
        QCOMPARE(usedOf(node, passed), 1);
        QCOMPARE(usedOf(node, refused), 0);
    }

    void aFreedSlotThatAnOldSnapshotBringsBackIsFreedAgain()
    {
        const RedisProcess redis;
        Gateway node(configFor(redis.url(), 30s));
        waitFor([&] { return node.health() == "ok"; });
        const Charge slot = slotOf("slot", 1);
        const std::string key = redisKeyOf(node.config.prefix, slot.counter);
        Outcome held = node.apply(slot);
        COMPARE_TEXT(redis.ask({"COPY", key, "snapshot"}), "1");
        redis.ask({"PERSIST", "snapshot"});
        held.slots.releaseAll();
        QCOMPARE(usedOf(node, slot), 0);
        node.clock.advance(12s);
        node.board.report(&node.store, std::nullopt);
        waitFor([&] { return node.health() == "ok"; }); // The store has seen the new time.

        COMPARE_TEXT(redis.ask({"RENAME", "snapshot", key}), "OK");
        redis.ask({"CLIENT", "KILL", "TYPE", "normal"});
        waitFor([&] {
            node.clock.advance(10ms);
            return redis.ask({"EXISTS", key}) == "0";
        });
    }

    void leasesAreRenewedInBatchesSpreadOverTheirPeriod()
    {
        constexpr int tenants = 2000;
        const RedisProcess redis;
        Gateway node(configFor(redis.url(), 30s));
        waitFor([&] { return node.health() == "ok"; });
        std::vector<std::shared_ptr<std::optional<Outcome>>> held;
        held.reserve(tenants);
        for (int tenant = 0; tenant < tenants; ++tenant)
            held.push_back(node.begin(slotOf(concat(tenant), 1)));
        QCOMPARE(usedOf(node, slotOf("0", 1)), 1);
        waitFor([&] { return held.back()->has_value(); });
        redis.ask({"CONFIG", "RESETSTAT"});

        for (int fifth = 1; fifth <= 5; ++fifth) {
            node.clock.advance(LeaseKeeper::renewalPeriod / 5);
            waitFor(
                [&] { return redis.callsOf("zadd") >= (fifth == 5 ? tenants : fifth * tenants / 5 - 100); });
            QCOMPARE_LE(redis.callsOf("zadd"), fifth * tenants / 5 + 100);
        }
        QCOMPARE_LE(redis.callsOf("evalsha"), 110);
    }

    void aReplicaIsLeftForTheNextAddressOfAFreshLookUp()
    {
        const RedisProcess first;
        const RedisProcess second("127.0.0.2", first.port());
        const RedisProcess third("127.0.0.3", first.port());
        const auto addresses = std::make_shared<std::atomic<int>>(2);
        RedisConfig config = configFor(concat("redis://cache.test:", first.port()));
        RedisServer server = config.global.value_or(RedisServer());
        server.timeout = 30s;
        server.lookUp = [addresses](const std::string & /*name*/) -> Result<std::vector<std::string>> {
            return *addresses == 2 ? std::vector<std::string>{"127.0.0.1", "127.0.0.2"}
                                   : std::vector<std::string>{"127.0.0.3"};
        };
        config.global = server;
        Gateway node(config);
        const Charge charge{.counter = {1, "key"}, .quota = {Algorithm::FixedWindow, 9, 1h}};
        const Arguments demotion{"REPLICAOF", "127.0.0.1", concat(freePort())};
        for (const auto &[master, next] : {std::pair(&first, &second), std::pair(&second, &third)}) {
            COMPARE_TEXT(node.apply(charge).fault, "");
            COMPARE_TEXT(master->ask({"DBSIZE"}), "1");
            master->ask(demotion);
            VERIFY_HOLDS(node.apply(charge).fault, "READONLY");
            node.waitForHealth("READONLY");
            node.waitForHealth("ok");
            COMPARE_TEXT(node.apply(charge).fault, "");
            COMPARE_TEXT(next->ask({"DBSIZE"}), "1");
            *addresses = 1;
        }
    }

    void theErrorOfARedis6ReplicaEndsTheLinkToo()
    {
        const RedisProcess redis;
        ManualClock clock;
        EventLoop loop(clock);
        const RedisServer server = configFor(redis.url()).global.value_or(RedisServer());
        RedisNode node(loop, server, server.url.hosts.front(), RedisLink::Peer::Server);
        node.noteError("WRONGTYPE Operation against a key holding the wrong kind of value");
        QVERIFY(!node.knownFault());
        node.noteError(
            "ERR Error running script (call to f_1): @user_script:1: @user_script: 1: -READONLY You "
            "can't write against a read only replica.");
        VERIFY_HOLDS(node.knownFault().value_or(Error()).message, ": READONLY You");
        COMPARE_TEXT(node.noteError("OOM not allowed. script: 9edf, on @user_script:1.").message,
                     concat("Redis at ", node.address().text(), ": OOM not allowed"));
    }

    void aNameWhoseFirstAddressRefusesOrThatIsSlowToLookUpIsReachedAtTheStart()
    {
        const RedisProcess redis("127.0.0.2");
        RedisConfig config = configFor(concat("redis://cache.test:", redis.port()));
        RedisServer server = config.global.value_or(RedisServer());
        const auto lookUps = std::make_shared<std::atomic<int>>(0);
        std::promise<void> gate;
        server.lookUp = [lookUps, opened = gate.get_future().share()](const std::string & /*name*/) {
            ++*lookUps;
            opened.wait();
            return Result(std::vector<std::string>{"127.0.0.1", "127.0.0.2"});
        };
        config.global = server;
        Gateway node(config);
        node.clock.advance(6s);
        node.waitForHealth("its name is not found");
        QTRY_COMPARE(lookUps->load(), 1);
        gate.set_value();
        node.waitForHealth("ok");
    }

    void aRefusalInMemoryStandsThoughItsMeterEmptiesWhileRedisIsAsked()
    {
        const RedisProcess redis;
        Gateway node(configFor(redis.url()));
        std::array charges{slotOf("here", 1), slotOf("everywhere", 9)};
        charges[0].scope = Scope::Node;
        Outcome holder = node.apply(charges[0]);
        std::optional<Outcome> outcome;
        node.store.apply(charges, node.clock.now(), [&](Outcome late) { outcome = std::move(late); });
        holder.slots.releaseAll();
        waitFor([&] { return outcome.has_value(); });
        QVERIFY(outcome && !outcome->admitted && !outcome->verdicts.at(0).allowed);
        QCOMPARE(usedOf(node, charges[0]) + usedOf(node, charges[1]), 0);
    }
};

QTEST_GUILESS_MAIN(RedisStrainTest)
#include "redis_strain_test.moc"
