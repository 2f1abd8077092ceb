#include "core/observe/tuning/paper_meter.h"

namespace headgate {
namespace {

template <typename Meter>
constexpr bool holdsSlots = std::same_as<std::remove_cvref_t<Meter>, Concurrency>;
template <typename Meter>
constexpr bool isCalendar = std::same_as<std::remove_cvref_t<Meter>, CalendarMeter>;

/// A calendar meter only tells periods apart, so a second can stand for each.
CalendarTime periodOf(const PaperMeter::Use &use)
{
    const WallTime start{std::chrono::seconds(use.period)};
    return {start, start, start + 1s};
}

} // namespace

PaperMeter::PaperMeter(const Policy &policy) : m_policy(&policy)
{
    switch (policy.quota.algorithm) {
    case Algorithm::FixedWindow:
        break;
    case Algorithm::SlidingWindow:
        m_meter = SlidingWindow();
        break;
    case Algorithm::TokenBucket:
        m_meter = TokenBucket();
        break;
    case Algorithm::Decay:
        m_meter = Decay();
        break;
    case Algorithm::Concurrency:
        m_meter = Concurrency();
        break;
    case Algorithm::Calendar:
        m_meter = CalendarMeter();
        break;
    }
}

bool PaperMeter::allows(const Quota &quota, const Use &use)
{
    // A store forgets a bucket once it is full by the quota of its last charge, though the next may be
    // slower.
    auto *bucket = std::get_if<TokenBucket>(&m_meter);
    if (bucket && m_lastQuota && m_lastQuota != &quota && bucket->emptyAt(*m_lastQuota) <= use.time)
        *bucket = {};
    return std::visit(
        [&](const auto &meter) {
            if constexpr (holdsSlots<decltype(meter)>)
                return limitFor(use) <= quota.limit;
            else if constexpr (isCalendar<decltype(meter)>)
                return meter.fits(quota.limit, use.cost, periodOf(use).at);
            else
                return meter.waitFor(quota, use.cost, use.time) == 0s;
        },
        m_meter);
}

Count PaperMeter::usedAt(const Quota &quota, const Use &use) const
{
    return std::visit(
        [&](const auto &meter) {
            if constexpr (holdsSlots<decltype(meter)>)
                return meter.used();
            else if constexpr (isCalendar<decltype(meter)>)
                return meter.usedAt(periodOf(use).at);
            else
                return meter.read(quota, use.time).used;
        },
        m_meter);
}

Count PaperMeter::limitFor(const Use &use) const
{
    if (const auto *slots = std::get_if<Concurrency>(&m_meter)) {
        const Count added = slots->slotsFor(use.cost, use.members);
        return added == 0 ? 0 : slots->used() + added;
    }
    const Quota &quota = m_policy->quota;
    return usedAt(quota, use) + (quota.algorithm == Algorithm::Decay ? 1 : use.cost);
}

void PaperMeter::charge(const Quota &quota, Count cost, const Use &use)
{
    std::visit(
        [&](auto &meter) {
            if constexpr (isCalendar<decltype(meter)>) {
                Count &used = meter.enter(periodOf(use)).used;
                used = std::min(used + cost, unlimited);
            } else if constexpr (!holdsSlots<decltype(meter)>) {
                meter.charge(quota, cost, use.time);
            }
        },
        m_meter);
}

void PaperMeter::admit(const Quota &quota, const Use &use)
{
    if (auto *slots = std::get_if<Concurrency>(&m_meter))
        return slots->take(use.cost, use.members);
    m_lastQuota = &quota;
    if (use.cost > 0)
        charge(quota, use.cost, use);
    const std::optional<Warning> &warning = m_policy->warning;
    if (!warning || warning->cost == 0 || !use.mayWarn || use.time < m_nextWarning)
        return;
    if (usedAt(quota, use) >= warning->thresholdFor(quota.capacity())) {
        charge(quota, warning->cost, use);
        m_nextWarning = std::chrono::floor<std::chrono::seconds>(use.time) + 1s;
    }
}

void PaperMeter::refuse(const Quota &quota, const Use &use)
{
    m_lastQuota = &quota;
    if (m_policy->refusalCost > 0)
        charge(quota, m_policy->refusalCost, use);
}

void PaperMeter::release(const Use &use)
{
    auto *slots = std::get_if<Concurrency>(&m_meter);
    if (!slots)
        return;
    if (use.members.empty())
        slots->release(use.cost);
    for (const std::string &member : use.members)
        slots->release(member);
}

} // namespace headgate
