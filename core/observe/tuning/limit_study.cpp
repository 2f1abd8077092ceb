#include "core/observe/tuning/limit_study.h"

#include "core/limits/engine/snapshot.h"
#include "core/limits/limiter/decay.h"
#include "core/limits/limiter/fixed_window.h"
#include "core/limits/limiter/sliding_window.h"
#include "core/limits/limiter/token_bucket.h"

#include <cmath>

namespace headgate {

void LimitStudy::add(const Charge &charge, Count held, const std::string &tenant, Instant time)
{
    const auto [index, isNew] = m_indexOfKey.try_emplace(charge.counter.key, m_traces.size());
    if (isNew)
        m_traces.push_back({{charge.counter.key, tenant}});
    m_traces[index->second].asks.push_back(
        {time, charge.quota.algorithm == Algorithm::Concurrency ? held : charge.cost});
    ++m_events;
}

void LimitStudy::finish()
{
    m_indexOfKey = {};
    for (Trace &trace : m_traces) {
        const auto suffices = [&](Count limit) {
            return limit >= highestLimit || refusalsOf(trace, limit, 1) == 0;
        };
        Count tooLow = -1;
        Count enough = 1;
        while (!suffices(enough))
            tooLow = std::exchange(enough, std::min(4 * enough, highestLimit));
        while (enough - tooLow > 1) {
            const Count middle = tooLow + (enough - tooLow) / 2;
            (suffices(middle) ? enough : tooLow) = middle;
        }
        trace.result.peak = enough;
        trace.result.events = trace.asks.size();
    }
    std::sort(m_traces.begin(), m_traces.end(), [](const Trace &a, const Trace &b) {
        return std::tie(b.result.peak, a.result.key) < std::tie(a.result.peak, b.result.key);
    });
}

template <typename Meter>
std::uint64_t LimitStudy::refusalsBy(const Trace &trace, const Quota &quota, std::uint64_t enough) const
{
    Meter meter;
    Instant nextWarning;
    std::uint64_t refusals = 0;
    const Warning *warning = m_policy.warning && m_policy.warning->cost > 0 ? &*m_policy.warning : nullptr;
    for (const auto &[time, cost] : trace.asks) {
        const bool fits = meter.waitFor(quota, cost, time) == 0s;
        if (!fits && ++refusals == enough)
            break;
        if (const Count charged = fits ? cost : m_policy.refusalCost; charged > 0)
            meter.charge(quota, charged, time);
        if (fits && warning && time >= nextWarning && meter.read(quota, time).used >= warning->at) {
            meter.charge(quota, warning->cost, time);
            nextWarning = std::chrono::floor<std::chrono::seconds>(time) + 1s;
        }
    }
    return refusals;
}

std::uint64_t LimitStudy::refusalsOf(const Trace &trace, Count limit, std::uint64_t enough) const
{
    const Quota quota = quotaWithLimit(m_policy, limit);
    switch (quota.algorithm) {
    case Algorithm::FixedWindow:
        return refusalsBy<FixedWindow>(trace, quota, enough);
    case Algorithm::SlidingWindow:
        return refusalsBy<SlidingWindow>(trace, quota, enough);
    case Algorithm::TokenBucket:
        return refusalsBy<TokenBucket>(trace, quota, enough);
    case Algorithm::Decay:
        return refusalsBy<Decay>(trace, quota, enough);
    default:
        return std::count_if(trace.asks.begin(), trace.asks.end(),
                             [limit](const Ask &ask) { return ask.amount > limit; });
    }
}

std::vector<Count> LimitStudy::peaks() const
{
    std::vector<Count> all;
    all.reserve(m_traces.size());
    for (const Trace &trace : m_traces)
        all.push_back(trace.result.peak);
    return all;
}

Count LimitStudy::suggestion(double share) const
{
    constexpr double rounding = 1e-9; // 0.07 of 100 keys is 7, and not 7.000000000000001.
    const auto untouched = static_cast<std::size_t>(
        std::ceil(std::clamp(share, 0.0, 1.0) * static_cast<double>(m_traces.size()) - rounding));
    return untouched == 0 ? 0 : m_traces[m_traces.size() - untouched].result.peak;
}

LimitStudy::Effect LimitStudy::effectOf(Count limit, std::size_t maxKeys) const
{
    Effect effect;
    for (const Trace &trace : m_traces) {
        if (trace.result.peak <= limit)
            break;
        const std::uint64_t refused = refusalsOf(trace, limit, UINT64_MAX);
        effect.refused += refused;
        if (effect.keysAbove++ < maxKeys)
            effect.keys.emplace_back(trace.result).refused = refused;
    }
    return effect;
}

} // namespace headgate
