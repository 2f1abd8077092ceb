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
        auto store = std::make_unique<RedisStore>(m_loop, m_config, *m_memory, m_health, m_reliefs);
        m_store = store.get();
        return store;
    }

    static Charge scoped(Charge charge, Scope scope)
    {
        charge.scope = scope;
        return charge;
    }

    /// Makes all of the decisions in one turn.
    std::vector<Outcome> applyTogether(const std::vector<std::vector<Charge>> &decisions)
    {
        std::vector<Outcome> outcomes(decisions.size());
        std::size_t answered = 0;
        for (std::size_t i = 0; i < decisions.size(); ++i) {
            const auto keep = [&, i](Outcome outcome) {
                outcomes[i] = std::move(outcome);
                ++answered;
            };
            if (std::optional<Outcome> outcome = m_store->apply(decisions[i], m_clock->now(), keep))
                keep(*std::move(outcome));
        }
        if (!QTest::qWaitFor([&] { return answered == decisions.size(); }, 30s / 1ms))
            throw std::runtime_error("the store never answered");
        return outcomes;
    }

    /// How many calls to Redis it takes to refuse the charges so many times. Each makes one MGET, and a
    /// renewal of leases none.
    std::int64_t callsToRefuse(int times, const std::vector<Charge> &charges)
    {
        const std::int64_t before = m_global.callsOf("mget");
        while (times-- > 0) {
            if (apply(charges).admitted)
                return -1;
        }
        return m_global.callsOf("mget") - before;
    }

    RedisProcess m_global;
    RedisProcess m_regional;
    ManualClock m_loopClock;
    EventLoop m_loop{m_loopClock};
    RedisConfig m_config;
    RedisHealth m_health;
    Reliefs m_reliefs;
    std::unique_ptr<MemoryStore> m_memory;
    const Clock *m_clock = nullptr;
    Store *m_store = nullptr;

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

    void theDecisionsOfOneTurnShareCallsAndAreThoseOfMemory()
    {
        std::mt19937 random(11);
        std::vector<std::vector<Charge>> decisions(600);
        for (std::vector<Charge> &charges : decisions) {
            for (std::size_t kind = 0; kind < algorithmNames.size(); ++kind) {
                if (random() % 3 != 0 && !(charges.empty() && kind + 1 == algorithmNames.size()))
                    continue;
                const auto algorithm = static_cast<Algorithm>(kind);
                Charge &charge = charges.emplace_back(
                    algorithm == Algorithm::Calendar ? quotaOf(9) : chargeOf({algorithm, 9, 2s, 7}));
                charge.counter.key = concat(random() % 12);
                charge.cost = static_cast<Count>(1 + random() % 2);
                if (algorithm == Algorithm::FixedWindow)
                    charge.ban = {3, 1h, 1min, 2, 1h, 1h};
            }
        }
        usedOf(quotaOf(9)); // Now the store knows that this is no Cluster.
        const std::int64_t callsBefore = m_global.callsOf("mget");
        const std::vector<Outcome> outcomes = applyTogether(decisions);
        QCOMPARE(m_global.callsOf("mget") - callsBefore, 3);

        const auto textOf = [](const Outcome &outcome) {
            std::string text = concat(int(outcome.admitted), outcome.fault);
            for (const Verdict &each : outcome.verdicts)
                append(text, ", ", int(each.allowed), ' ', int(each.ban), ' ', each.used, ' ',
                       each.retryIn.count());
            return text;
        };
        MemoryStore memory;
        std::vector<Outcome> expected;
        for (std::size_t i = 0; i < decisions.size(); ++i) {
            expected.push_back(memory.apply(decisions[i], m_clock->now(), {}).value_or(Outcome()));
            COMPARE_TEXT(concat(i, ": ", textOf(outcomes[i])), concat(i, ": ", textOf(expected[i])));
        }
        const auto admitted = std::ranges::count(outcomes, true, &Outcome::admitted);
        QVERIFY(admitted > 50 && admitted < 550);
    }

    void aDecisionMayHaveMoreKeysThanLuaTakesArguments()
    {
        std::vector<Charge> charges(9000);
        for (std::size_t i = 0; i < charges.size(); ++i)
            charges[i] = chargeOf({Algorithm::FixedWindow, 9, 1h}, concat(i));
        apply(charges);
        const Outcome second = apply(charges);
        COMPARE_TEXT(concat(second.verdicts.front().used, ' ', second.verdicts.back().used, second.fault),
                     "2 2");
    }

    void aKeyThatHoldsSomethingElseFailsItsOwnDecisionAlone()
    {
        const Charge sound = chargeOf({Algorithm::FixedWindow, 9, 1h});
        const Charge spoilt = chargeOf({Algorithm::Concurrency, 9});
        m_global.ask({"SET", redisKeyOf("headgate", spoilt.counter), "not a meter"});
        const std::vector<Outcome> outcomes = applyTogether({{sound}, {spoilt}, {sound}});
        VERIFY_HOLDS(outcomes[1].fault, concat(m_global.port(), ": WRONGTYPE"));
        COMPARE_TEXT(concat(outcomes[0].fault, outcomes[2].fault, outcomes[2].verdicts.at(0).used), "2");
    }

    void aFloodIsRefusedWithoutRedisForASecondAtMost()
    {
        const Charge charge = chargeOf({Algorithm::TokenBucket, 1, 1500ms, 1});
        const Charge roomy = chargeOf({Algorithm::SlidingWindow, 99, 1h});
        QVERIFY(apply({roomy, charge}).admitted);
        QCOMPARE(callsToRefuse(50, {roomy, charge}), 1);
        advance(999ms);
        QCOMPARE(callsToRefuse(50, {roomy, charge}), 0);
        QCOMPARE(apply({roomy, charge}).verdicts.at(1).retryIn, 501ms);
        advance(1ms);
        QCOMPARE(callsToRefuse(50, {roomy, charge}), 1);
        advance(500ms - 1us);
        QCOMPARE(callsToRefuse(50, {roomy, charge}), 0);
        advance(1us);
        QVERIFY(apply({roomy, charge}).admitted);
    }

    void aFloodThatMemoryRefusesOrABanStopsIsSparedToo()
    {
        const Charge own = scoped(chargeOf({Algorithm::FixedWindow, 0, 1h}), Scope::Node);
        Charge shared = chargeOf({Algorithm::SlidingWindow, 1, 1h});
        QCOMPARE(callsToRefuse(50, {own, shared}), 1);

        shared.ban = {5, 1h, 1min, 2, 1h, 1h};
        QVERIFY(apply({shared}).admitted);
        QCOMPARE(callsToRefuse(50, {shared}), 6);
    }

    void aRefusalThatCostsOrMayEndAtAnyTimeIsAlwaysAskedFor()
    {
        std::vector charges{chargeOf({Algorithm::FixedWindow, 1, 1h}),
                            chargeOf({Algorithm::SlidingWindow, 1, 1h}),
                            chargeOf({Algorithm::Concurrency, 1})};
        charges[0].refusalCost = 1;
        charges[1].isProvisional = true;
        const Outcome held = apply(charges);
        for (const Charge &charge : charges)
            QCOMPARE(callsToRefuse(5, {charge}), 5);
    }

    void aFloodOverTwoPlacesChargesNeither()
    {
        const Charge roomy = chargeOf({Algorithm::SlidingWindow, 99, 1h});
        const Charge full = scoped(chargeOf({Algorithm::FixedWindow, 1, 1h}), Scope::Region);
        QCOMPARE(admittedOf(1, full), 1);
        QVERIFY(!apply({roomy, full}).admitted);
        QCOMPARE(usedOf(roomy), 0);
        QCOMPARE(callsToRefuse(50, {roomy, full}), 1);
    }

    void aRefundEndsTheRefusalsOfItsKeyOnEveryThread()
    {
        const Charge charge = chargeOf({Algorithm::FixedWindow, 1, 1h});
        RedisStore other(m_loop, m_config, *m_memory, m_health, m_reliefs);
        Reservations reserved = reserve(charge, 1);
        QCOMPARE(admittedOf(3, charge), 0);
        other.adjust(reserved.all().at(0), -1, m_clock->now());
        settle(reserved, 1);
        QTRY_COMPARE(usedOf(charge), 0);
        QCOMPARE(admittedOf(3, charge), 1);
    }

    void aFullRedisStillRefusesBesideWhatItCannotCount()
    {
        const Charge spent = chargeOf({Algorithm::FixedWindow, 1, 1h}, "spent");
        const Charge fresh = chargeOf(spent.quota, "fresh");
        QCOMPARE(admittedOf(1, spent), 1);
        m_global.ask({"CONFIG", "SET", "maxmemory", "1"});
        const std::vector<Outcome> outcomes = applyTogether({{fresh}, {spent}, {fresh}});
        m_global.ask({"CONFIG", "SET", "maxmemory", "0"});
        VERIFY_HOLDS(outcomes[0].fault, ": OOM");
        QVERIFY(!outcomes[1].admitted && outcomes[1].fault.empty());
        VERIFY_HOLDS(outcomes[2].fault, ": OOM");
    }

    void aRefusalIsForgottenAtAChange()
    {
        Charge charge = chargeOf({Algorithm::FixedWindow, 1, 1h});
        QCOMPARE(admittedOf(3, charge), 1);
        m_store->forget(charge);
        QCOMPARE(admittedOf(3, charge), 1);

        m_global.ask({"FLUSHALL"});
        QCOMPARE(admittedOf(3, charge), 0);
        m_reliefs.noteForAll();
        QCOMPARE(admittedOf(3, charge), 1);

        charge.quota.limit = 2;
        QCOMPARE(admittedOf(3, charge), 1);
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
        m_global.ask({"SET", redisKeyOf("headgate", charge.counter), "not a meter"});
        VERIFY_HOLDS(apply({charge}).fault, "data string too short");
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
