// The rules of every store, on a real redis-server, and what only this store has to get right.
#include "core/base/text.h"
#include "core/limits/limiter/calendar_usage.h"
#include "core/limits/limiter/memory_store.h"
#include "core/limits/redis/meter_script.h"
#include "core/limits/redis/redis_store.h"
#include "core/proxy/net/event_loop.h"
#include "tests/harness/redis_process.h"
#include "tests/support/store_suite.h"
#include "tests/support/text_rows.h"

#include <random>

using namespace headgate;

class RedisStoreTest : public StoreSuite {
    Q_OBJECT

    std::unique_ptr<Store> makeStore(const Clock &clock) override
    {
        for (const RedisProcess *redis : {&m_global, &m_regional})
            redis->ask({"FLUSHALL"});
        m_config = must(RedisConfig::from({.url = must(RedisUrl::parse(m_global.url())),
                                           .regionalUrl = must(RedisUrl::parse(m_regional.url())),
                                           .timeout = 30s}));
        m_config.usesCallersTime = true;
        m_memory = std::make_unique<MemoryStore>();
        m_clock = &clock;
        return std::make_unique<RedisStore>(m_loop, m_config, *m_memory, m_health);
    }

    static Charge scoped(Charge charge, Scope scope)
    {
        charge.scope = scope;
        return charge;
    }

    RedisProcess m_global;
    RedisProcess m_regional;
    ManualClock m_loopClock;
    EventLoop m_loop{m_loopClock};
    RedisConfig m_config;
    RedisHealth m_health;
    std::unique_ptr<MemoryStore> m_memory;
    const Clock *m_clock = nullptr;

private Q_SLOTS:
    void agreesWithMemoryWhereDoublesWouldRound()
    {
        std::mt19937_64 random(7);
        MemoryStore memory;
        for (int round = 0; round < 400; ++round) {
            const Count limit = highestLimit - 11 - round / 40 * 99999999977;
            Charge charge =
                chargeOf({Algorithm::TokenBucket, limit, 400 * 24h + 7us, limit}, concat(round / 40));
            charge.cost = static_cast<Count>(random() % (limit / 3));
            advance(Duration(random() % Duration(40 * 24h).count()));
            const Verdict here = verdictOn(charge);
            const Verdict there =
                memory.apply({&charge, 1}, m_clock->now(), {}).value_or(Outcome()).verdicts.at(0);
            COMPARE_TEXT(concat(int(here.allowed), ' ', here.used, ' ', here.resetIn.count(), ' ',
                                here.retryIn.count()),
                         concat(int(there.allowed), ' ', there.used, ' ', there.resetIn.count(), ' ',
                                there.retryIn.count()));
        }
    }

    void aRefusalInOnePlaceIsRefundedInTheOthers()
    {
        using enum Algorithm;
        int round = 0;
        for (const Algorithm algorithm : {FixedWindow, SlidingWindow, TokenBucket, Decay, Concurrency}) {
            for (const auto &[roomy, full] : {std::pair(Scope::Global, Scope::Region),
                                              {Scope::Node, Scope::Global},
                                              {Scope::Region, Scope::Node}}) {
                const Charge wide = scoped(chargeOf({algorithm, 9, 1s, 9}, concat("wide", ++round)), roomy);
                const Charge narrow = scoped(chargeOf({FixedWindow, 1, 1h}, concat("narrow", round)), full);
                const Outcome first = apply({wide, narrow});
                QVERIFY(first.admitted && !apply({wide, narrow}).admitted);
                QCOMPARE(usedOf(wide), 1);
            }
        }
    }

    void aRefundedQuotaLeavesNothingInItsReport()
    {
        const Charge narrow = scoped(chargeOf({Algorithm::FixedWindow, 2, 1h}), Scope::Region);
        Charge watched = quotaOf(1);
        watched.mode = Charge::Mode::Shadow;
        watched.counter.key = "watched";
        for (int round = 0; round < 5; ++round)
            QCOMPARE(apply({quotaOf(9), watched, narrow}).admitted, round < 2);
        QCOMPARE(usedOf(quotaOf(9)), 2);
        QCOMPARE(usedOf(watched), 1);
        for (const Counter &counter : {quotaOf(9).counter, watched.counter})
            COMPARE_TEXT(m_global.ask({"HGET", redisKeyOf("headgate", counter),
                                       concat(watched.period.day.time_since_epoch().count())}),
                         "2");
    }

    void aQuotaKeepsItsLastDays()
    {
        for (int day = 0; day < 450; ++day, advance(24h))
            apply({quotaOf(unlimited)});
        COMPARE_TEXT(m_global.ask({"HLEN", redisKeyOf("headgate", quotaOf(1).counter)}),
                     concat(daysOfUsageKept + 3));
    }

    void aForgottenScriptIsSentAgainAndCounted()
    {
        const Charge charge = chargeOf({Algorithm::FixedWindow, 9, 1h});
        apply({charge});
        m_global.ask({"SCRIPT", "FLUSH"});
        const Outcome outcome = apply({charge});
        COMPARE_TEXT(concat(outcome.verdicts[0].used, ' ', outcome.retries, outcome.fault), "2 1");
    }

    void anErrorIsAFaultThatEachChargeMeetsInItsOwnWay()
    {
        Charge charge = chargeOf({Algorithm::FixedWindow, 2, 1h});
        m_global.ask({"HSET", redisKeyOf("headgate", charge.counter), "not", "a meter"});
        VERIFY_HOLDS(apply({charge}).fault, "WRONGTYPE");
        for (const auto &[onFault, admitted] :
             {std::pair(OnFault::Allow, 5), {OnFault::Local, 2}, {OnFault::Refuse, 0}}) {
            charge.onFault = onFault;
            QCOMPARE(admittedOf(5, charge), admitted);
        }
    }

    void readsAUrl_data()
    {
        addTextRows({{"redis://host", "redis://host:6379 "},
                     {"REDIS://:p%40ss@[::1]:1,b/3", "redis://[::1]:1,b:6379/3 p@ss"},
                     {"rediss+sentinel://ann:a@b/c@s/main/2", "rediss+sentinel://ann:@s:26379/main/2 a@b/c"},
                     {"valkey://p%40ss@host", "redis://host:6379 p@ss"},
                     {"host:6379", "starts with"},
                     {"redis://:hush@", "HOST"},
                     {"redis://h/x?password=hush", "number"},
                     {"redis+sentinel://s", "master's name"}});
    }
    void readsAUrl()
    {
        const Result<RedisUrl> url = RedisUrl::parse(rowInput());
        VERIFY_HOLDS(url ? url->text() + ' ' + url->password : errorText(url), rowExpected());
        QVERIFY(errorText(url).find("hush") == std::string::npos);
    }
};

QTEST_GUILESS_MAIN(RedisStoreTest)

#include "redis_store_test.moc"
