#include "core/observe/telemetry/client_tally.h"

#include "core/limits/engine/key_label.h"
#include "core/observe/telemetry/text_hash.h"

namespace headgate {
namespace {

PolicyActivity &activityOf(const Policy &policy, const Counter &counter, CallerActivity &caller)
{
    const auto known = std::ranges::find(caller.policies, policy.name, &PolicyActivity::policy);
    return known != caller.policies.end()
               ? *known
               : caller.policies.emplace_back(
                     PolicyActivity{policy.name, isOwnOfAddress(counter.key, policy.key, caller.address)});
}

void countCharge(const Decision &decision, std::size_t index, CallerActivity &caller)
{
    const Charge &charge = decision.plan.charges[index];
    const Verdict &verdict = decision.outcome.verdicts[index];
    if (charge.onlyChecksBan && verdict.allowed)
        return;
    PolicyActivity &known = activityOf(*decision.plan.policies[index], charge.counter, caller);
    const std::uint64_t cost = charge.members.empty() ? charge.cost : charge.members.size();
    const std::uint64_t percent = verdict.allowed ? wholePercent(verdict.used, charge.quota.capacity()) : 100;
    ClientCounts counts{.peak = percent};
    Demand demand{.peak = percent};
    if (decision.refusedBy == index) {
        counts.refused = 1;
        demand.refusedCost = cost;
        caller.isBlocked = charge.quota.limit == 0;
    } else if (!decision.refuses()) {
        counts.allowed = 1;
        counts.wouldRefuse = verdict.allowed ? 0 : 1;
        demand.cost = charge.isProvisional ? 0 : cost;
        demand.wouldRefuseCost = verdict.allowed ? 0 : demand.cost;
    }
    known.counts += counts;
    known.demand += demand;
}

} // namespace

std::uint64_t wholePercent(Count used, Count capacity)
{
    return static_cast<std::uint64_t>(std::clamp(percentUsed(used, capacity), 0.0, 100.0));
}

bool wouldBeRefused(const Decision &decision)
{
    for (std::size_t i = 0; !decision.refuses() && i < decision.plan.charges.size(); ++i) {
        const Verdict &verdict = decision.outcome.verdicts[i];
        if (decision.plan.charges[i].mode == Charge::Mode::Shadow && verdict.isKnown && !verdict.allowed)
            return true;
    }
    return false;
}

void ClientTally::reserve(std::size_t callers)
{
    m_callers.reserve(callers);
    m_indexes.reserve(callers);
}

CallerActivity *ClientTally::callerOf(const RequestContext &context, std::string_view route)
{
    const std::uint64_t id = hashOf(0, context.address, context.tenant, route);
    auto known = m_indexes.find(id);
    if (known == m_indexes.end()) {
        if (m_callers.size() >= maxCallers)
            return nullptr;
        known = m_indexes.emplace(id, m_callers.size()).first;
        m_callers.push_back(
            {context.address, context.tenant, context.tier ? context.tier->name : "", std::string(route)});
    }
    return &m_callers[known->second];
}

void ClientTally::countSettled(const RequestContext &context, std::string_view route, const Quote &quote,
                               Count cost)
{
    if (CallerActivity *caller = cost > 0 ? callerOf(context, route) : nullptr)
        activityOf(*quote.policy, quote.counter, *caller).demand.cost += cost;
}

void ClientTally::count(const Decision &decision, std::string_view route)
{
    const RequestContext &context = decision.context;
    CallerActivity *found = callerOf(context, route);
    if (!found)
        return;
    CallerActivity &caller = *found;
    ++(decision.refuses() ? caller.counts.refused : caller.counts.allowed);
    caller.counts.wouldRefuse += wouldBeRefused(decision) ? 1 : 0;
    caller.isBlocked = context.isBlocked && !context.isExempt;
    for (std::size_t i = 0; i < decision.plan.charges.size(); ++i) {
        if (decision.plan.charges[i].mode != Charge::Mode::Observe && decision.outcome.verdicts[i].isKnown)
            countCharge(decision, i, caller);
    }
}

} // namespace headgate
