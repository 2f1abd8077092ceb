#include "tests/support/store_suite.h"

#include "core/base/text.h"
#include "tests/support/reference_store.h"
#include "tests/support/testing.h"

#include <QEventLoop>
#include <QTimer>

#include <list>
#include <random>

namespace headgate {

namespace {

using Algorithm::Concurrency;
using Algorithm::Decay;
using Algorithm::FixedWindow;
using Algorithm::SlidingWindow;
using Algorithm::TokenBucket;
constexpr std::array rateAlgorithms{FixedWindow, SlidingWindow, TokenBucket, Decay};

/// The same numbers with any standard library, which its distributions do not promise.
struct Dice {
    std::mt19937 engine;

    int roll(int min, int max) { return min + static_cast<int>(engine() % (max - min + 1)); }
};

Charge varied(Charge charge, Dice &dice)
{
    constexpr std::array modes{Charge::Mode::Shadow, Charge::Mode::Observe};
    if (const int mode = dice.roll(0, 6); mode < 2)
        charge.mode = modes.at(mode);
    charge.cost = charge.quota.algorithm == Decay ? dice.roll(1, 40) : dice.roll(1, 3);
    if (charge.quota.algorithm == Concurrency) {
        for (int member = 0; member < 8 && charge.counter.key.ends_with('b'); ++member) {
            if (dice.roll(0, 3) == 0)
                charge.members.push_back(concat("member ", member));
        }
        return charge;
    }
    charge.isProvisional = dice.roll(0, 2) == 0;
    const bool countsOnlyUse = charge.quota.algorithm == Algorithm::Calendar;
    charge.refusalCost = dice.roll(0, 3) == 0 && !countsOnlyUse ? dice.roll(1, 2) : 0;
    if (charge.counter.key.ends_with('b'))
        charge.warning = {.at = 2, .cost = countsOnlyUse ? 0 : dice.roll(0, 1)};
    return charge;
}

std::string described(const Verdict &verdict)
{
    return concat(verdict.allowed ? "allowed" : "refused", verdict.warned ? ", warned" : "",
                  verdict.ban == Verdict::Ban::None ? "" : ", banned", ", used ", verdict.used);
}

std::int64_t ticksIn(Duration time)
{
    return (time + ReferenceMeter::tick - 1us) / ReferenceMeter::tick;
}

} // namespace

Outcome StoreSuite::apply(const std::vector<Charge> &charges)
{
    const auto late = std::make_shared<std::optional<Outcome>>();
    const auto keep = [late](Outcome outcome) { late->emplace(std::move(outcome)); };
    if (std::optional<Outcome> outcome = m_store->apply(charges, m_clock->now(), keep))
        return *std::move(outcome);

    QTimer timeout;
    timeout.setSingleShot(true);
    timeout.start(30s);
    for (QEventLoop loop; !*late && timeout.isActive();)
        loop.processEvents(QEventLoop::WaitForMoreEvents);
    if (std::optional<Outcome> &outcome = *late)
        return *std::move(outcome);
    throw std::runtime_error("the store never answered");
}

Verdict StoreSuite::verdictOn(const Charge &charge)
{
    return apply({charge}).verdicts.at(0);
}

int StoreSuite::admittedOf(int tries, const Charge &charge)
{
    int admitted = 0;
    while (tries-- > 0)
        admitted += apply({charge}).admitted ? 1 : 0;
    return admitted;
}

Count StoreSuite::usedOf(Charge charge)
{
    charge.mode = Charge::Mode::Observe;
    return verdictOn(charge).used;
}

Reservations StoreSuite::reserve(Charge charge, Count cost)
{
    charge.cost = cost;
    charge.isProvisional = true;
    return apply({charge}).reservations;
}

Charge StoreSuite::chargeOf(const Quota &quota, std::string key)
{
    return {.counter = {static_cast<std::uint64_t>(quota.algorithm), std::move(key)}, .quota = quota};
}

void StoreSuite::init()
{
    m_clock = std::make_unique<ManualClock>();
    m_store = makeStore(*m_clock);
}

void StoreSuite::cleanup()
{
    m_store.reset();
}

void StoreSuite::capacityReturnsOnTimeAndNoSooner_data()
{
    QTest::addColumn<Quota>("quota");
    QTest::addColumn<int>("atOnce");
    QTest::addColumn<Duration>("wait");
    QTest::addColumn<int>("thereafter");
    QTest::newRow("fixed window") << Quota{FixedWindow, 5, 60s} << 5 << Duration(60s) << 5;
    QTest::newRow("sliding window") << Quota{SlidingWindow, 5, 60s} << 5 << Duration(60s) << 5;
    QTest::newRow("token bucket") << Quota{TokenBucket, 10, 1s, 20} << 20 << Duration(100ms) << 1;
    QTest::newRow("decay") << Quota{Decay, 5, 4s} << 20 << Duration(1s) << 5;
}

void StoreSuite::capacityReturnsOnTimeAndNoSooner()
{
    QFETCH(Quota, quota);
    QFETCH(Duration, wait);
    const Charge charge = chargeOf(quota);
    QTEST(admittedOf(30, charge), "atOnce");
    QCOMPARE(verdictOn(charge).retryIn, wait);
    advance(wait - 1ms);
    QCOMPARE(admittedOf(1, charge), 0);
    QCOMPARE(verdictOn(charge).resetIn, Duration(1ms));
    advance(1ms);
    QTEST(admittedOf(30, charge), "thereafter");
    advance(1ms);
    QCOMPARE(admittedOf(1, charge), 0);
}

void StoreSuite::aLimitOfZeroRefusesAll()
{
    for (const Algorithm algorithm : {FixedWindow, SlidingWindow, TokenBucket, Decay, Concurrency}) {
        const Verdict verdict = verdictOn(chargeOf({algorithm, 0, 10s, 0}));
        COMPARE_TEXT(described(verdict), "refused, used 0");
        QCOMPARE(verdict.retryIn, Duration(algorithm == Concurrency ? 1s : 10s));
    }
}

void StoreSuite::theHighestLimitCountsExactly()
{
    for (const Algorithm algorithm : {FixedWindow, SlidingWindow, TokenBucket}) {
        Charge charge = chargeOf({algorithm, highestLimit, 24h * 30, highestLimit});
        charge.cost = highestLimit - 2;
        QCOMPARE(verdictOn(charge).used, highestLimit - 2);
        charge.cost = 1;
        QCOMPARE(admittedOf(5, charge), 2);
    }
}

void StoreSuite::aFixedWindowStartsAtItsFirstCharge()
{
    const Charge charge = chargeOf({FixedWindow, 10, 60s});
    advance(17s);
    QCOMPARE(admittedOf(1, charge), 1);
    advance(60s - 1ms);
    QCOMPARE(admittedOf(20, charge), 9);
    advance(1ms);
    QCOMPARE(admittedOf(20, charge), 10);
}

void StoreSuite::aSlidingWindowRefusesABurstThatStraddlesTheMinute()
{
    const Charge charge = chargeOf({SlidingWindow, 10, 60s});
    QCOMPARE(admittedOf(1, charge), 1);
    advance(59s);
    QCOMPARE(admittedOf(20, charge), 9);
    advance(2s);
    QCOMPARE(admittedOf(20, charge), 1);
    QCOMPARE(verdictOn(charge).retryIn, Duration(58s));
}

void StoreSuite::anIdleBucketHoldsNoMoreThanItsBurst()
{
    const Charge charge = chargeOf({TokenBucket, 10, 1s, 3});
    QCOMPARE(admittedOf(9, charge), 3);
    advance(1h);
    QCOMPARE(admittedOf(9, charge), 3);
}

void StoreSuite::loadLosesAThirtySecondEachSecond_data()
{
    QTest::addColumn<int>("milliseconds");
    QTest::addColumn<int>("total");
    for (const auto &[time, total] : std::map<int, int>{{999, 160'000},
                                                        {1000, 155'000},
                                                        {1001, 155'000},
                                                        {10'000, 116'472},
                                                        {32'000, 57'920},
                                                        {128'000, 0}})
        QTest::addRow("after %d ms", time) << time << total;
}

void StoreSuite::loadLosesAThirtySecondEachSecond()
{
    QFETCH(int, milliseconds);
    QFETCH(int, total);
    Charge charge = chargeOf({Decay, 25'000, 32s});
    charge.cost = 160'000;
    QCOMPARE(verdictOn(charge).used, 5000);
    advance(milliseconds * 1ms);

    // The total is hidden, but shows in how much it takes to raise the balance by one.
    charge.cost = 31 - total % 32;
    QCOMPARE(verdictOn(charge).used, total / 32);
    charge.cost = 1;
    QCOMPARE(verdictOn(charge).used, total / 32 + 1);
}

void StoreSuite::theChargeThatCrossesADecayLimitIsServed()
{
    Charge charge = chargeOf({Decay, 25'000, 32s});
    charge.refusalCost = 6000;
    charge.warning = {.at = 5000, .cost = 4000};
    charge.cost = 159'999;
    COMPARE_TEXT(described(verdictOn(charge)), "allowed, used 4999");
    charge.cost = 1;
    COMPARE_TEXT(described(verdictOn(charge)), "allowed, warned, used 5125");
    charge.cost = 640'000;
    COMPARE_TEXT(described(verdictOn(charge)), "allowed, used 25125");
    COMPARE_TEXT(described(verdictOn(charge)), "refused, used 25312");
}

void StoreSuite::warningsComeOnceASecondEvenIfTheMeterEmpties()
{
    Charge charge = chargeOf({FixedWindow, 5, 100ms});
    charge.warning = {.at = 1};
    QVERIFY(verdictOn(charge).warned);
    advance(999ms);
    QVERIFY(!verdictOn(charge).warned);
    advance(1ms);
    QVERIFY(verdictOn(charge).warned);
}

void StoreSuite::aMemberHoldsOneSlotUntilItsLastHolderLeaves()
{
    Charge open = chargeOf({Concurrency, 1});
    Charge other = open;
    open.members = {"open"};
    other.members = {"other"};
    Outcome first = apply({open});
    Outcome second = apply({open});
    QVERIFY(first.admitted && second.admitted);
    first.slots.releaseAll();
    COMPARE_TEXT(described(verdictOn(other)), "refused, used 1");
    second.slots.releaseAll();
    COMPARE_TEXT(described(verdictOn(other)), "allowed, used 1");
    QCOMPARE(usedOf(other), 0);
}

void StoreSuite::aChangedLimitKeepsTheCount()
{
    for (const Algorithm algorithm : {FixedWindow, SlidingWindow, TokenBucket}) {
        QCOMPARE(admittedOf(9, chargeOf({algorithm, 3, 60s, 3})), 3);
        QCOMPARE(admittedOf(9, chargeOf({algorithm, 5, 60s, 5})), 2);
        QCOMPARE(admittedOf(9, chargeOf({algorithm, 2, 60s, 2})), 0);
    }
}

void StoreSuite::anIdleKeyKeepsItsCountUnderALongerWindow()
{
    for (const Algorithm algorithm : rateAlgorithms) {
        Charge idle = chargeOf({algorithm, 50, 1s, 50}, "idle");
        idle.counter.space = 100 + static_cast<int>(algorithm);
        idle.cost = algorithm == Decay ? 6000 : 50;
        Charge over = idle;
        over.counter.key = "over";
        QVERIFY(apply({over}).admitted);
        advance(5s);
        QVERIFY(apply({idle}).admitted);

        m_store->keep(idle.counter.space, 10min, m_clock->now());
        // A store that walks its keys needs two round trips, and answers calls in their order.
        for (int trip = 0; trip < 3; ++trip)
            usedOf(idle);
        idle.quota.window = over.quota.window = 2min;
        advance(5s);
        QCOMPARE_GT(usedOf(idle), 40);
        QCOMPARE(usedOf(over), 0);
    }
}

Charge StoreSuite::quotaOf(Count limit, Period period) const
{
    Charge charge = chargeOf({Algorithm::Calendar, limit});
    charge.period = Calendar{period}.locate(m_clock->wallTime());
    return charge;
}

void StoreSuite::aQuotaStartsOverWithItsPeriodAndNoSooner()
{
    const Duration rest = 16 * 24h + 16h;
    QCOMPARE(verdictOn(quotaOf(0)).resetIn, rest);
    QCOMPARE(admittedOf(9, quotaOf(3)), 3);
    QCOMPARE(verdictOn(quotaOf(3)).retryIn, rest);
    advance(rest - 1us);
    QCOMPARE(admittedOf(9, quotaOf(5)), 2);
    QCOMPARE(admittedOf(9, quotaOf(unlimited)), 9);
    QCOMPARE(usedOf(quotaOf(5)), 14);
    advance(1us);
    QCOMPARE(admittedOf(9, quotaOf(3)), 3);
    m_store->forget(quotaOf(3));
    QCOMPARE(admittedOf(9, quotaOf(3)), 3);
}

void StoreSuite::aClockThatIsSetRefundsNoQuota()
{
    QCOMPARE(admittedOf(4, quotaOf(5)), 4);
    for (const Duration jump : {Duration(20 * 24h), Duration(3000 * 24h), Duration(-20'000 * 24h)}) {
        for (const int admitted : {5, 0}) {
            m_clock->moveWallClock(jump);
            QCOMPARE(admittedOf(9, quotaOf(5)), admitted);
            m_clock->moveWallClock(-jump);
            QCOMPARE(admittedOf(1, quotaOf(4)), 0);
        }
    }
    QCOMPARE(admittedOf(9, quotaOf(5)), 1);
}

void StoreSuite::aQuotaUnderAnotherPeriodKeepsItsCountUntilThatEnds()
{
    QCOMPARE(admittedOf(9, quotaOf(5)), 5);
    QCOMPARE(verdictOn(quotaOf(5, Period::Day)).retryIn, Duration(16h));
    advance(16h);
    QCOMPARE(admittedOf(9, quotaOf(5, Period::Day)), 5);
    QCOMPARE(admittedOf(9, quotaOf(7)), 2);
    advance(24h);
    QCOMPARE(admittedOf(9, quotaOf(7)), 0);
}

void StoreSuite::eachPercentOfAQuotaIsReachedOnce()
{
    const auto step = [this](Count limit, Count cost) {
        Charge charge = quotaOf(limit);
        charge.cost = cost;
        const Verdict verdict = verdictOn(charge);
        return concat(int(verdict.percentBefore), '-', int(verdict.percentReached));
    };
    COMPARE_TEXT(step(1000, 799), "0-79");
    COMPARE_TEXT(step(1000, 1), "79-80");
    COMPARE_TEXT(step(1000, 500), "80-80");
    COMPARE_TEXT(step(0, 1), "80-80");
    COMPARE_TEXT(step(5000, 1), "80-80");
    COMPARE_TEXT(step(700, 1), "80-100");
    advance(31 * 24h);
    COMPARE_TEXT(step(highestLimit, highestLimit - 1), "0-99");
}

void StoreSuite::keysAndSpacesCountApart()
{
    const std::vector<Counter> counters{{1, "a"},  {2, "a"},  {1, "A"},        {1, ""},
                                        {1, "1a"}, {11, "a"}, {1, "{a} *\r\n"}};
    for (const Counter &counter : counters)
        QCOMPARE(admittedOf(2, {.counter = counter, .quota = {FixedWindow, 1, 60s}}), 1);
}

void StoreSuite::aDebtIsPaidOffInFull()
{
    Charge charge = chargeOf({TokenBucket, 100, 1min, 100});
    charge.refusalCost = 7;
    Reservations call = reserve(charge, 10);
    settle(call, 1099);
    QCOMPARE(verdictOn(charge).retryIn, Duration(10min));
    advance(10min - 1ms);
    QCOMPARE(usedOf(charge), 100);
    advance(1ms);
    QVERIFY(verdictOn(charge).allowed);

    // No cost, however high, wraps round to a refund.
    for (const Algorithm algorithm : rateAlgorithms) {
        const Charge other = chargeOf({algorithm, 100, 1min, 100}, "other");
        std::array calls{reserve(other, 1), reserve(other, 1)};
        for (Reservations &each : calls)
            settle(each, highestLimit);
        QCOMPARE(usedOf(other), 2 * highestLimit / (algorithm == Decay ? 60 : 1));
        QVERIFY(!verdictOn(other).allowed);
    }
}

void StoreSuite::aRefundReachesNoLaterWindow()
{
    for (const Algorithm algorithm : {FixedWindow, SlidingWindow, TokenBucket}) {
        const Charge charge = chargeOf({algorithm, 10, 1min, 10});
        Reservations cheap = reserve(charge, 5);
        Reservations dear = reserve(charge, 5);
        advance(61s);
        QCOMPARE(admittedOf(6, charge), 6);
        settle(cheap, 0);
        QCOMPARE(usedOf(charge), 6);
        settle(dear, 8);
        QCOMPARE(usedOf(charge), 9);
    }
}

void StoreSuite::whatIsNeverSettledIsGivenBack()
{
    for (const Charge &charge : {chargeOf({SlidingWindow, 10, 1min}), quotaOf(10)}) {
        {
            const Reservations dropped = reserve(charge, 4);
            QCOMPARE(usedOf(charge), 4);
        }
        QCOMPARE(usedOf(charge), 0);
    }
}

void StoreSuite::aLateAnswerDoesNotPushOutThePresentPeriod()
{
    std::vector<Reservations> calls;
    for (int hour = 0; hour < 4; ++hour) {
        calls.push_back(reserve(quotaOf(10, Period::Hour), 1));
        advance(1h);
    }
    QCOMPARE(admittedOf(3, quotaOf(10, Period::Hour)), 3);
    for (Reservations &call : calls)
        settle(call, 9);
    QCOMPARE(usedOf(quotaOf(10, Period::Hour)), 3);
}

void StoreSuite::bansGrowToTheirLongestAndAreForgotten()
{
    Charge charge = chargeOf({FixedWindow, 1, 1s});
    charge.ban = {.after = 2, .within = 1min, .length = 10min, .growth = 3, .longest = 1h, .memory = 2h};
    const auto earnBan = [&] {
        admittedOf(2, charge);
        return verdictOn(charge);
    };
    int number = 0;
    for (const Duration length : {Duration(10min), Duration(30min), Duration(1h), Duration(1h)}) {
        const Verdict begun = earnBan();
        QVERIFY(begun.ban == Verdict::Ban::Begun);
        QCOMPARE(begun.banNumber, ++number);
        QCOMPARE(begun.retryIn, length);
        advance(length - 1ms);
        QCOMPARE(admittedOf(5, charge), 0);
        QCOMPARE(verdictOn(charge).retryIn, Duration(1ms));
        advance(1ms);
    }
    advance(2h);
    QCOMPARE(earnBan().retryIn, Duration(10min));
}

void StoreSuite::aCheckOfABanIgnoresTheMeter()
{
    Charge charge = chargeOf({Decay, 1, 10s});
    charge.cost = 1000;
    charge.ban = {.length = 1s, .longest = 1s};
    Charge check = charge;
    check.cost = 0;
    check.onlyChecksBan = true;
    QCOMPARE(admittedOf(1, charge), 1);
    QCOMPARE(admittedOf(3, check), 3);
    QVERIFY(verdictOn(charge).retryIn > 1s);
    QCOMPARE(verdictOn(check).retryIn, Duration(1s));
    advance(1s);
    QCOMPARE(admittedOf(1, check), 1);
}

void StoreSuite::agreesWithTheReferenceModel_data()
{
    QTest::addColumn<int>("seed");
    for (int seed = 1; seed <= 12; ++seed)
        QTest::addRow("seed %d", seed) << seed;
}

void StoreSuite::agreesWithTheReferenceModel()
{
    QFETCH(int, seed);
    Dice dice{std::mt19937(seed)};
    ReferenceStore model;
    std::vector<Charge> kinds;
    for (std::size_t i = 0; i < 2 * algorithmNames.size(); ++i) {
        const Quota quota{static_cast<Algorithm>(i / 2), dice.roll(3, 10), ReferenceMeter::window,
                          dice.roll(3, 10)};
        kinds.push_back(chargeOf(quota, concat(algorithmNames.at(i / 2), i % 2 == 0 ? " a" : " b")));
        kinds.back().counter.space = i;
        if (seed % 3 == 0 && i % 2 == 0)
            kinds.back().ban = {dice.roll(1, 3), ReferenceMeter::window, 500ms, 2, 3s, 8s};
        model.meters.emplace(kinds.back().counter.key, quota);
    }

    std::vector<std::pair<HeldSlots, std::vector<Charge>>> holders;
    std::array<int, 2> refusedAndAdmitted{};
    std::list<std::pair<Reservations, std::vector<std::pair<Charge, ReferenceMeter::Taken>>>> unsettled;
    for (int step = 0; step < 600; ++step) {
        for (int ticks = dice.roll(0, 60) == 0 ? dice.roll(50, 260) : dice.roll(0, 3); ticks > 0; --ticks) {
            advance(ReferenceMeter::tick);
            for (auto &entry : model.meters)
                entry.second.step();
        }
        if (!holders.empty() && dice.roll(0, 5) == 0) {
            const auto leaving = holders.begin() + dice.roll(0, static_cast<int>(holders.size()) - 1);
            for (const Charge &charge : leaving->second)
                model.meters.at(charge.counter.key).release(charge);
            holders.erase(leaving);
        }
        unsettled.remove_if([&](auto &request) {
            if (dice.roll(0, 7) > 0)
                return false;
            for (const auto &[charge, taken] : request.second) {
                const Count cost = charge.cost * dice.roll(0, dice.roll(0, 9) == 0 ? 12 : 3) / 2;
                request.first.settle(charge.counter.space, cost, m_clock->now());
                if (cost != charge.cost)
                    model.meters.at(charge.counter.key).adjust(taken, cost - charge.cost);
            }
            return true;
        });
        std::vector<Charge> charges;
        for (const Charge &kind : kinds) {
            if (dice.roll(0, 3) == 0)
                charges.push_back(varied(kind, dice));
        }

        const WallTime start =
            WallTime(m_clock->wallTime() - m_clock->wallTime().time_since_epoch() % ReferenceMeter::window);
        for (Charge &charge : charges)
            charge.period = {m_clock->wallTime(), start, start + ReferenceMeter::window};
        Outcome outcome = apply(charges);
        const ReferenceStore::Judgement expected = model.apply(charges);
        QCOMPARE(outcome.admitted, expected.admitted);
        ++refusedAndAdmitted.at(outcome.admitted ? 1 : 0);
        for (std::size_t i = 0; i < charges.size(); ++i) {
            const Verdict &verdict = outcome.verdicts.at(i);
            const ReferenceMeter &meter = model.meters.at(charges[i].counter.key);
            const Algorithm algorithm = charges[i].quota.algorithm;
            std::string got = concat("step ", step, ", ", charges[i].counter.key, ": ");
            std::string wanted = got + described(expected.verdicts[i]);
            got += described(verdict);
            if (algorithm != Concurrency && !verdict.allowed) {
                append(got, ", retry in ", ticksIn(verdict.retryIn));
                append(wanted, ", retry in ", meter.ticksUntilFits(charges[i]));
            }
            if (algorithm != Concurrency && algorithm != Decay &&
                (algorithm != Algorithm::Calendar || verdict.used > 0)) {
                append(got, ", reset in ", ticksIn(verdict.resetIn));
                append(wanted, ", reset in ", meter.ticksUntilUseFalls());
            }
            COMPARE_TEXT(got, wanted);
        }
        unsettled.emplace_back(std::move(outcome.reservations), expected.reserved);
        if (!expected.held.empty())
            holders.emplace_back(std::move(outcome.slots), expected.held);
    }
    QVERIFY2(refusedAndAdmitted[0] > 50 && refusedAndAdmitted[1] > 50, "the traffic must meet both answers");
}

void StoreSuite::theStatedWaitIsEnoughAndNoLonger()
{
    Dice dice{std::mt19937(1)};
    for (int round = 0; round < 100; ++round) {
        const Quota quota{rateAlgorithms.at(round % 4), dice.roll(3, 7), dice.roll(5, 20) * 1s,
                          dice.roll(3, 9)};
        Charge charge = chargeOf(quota, concat(round));
        charge.cost = quota.algorithm == Decay ? 50 : dice.roll(1, 3);
        charge.refusalCost = dice.roll(0, 2);
        Verdict verdict;
        for (int tries = 0; tries < 100 && verdict.allowed; ++tries) {
            advance(dice.roll(0, 200) * 1ms);
            verdict = verdictOn(charge);
        }
        QVERIFY(!verdict.allowed);
        charge.mode = Charge::Mode::Observe;
        advance(verdict.retryIn - 1ms);
        QVERIFY2(!verdictOn(charge).allowed, charge.counter.key.c_str());
        advance(1ms);
        QVERIFY2(verdictOn(charge).allowed, charge.counter.key.c_str());
    }
}

void StoreSuite::aSlidingWindowNeverOverAdmitsAndFreesAtMostASixtiethLate()
{
    Dice dice{std::mt19937(2)};
    for (int round = 0; round < 8; ++round) {
        const int window = dice.roll(600, 90'000);
        const Charge charge = chargeOf({SlidingWindow, dice.roll(1, 50), window * 1ms}, concat(round));
        std::vector<Instant> admitted;
        const auto admittedWithin = [&](Duration time) {
            return admitted.end() - std::upper_bound(admitted.begin(), admitted.end(), m_clock->now() - time);
        };
        for (int step = 0; step < 500; ++step) {
            advance(dice.roll(0, window / static_cast<int>(charge.quota.limit)) * 1ms);
            if (verdictOn(charge).allowed) {
                admitted.push_back(m_clock->now());
                QCOMPARE_LE(admittedWithin(charge.quota.window), charge.quota.limit);
            } else {
                QCOMPARE_GE(admittedWithin(charge.quota.window * 61 / 60), charge.quota.limit);
            }
        }
    }
}

} // namespace headgate
