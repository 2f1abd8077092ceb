// The rules that every store keeps. A store's own test derives from this, and adds what is special to it.
#pragma once

#include "core/limits/limiter/store.h"
#include "tests/support/manual_clock.h"

#include <QObject>

#include <memory>

namespace headgate {

class StoreSuite : public QObject {
    Q_OBJECT

protected:
    /// An empty store, for one test. `clock` tells the `now` of each call, for a store that needs it apart.
    virtual std::unique_ptr<Store> makeStore(const Clock &clock) = 0;

    /// Applies the charges at the clock's time. Runs the event loop if the store answers late.
    Outcome apply(const std::vector<Charge> &charges);
    Verdict verdictOn(const Charge &charge);
    int admittedOf(int tries, const Charge &charge);
    Count usedOf(Charge charge);
    void advance(Duration time) { m_clock->advance(time); }
    /// The charge must be admitted.
    Reservations reserve(Charge charge, Count cost);
    void settle(Reservations &reserved, Count cost)
    {
        reserved.settle(reserved.all().at(0).counter.space, cost, m_clock->now());
    }
    [[nodiscard]] static Charge chargeOf(const Quota &quota, std::string key = "key");
    /// Of a calendar, at the clock's time.
    [[nodiscard]] Charge quotaOf(Count limit, Period period = Period::Month) const;

private Q_SLOTS:
    void init();
    void cleanup();

    void capacityReturnsOnTimeAndNoSooner_data();
    void capacityReturnsOnTimeAndNoSooner();
    void aLimitOfZeroRefusesAll();
    void theHighestLimitCountsExactly();
    void aFixedWindowStartsAtItsFirstCharge();
    void aSlidingWindowRefusesABurstThatStraddlesTheMinute();
    void anIdleBucketHoldsNoMoreThanItsBurst();
    void loadLosesAThirtySecondEachSecond_data();
    void loadLosesAThirtySecondEachSecond();
    void theChargeThatCrossesADecayLimitIsServed();
    void warningsComeOnceASecondEvenIfTheMeterEmpties();
    void aMemberHoldsOneSlotUntilItsLastHolderLeaves();
    void aChangedLimitKeepsTheCount();
    void anIdleKeyKeepsItsCountUnderALongerWindow();
    void aQuotaStartsOverWithItsPeriodAndNoSooner();
    void aClockThatIsSetRefundsNoQuota();
    void aQuotaUnderAnotherPeriodKeepsItsCountUntilThatEnds();
    void eachPercentOfAQuotaIsReachedOnce();
    void keysAndSpacesCountApart();
    void aDebtIsPaidOffInFull();
    void aRefundReachesNoLaterWindow();
    void whatIsNeverSettledIsGivenBack();
    void aLateAnswerDoesNotPushOutThePresentPeriod();
    void bansGrowToTheirLongestAndAreForgotten();
    void aCheckOfABanIgnoresTheMeter();
    void agreesWithTheReferenceModel_data();
    void agreesWithTheReferenceModel();
    void theStatedWaitIsEnoughAndNoLonger();
    void aSlidingWindowNeverOverAdmitsAndFreesAtMostASixtiethLate();

private:
    std::unique_ptr<ManualClock> m_clock;
    std::unique_ptr<Store> m_store;
};

} // namespace headgate
