#include "core/observe/tuning/paper_meter.h"

namespace headgate {
namespace {

template <typename Meter>
constexpr bool holdsSlots = std::same_as<std::remove_cvref_t<Meter>, Concurrency>;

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
            else
                return meter.waitFor(quota, use.cost, use.time) == 0s;
        },
        m_meter);
}

Count PaperMeter::limitFor(const Use &use) const
{
    return std::visit(
        [&](const auto &meter) {
            if constexpr (holdsSlots<decltype(meter)>) {
                const Count added = meter.slotsFor(use.cost, use.members);
                return added == 0 ? 0 : meter.used() + added;
            } else {
                const Quota &quota = m_policy->quota;
                return meter.read(quota, use.time).used +
                       (quota.algorithm == Algorithm::Decay ? 1 : use.cost);
            }
        },
        m_meter);
}

void PaperMeter::charge(const Quota &quota, Count cost, Instant time)
{
    std::visit(
        [&](auto &meter) {
            if constexpr (!holdsSlots<decltype(meter)>)
                meter.charge(quota, cost, time);
        },
        m_meter);
}

void PaperMeter::admit(const Quota &quota, const Use &use)
{
    if (auto *slots = std::get_if<Concurrency>(&m_meter))
        return slots->take(use.cost, use.members);
    m_lastQuota = &quota;
    if (use.cost > 0)
        charge(quota, use.cost, use.time);
    const std::optional<Warning> &warning = m_policy->warning;
    if (!warning || warning->cost == 0 || !use.mayWarn || use.time < m_nextWarning)
        return;
    const auto usedOf = [&](const auto &meter) -> Count {
        if constexpr (holdsSlots<decltype(meter)>)
            return 0;
        else
            return meter.read(quota, use.time).used;
    };
    if (std::visit(usedOf, m_meter) >= warning->at) {
        charge(quota, warning->cost, use.time);
        m_nextWarning = std::chrono::floor<std::chrono::seconds>(use.time) + 1s;
    }
}

void PaperMeter::refuse(const Quota &quota, const Use &use)
{
    m_lastQuota = &quota;
    if (m_policy->refusalCost > 0)
        charge(quota, m_policy->refusalCost, use.time);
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
