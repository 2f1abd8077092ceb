// Counts that outlast a process, in real files: after a stop, a crash, a full disk and damage.
#include "core/config/storage/files.h"
#include "core/limits/ledger/ledger.h"
#include "tests/support/full_disk.h"
#include "tests/support/manual_clock.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/testing.h"

#include <filesystem>
#include <random>

using namespace headgate;

namespace {

/// A new one begins on another steady clock, as after a reboot.
struct Process {
    struct RebootedClock final : Clock {
        explicit RebootedClock(const Clock &real) : outside(real), boot(real.now() - Instant(7s)) {}
        [[nodiscard]] Instant now() const override { return outside.now() - boot; }
        [[nodiscard]] WallTime wallTime() const override { return outside.wallTime(); }

        const Clock &outside;
        Duration boot;
    };

    Process(const Clock &real, const ScratchFolder &folder, std::size_t maxKeys = MemoryStore::defaultMaxKeys)
        : clock(real), store(maxKeys),
          ledger(clock, folder.path("counters"), [this](const std::string &text) { fault = text; })
    {
        must(ledger.attach(store));
    }

    Verdict charge(const std::string &key, Count cost = 1,
                   const Quota &quota = {Algorithm::Calendar, unlimited})
    {
        const Charge charge{.counter = {static_cast<std::uint64_t>(quota.algorithm), key},
                            .quota = quota,
                            .cost = cost,
                            .period = Calendar().locate(clock.wallTime())};
        return store.apply({&charge, 1}, clock.now(), {}).value_or(Outcome()).verdicts.at(0);
    }

    /// By key and day.
    std::map<std::string, Count> days()
    {
        std::map<std::string, Count> all;
        UsageAnswer answer = must(ledger.read({.space = 5, .to = Date::max(), .isByDay = true}));
        for (const auto &[key, usage] : answer.keys()) {
            for (const auto &[day, used] : usage.days)
                all[concat(key, ' ', formatDate(day))] += used;
        }
        return all;
    }

    RebootedClock clock;
    MemoryStore store;
    std::string fault;
    Ledger ledger;
};

} // namespace

class LedgerTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void rateCountersGoOnAfterAStopAsIfThereHadBeenNone()
    {
        using enum Algorithm;
        ManualClock clock;
        const ScratchFolder folder;
        const ScratchFolder other;
        Process steady(clock, other);
        for (int run = 0; run < 4; ++run, clock.advance(9s)) {
            Process process(clock, folder);
            for (const Algorithm algorithm : {FixedWindow, SlidingWindow, TokenBucket, Decay}) {
                const Count cost = algorithm == Decay ? 3000 : 30;
                const Verdict got = process.charge("a", cost, {algorithm, 100, 60s, 100});
                const Verdict wanted = steady.charge("a", cost, {algorithm, 100, 60s, 100});
                COMPARE_TEXT(concat(int(got.allowed), ' ', got.used, ' ', got.retryIn.count()),
                             concat(int(wanted.allowed), ' ', wanted.used, ' ', wanted.retryIn.count()));
            }
            process.ledger.detach();
        }
    }

    void aCrashAfterAnySaveLosesAndDoublesNothing()
    {
        std::mt19937 random(4);
        ManualClock clock;
        const ScratchFolder folder;
        std::map<std::string, Count> admitted;
        std::map<std::string, Count> used;
        std::optional<Process> process(std::in_place, clock, folder);
        for (int step = 0; step < 200; ++step) {
            // Once there are enough keys for a fold to take several saves.
            for (std::uint32_t left = step == 100 ? 21'000 : random() % 5; left > 0; --left) {
                const std::string key = concat('k', step == 100 ? left : random() % 9);
                const CalendarTime now = Calendar().locate(clock.wallTime());
                admitted[concat(key, ' ', formatDate(now.day))] += 2;
                QCOMPARE(process->charge(key, 2).used, used[concat(key, formatIsoTime(now.start))] += 2);
            }
            process->ledger.save();
            if (step == 101 || (step != 100 && random() % 40 == 0))
                process.emplace(clock, folder);
            clock.advance(step == 99 ? 0h : random() % 9 * 1h + 1min);
            process->store.sweepNextShard(process->clock.now());
        }
        QVERIFY(process->days() == admitted);
        COMPARE_TEXT(process->fault, "");
    }

    void thirteenMonthsAreKeptWhateverTheClockSays()
    {
        ManualClock clock;
        const ScratchFolder folder;
        Process process(clock, folder);
        const auto spendDay = [&](Duration jump) {
            clock.moveWallClock(jump);
            process.charge("a");
            clock.moveWallClock(-jump);
            clock.advance(24h);
        };
        const auto fold = [&] {
            process.ledger.save();
            clock.advance(1min);
            process.ledger.save();
        };
        for (int day = 0; day < 400; ++day)
            spendDay(0s);
        spendDay(20 * 365 * 24h);
        fold();
        QCOMPARE(process.days().size(), 401U);
        for (int day = 0; day < 100; ++day)
            spendDay(0s);
        fold();
        QCOMPARE(std::ssize(process.days()), daysOfUsageKept);
    }

    void aFloodOfOtherKeysEvictsNoQuota()
    {
        ManualClock clock;
        const ScratchFolder folder;
        Process process(clock, folder, 64);
        for (int key = 0; key < 2000; ++key) {
            process.charge(concat(key));
            process.charge(concat(key), 1, {Algorithm::FixedWindow, 5, 1h});
        }
        QVERIFY(process.store.statistics().evicted > 0);
        for (int key = 0; key < 2000; ++key)
            QCOMPARE(process.charge(concat(key)).used, 2);

        // None goes before it is saved, however old it is.
        for (const std::size_t left : {2000U, 0U}) {
            clock.advance(20 * 24h);
            for (int shard = 0; shard < 64; ++shard)
                process.store.sweepNextShard(process.clock.now());
            QCOMPARE(process.store.statistics().calendarKeys, left);
            process.ledger.save();
        }
        QCOMPARE(process.days().size(), 2000U);
    }

    void aFullDiskIsSaidAndLosesNothingOnceThereIsRoom()
    {
        ManualClock clock;
        const ScratchFolder folder;
        for (const Count before : {0, 12}) {
            std::optional<FullDisk> full(std::in_place, 0);
            Process process(clock, folder);
            QCOMPARE(process.charge("a", 5).used, before + 5);
            process.ledger.save();
            const std::string fault = process.fault;
            const Count reported = process.days()["a 2027-01-15"];
            full.reset();
            VERIFY_HOLDS(fault, "counters: cannot save the counters");
            QCOMPARE(reported, before + 5);
            process.charge("a", 7);
            process.ledger.save();
            COMPARE_TEXT(process.fault, "");
        }
        QCOMPARE(Process(clock, folder).days()["a 2027-01-15"], 24);
    }

    void damageIsSaidAndWhatIsWholeIsKept_data()
    {
        QTest::addColumn<QString>("harm");
        QTest::addColumn<int>("leastKept");
        QTest::newRow("emptied") << "empty" << 0;
        QTest::newRow("overwritten") << "noise" << 0;
        QTest::newRow("cut short") << "cut" << 1;
        QTest::newRow("one byte of a count") << "byte" << 2999;
    }

    void damageIsSaidAndWhatIsWholeIsKept()
    {
        QFETCH(QString, harm);
        QFETCH(int, leastKept);
        ManualClock clock;
        const ScratchFolder folder;
        {
            Process process(clock, folder);
            for (int key = 0; key < 3000; ++key)
                process.charge(concat("key-", key, ';'), 9);
            process.ledger.save();
            clock.advance(1min);
            process.ledger.save();
        }
        std::string bytes = must(readFile(folder.path("counters")));
        for (std::size_t at = bytes.find("key-77;"); harm == "byte" && at != std::string::npos;
             at = bytes.find("key-77;", at + 1))
            bytes[at + 7] ^= 2;
        bytes = harm == "empty"   ? ""
                : harm == "noise" ? std::string(9000, 'x')
                                  : bytes.substr(0, harm == "cut" ? bytes.size() / 3 : bytes.size());
        folder.write("counters", bytes);

        Process process(clock, folder);
        VERIFY_HOLDS(process.fault, "renamed to counters.unread");
        int kept = 0;
        for (int key = 0; key < 3000; ++key) {
            const Count used = process.charge(concat("key-", key, ';'), 0).used;
            QVERIFY(used == 0 || used == 9);
            kept += used == 9 ? 1 : 0;
        }
        QVERIFY2(kept >= leastKept && kept < 3000, concat(kept).c_str());
        process.charge("new");
        process.ledger.save();
        VERIFY_HOLDS(process.fault, concat("quota counters: ", kept, ')'));
    }

    void aFileThatCannotBeOpenedStopsTheStart()
    {
        const ManualClock clock;
        const ScratchFolder folder;
        std::filesystem::create_directory(folder.path("counters"));
        MemoryStore store;
        VERIFY_HOLDS(errorText(Ledger(clock, folder.path("counters"), {}).attach(store)),
                     "counters: cannot read the counters");
    }
};

QTEST_GUILESS_MAIN(LedgerTest)
#include "ledger_test.moc"
