#include "core/observe/tuning/peaks.h"

#include "core/observe/tuning/paper_meter.h"

#include <future>
#include <numeric>

namespace headgate {
namespace {

struct TimedAsk {
    Instant time;
    Count cost : 41;
    std::uint64_t period : 22;
    std::uint64_t mayWarn : 1;

    [[nodiscard]] PaperMeter::Use use() const { return {time, cost, {}, mayWarn != 0, period}; }
};

using TimedAsks = std::span<const TimedAsk>;

/// Another limit refills a bucket at another rate, so that is searched for.
Count peakOfBucket(const Policy &policy, TimedAsks asks)
{
    const auto suffices = [&](Count limit) {
        const Quota quota = quotaWithLimit(policy, limit);
        PaperMeter meter(policy);
        return limit >= highestLimit || std::all_of(asks.begin(), asks.end(), [&](const TimedAsk &ask) {
                   const bool fits = meter.allows(quota, ask.use());
                   meter.admit(quota, ask.use());
                   return fits;
               });
    };
    Count tooLow = -1;
    Count enough = 1;
    while (!suffices(enough))
        tooLow = std::exchange(enough, std::min(2 * enough, highestLimit));
    while (enough - tooLow > 1) {
        const Count middle = tooLow + (enough - tooLow) / 2;
        (suffices(middle) ? enough : tooLow) = middle;
    }
    return enough;
}

Count peakOf(const Policy &policy, TimedAsks asks)
{
    if (policy.quota.algorithm == Algorithm::TokenBucket)
        return peakOfBucket(policy, asks);
    PaperMeter meter(policy);
    Count peak = 0;
    for (const TimedAsk &ask : asks) {
        peak = std::max(peak, meter.limitFor(ask.use()));
        meter.admit(policy.quota, ask.use());
    }
    return std::min(peak, highestLimit);
}

/// For the keys whose number leaves `share` when it is divided by `shares`. Their asks are put side by side
/// first, since going from key to key would spend its time waiting for memory.
void findShare(Workload &workload, std::uint32_t share, std::uint32_t shares)
{
    struct Tally {
        std::uint32_t next = 0;
        std::uint32_t grade : 31 = 0;
        std::uint32_t hasManyGrades : 1 = 0;
    };
    std::vector<Tally> tallies(workload.keys.size() / shares + 1);
    for (const Workload::Ask &ask : workload.asks) {
        if (ask.key % shares != share)
            continue;
        Tally &tally = tallies[ask.key / shares];
        tally = {tally.next + 1, ask.grade,
                 tally.hasManyGrades || (tally.next > 0 && tally.grade != ask.grade)};
    }
    std::uint32_t total = 0;
    for (Tally &tally : tallies)
        total += std::exchange(tally.next, total);
    std::vector<TimedAsk> byKey(total);
    const Workload::Ask *ask = workload.asks.data();
    for (const Workload::Step &step : workload.steps) {
        for (const Workload::Ask *end = ask + step.asks; ask != end; ++ask) {
            if (ask->key % shares == share)
                byKey[tallies[ask->key / shares].next++] = {step.time, ask->amount, ask->period,
                                                            ask->mayWarn};
        }
    }
    for (std::size_t number = share, begin = 0; number < workload.keys.size(); number += shares) {
        const Tally &tally = tallies[number / shares];
        const TimedAsks asks = TimedAsks(byKey).subspan(begin, tally.next - begin);
        begin = tally.next;
        Workload::Key &key = workload.keys[number];
        key.events = asks.size();
        key.grade = tally.grade;
        key.hasManyGrades = tally.hasManyGrades;
        if (const Policy &policy = workload.policyOf(key); policy.quota.algorithm != Algorithm::Concurrency)
            key.peak = peakOf(policy, asks);
    }
}

} // namespace

void findPeaksOfRates(Workload &workload, std::size_t threads)
{
    std::vector<std::future<void>> others;
    for (std::size_t share = 1; share < threads; ++share)
        others.push_back(std::async(std::launch::async, findShare, std::ref(workload), share, threads));
    findShare(workload, 0, threads);
    for (std::future<void> &other : others)
        other.get();
}

void findPeaksOfSlots(Workload &workload)
{
    std::vector<bool> holdsSlots;
    holdsSlots.reserve(workload.grades.size());
    for (const Workload::Grade &grade : workload.grades)
        holdsSlots.push_back(workload.snapshot->file().policies[grade.policy].quota.algorithm ==
                             Algorithm::Concurrency);
    if (!contains(holdsSlots, true))
        return;
    std::vector<PaperMeter> meters;
    meters.reserve(workload.keys.size());
    for (const Workload::Key &key : workload.keys)
        meters.emplace_back(workload.policyOf(key));
    std::vector<std::span<const Workload::Ask>> held(workload.holders);
    const Workload::Ask *next = workload.asks.data();
    for (const Workload::Step &step : workload.steps) {
        const std::span asks(std::exchange(next, next + step.asks), step.asks);
        if (step.kind == Workload::Step::Kind::Request)
            held[step.holder] = asks;
        else if (step.kind != Workload::Step::Kind::End)
            continue;
        for (const Workload::Ask &ask : held[step.holder]) {
            if (!holdsSlots[ask.grade])
                continue;
            const PaperMeter::Use use = useOf(workload, ask, step.time);
            if (step.kind == Workload::Step::Kind::End) {
                meters[ask.key].release(use);
                continue;
            }
            Workload::Key &key = workload.keys[ask.key];
            key.peak = std::max(key.peak, meters[ask.key].limitFor(use));
            meters[ask.key].admit(workload.policyOf(key).quota, use);
        }
    }
}

} // namespace headgate
