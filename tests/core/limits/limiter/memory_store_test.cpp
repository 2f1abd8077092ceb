// The memory store: the rules of every store, then its cap on keys and its threads.
#include "core/base/text.h"
#include "core/limits/limiter/memory_store.h"
#include "tests/support/store_suite.h"
#include "tests/support/testing.h"

#include <thread>

using namespace headgate;

namespace {

constexpr Instant start(1000s);

bool admits(MemoryStore &store, const std::vector<Charge> &charges, Instant now = start)
{
    const std::optional<Outcome> outcome = store.apply(charges, now, {});
    return outcome && outcome->admitted;
}

} // namespace

class MemoryStoreTest : public StoreSuite {
    Q_OBJECT

    std::unique_ptr<Store> makeStore(const Clock & /*clock*/) override
    {
        return std::make_unique<MemoryStore>();
    }

private Q_SLOTS:
    void aFloodOfKeysNeverResetsALimitedOne()
    {
        for (const Algorithm algorithm :
             {Algorithm::FixedWindow, Algorithm::SlidingWindow, Algorithm::TokenBucket}) {
            MemoryStore store(1024);
            const Quota quota{algorithm, 1, 1h, 1};
            QVERIFY(admits(store, {chargeOf(quota)}));
            QVERIFY(!admits(store, {chargeOf(quota)}));
            for (int i = 0; i < 20'000; ++i)
                QVERIFY(admits(store, {chargeOf(quota, concat(i))}, start + i * 1ms));
            QVERIFY(!admits(store, {chargeOf(quota)}, start + 20s));
            QCOMPARE_LE(store.statistics().keys, 1024U);
            QCOMPARE(store.statistics().keys + store.statistics().evicted, 20'001U);
        }
    }

    void theEmptiestKeysGiveWayFirst()
    {
        MemoryStore store(1024);
        Charge heavy = chargeOf({Algorithm::FixedWindow, 10, 1h});
        heavy.cost = 6;
        QVERIFY(admits(store, {heavy}));
        for (int i = 0; i < 5000; ++i)
            QVERIFY(admits(store, {chargeOf(heavy.quota, concat(i))}));
        QVERIFY(!admits(store, {heavy}));
    }

    void aStoreFullOfLimitedKeysLetsNewcomersThroughAndSaysSo()
    {
        MemoryStore store(64);
        std::uint64_t unrefused = 0;
        for (int i = 0; i < 3000; ++i) {
            const Charge charge = chargeOf({Algorithm::FixedWindow, 1, 1h}, concat(i));
            QVERIFY(admits(store, {charge}));
            unrefused += admits(store, {charge}) ? 1 : 0;
        }
        QCOMPARE(unrefused, 3000U - 64);
        QCOMPARE(store.statistics().untracked, 2 * unrefused);
        QCOMPARE(store.statistics().evicted, 0U);
    }

    void aSweepFreesIdleKeysOnly()
    {
        MemoryStore store;
        for (int i = 0; i < 100; ++i)
            QVERIFY(
                admits(store, {chargeOf({Algorithm::SlidingWindow, 1, i < 30 ? 60001ms : 60s}, concat(i))}));
        for (int shard = 0; shard < 64; ++shard)
            store.sweepNextShard(start + 60s);
        QCOMPARE(store.statistics().keys, 30U);
    }

    void threadsShareLimitsExactly()
    {
        MemoryStore store;
        const Charge narrow = chargeOf({Algorithm::SlidingWindow, 10'000, 1h});
        const Charge wide = chargeOf({Algorithm::FixedWindow, 15'000, 1h});
        const Charge slot = chargeOf({Algorithm::Concurrency, 4});
        std::atomic<int> admitted = 0;
        std::vector<std::jthread> threads(4);
        for (std::size_t i = 0; i < threads.size(); ++i) {
            // Opposite orders would deadlock a store that locked in the order given.
            threads[i] = std::jthread([&, charges = i % 2 == 0 ? std::vector{narrow, slot, wide}
                                                               : std::vector{wide, slot, narrow}] {
                for (int request = 0; request < 5000; ++request)
                    admitted += admits(store, charges) ? 1 : 0;
            });
        }
        threads.clear();
        QCOMPARE(admitted.load(), 10'000);
        QCOMPARE(store.statistics().keys, 2U);
        admitted = 0;
        for (int request = 0; request < 6000; ++request)
            admitted += admits(store, {wide}) ? 1 : 0;
        QCOMPARE(admitted.load(), 5000);
    }
};

QTEST_GUILESS_MAIN(MemoryStoreTest)
#include "memory_store_test.moc"
