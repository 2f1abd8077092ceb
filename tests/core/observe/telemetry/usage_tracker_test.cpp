// What watching many quiet counters costs the store, and that the charts stay right.
#include "core/config/document/yaml.h"
#include "core/config/policy/policy_reader.h"
#include "core/limits/limiter/memory_store.h"
#include "core/observe/telemetry/usage_tracker.h"
#include "tests/support/manual_clock.h"
#include "tests/support/testing.h"

using namespace headgate;

namespace {

struct CountingStore final : Store {
    std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                 const OnLateOutcome &late) override
    {
        reads += charges.size();
        return memory.apply(charges, now, late);
    }
    void adjust(const Receipt &receipt, Count change, Instant now) override
    {
        memory.adjust(receipt, change, now);
    }
    void forget(const Charge &charge) override { memory.forget(charge); }
    void keep(std::uint64_t space, Duration time, Instant now) override { memory.keep(space, time, now); }
    void release(const Slot &slot) override { memory.release(slot); }

    MemoryStore memory;
    std::size_t reads = 0;
};

} // namespace

class UsageTrackerTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void quietCountersAreReadAFewAtATimeAndTheFullestStayOnTop()
    {
        constexpr int keys = 12'000;
        const auto snapshot = std::make_shared<const Snapshot>(must(readPolicy(must(
            readYaml("version: 1\npolicies: {p: {algorithm: fixed-window, limit: 20000, window: 1h}}")))));
        const Policy &policy = snapshot->file().policies[0];
        const auto chargeOf = [&](int key) {
            return Charge{{snapshot->spaceOf(policy), concat(key)}, policy.quota, key};
        };
        CountingStore store;
        const ManualClock clock;
        UsageTracker tracker(store, clock);
        tracker.setSnapshot(snapshot);
        Instant now(1h);
        for (int key = 1; key <= keys; ++key) {
            const Charge charge = chargeOf(key);
            store.memory.apply({&charge, 1}, now, {});
            tracker.watch({{.counter = charge.counter, .address = charge.counter.key, .reading = {key}}},
                          now);
        }
        const auto topAfter = [&](Duration time) {
            store.reads = 0;
            tracker.refresh(now += time);
            return tracker.sample(2, {}).at("addresses").at(0).name;
        };
        COMPARE_TEXT(topAfter(1s), "12000");
        COMPARE_TEXT(topAfter(1s), "12000");
        QCOMPARE_LT(store.reads, 6200U);
        topAfter(1min);
        COMPARE_TEXT(topAfter(1s), "12000");
        QCOMPARE_LT(store.reads, 3200U);
        store.forget(chargeOf(keys));
        COMPARE_TEXT(topAfter(1s), "11999");

        topAfter(1h);
        for (int second = 0; second < 12; ++second)
            tracker.refresh(now += 1s);
        QCOMPARE(tracker.keys({}, {}).total, 0U);
    }
};

QTEST_GUILESS_MAIN(UsageTrackerTest)

#include "usage_tracker_test.moc"
