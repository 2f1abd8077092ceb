#include "core/limits/engine/decision.h"

namespace headgate {
namespace {

/// Until the bucket's use is down to `delayAfter`. The first token returns in `resetIn`, and the others
/// evenly.
Duration queueingTime(const Quota &quota, const Verdict &verdict, Count delayAfter)
{
    if (!verdict.isKnown || verdict.used <= delayAfter || quota.limit == 0)
        return {};
    __extension__ using Wide = __int128;
    const Wide others =
        (Wide(verdict.used - delayAfter - 1) * quota.window.count() + quota.limit - 1) / quota.limit;
    return Duration(
        static_cast<std::int64_t>(std::min<Wide>(verdict.resetIn.count() + others, longestDuration.count())));
}

bool canEverFit(const Charge &charge, const Quota &quota)
{
    if (quota.algorithm == Algorithm::Decay)
        return quota.limit > 0;
    return quota.limit > 0 &&
           (charge.members.empty() ? charge.cost : std::ssize(charge.members)) <= quota.capacity();
}

} // namespace

Decision::Decision(const RequestContext &about, const Plan &planned, const Outcome &answered)
    : context(about), plan(planned), outcome(answered), response(planned.response)
{
    // Fewest further events first; of two that are equal, the one that stays so for longer.
    const auto distance = [this](std::size_t i) {
        const Count events =
            outcome.verdicts[i].allowed ? remainingOf(i) / std::max<Count>(plan.charges[i].cost, 1) : -1;
        return std::pair(events, -resetOf(i));
    };
    for (std::size_t i = 0; i < plan.charges.size(); ++i) {
        if (plan.charges[i].mode != Charge::Mode::Enforce)
            continue;
        const Verdict &verdict = outcome.verdicts[i];
        if (verdict.warned && !warnedBy)
            warnedBy = i;
        if (!verdict.allowed)
            refusedBy = refusedBy.value_or(i);
        if (const std::optional<Count> &delayAfter = plan.policies[i]->delayAfter;
            delayAfter && plan.isOfRequest) {
            const Duration own = queueingTime(plan.charges[i].quota, verdict, *delayAfter);
            waitsFor = own > delay ? i : waitsFor;
            delay = std::max(delay, own);
        }
        const bool isSpent = plan.charges[i].cost > 0 || !plan.charges[i].members.empty() || !verdict.allowed;
        const bool isShown = isSpent && verdict.isKnown && plan.policies[i]->headers != HeaderStyle::None &&
                             plan.charges[i].quota.limit != unlimited;
        if (isShown && (!nearest || distance(i) < distance(*nearest)))
            nearest = i;
    }
    if (!forwards()) {
        delay = {};
        waitsFor.reset();
    }
    if (refusedBy)
        response = &context.snapshot->file()
                        .responses[outcome.verdicts[*refusedBy].isKnown ? plan.policies[*refusedBy]->response
                                                                        : UnavailableResponse];
}

bool Decision::exceedsLimit(std::size_t charge) const
{
    const Verdict &verdict = outcome.verdicts[charge];
    return !verdict.allowed && verdict.isKnown &&
           !canEverFit(plan.charges[charge], plan.charges[charge].quota);
}

std::optional<Duration> Decision::waitOf(std::size_t charge, WallTime now) const
{
    if (!exceedsLimit(charge))
        return outcome.verdicts[charge].retryIn;
    const Policy &policy = *plan.policies[charge];
    const std::string &key = plan.charges[charge].counter.key;
    const std::optional<Snapshot::Override> own = context.snapshot->overrideOf(policy, key);
    if (!own || !own->until)
        return std::nullopt;
    const Quota afterwards =
        Snapshot(*context.snapshot, {}).quotaOf(policy, key, context.tier, context.token);
    if (!canEverFit(plan.charges[charge], afterwards))
        return std::nullopt;
    return std::max(*own->until - now, outcome.verdicts[charge].bannedFor);
}

std::optional<std::int64_t> Decision::retryAfter(WallTime now) const
{
    std::int64_t seconds = refusedBy ? 1 : 0;
    for (std::size_t i = 0; refusedBy && i < plan.charges.size(); ++i) {
        if (plan.charges[i].mode != Charge::Mode::Enforce || outcome.verdicts[i].allowed)
            continue;
        const std::optional<Duration> wait = waitOf(i, now);
        if (!wait)
            return std::nullopt;
        seconds = std::max(seconds, secondsRoundedUp(*wait));
    }
    return seconds;
}

Count Decision::remainingOf(std::size_t charge) const
{
    if (outcome.verdicts[charge].ban != Verdict::Ban::None)
        return 0;
    return std::max<Count>(plan.charges[charge].quota.capacity() - outcome.verdicts[charge].used, 0);
}

Duration Decision::resetOf(std::size_t charge) const
{
    const Verdict &verdict = outcome.verdicts[charge];
    return verdict.allowed || exceedsLimit(charge) ? verdict.resetIn : verdict.retryIn;
}

std::int64_t Decision::resetSecondOf(std::size_t charge, WallTime now) const
{
    const bool isBanned = outcome.verdicts[charge].ban != Verdict::Ban::None;
    const WallTime reset =
        plan.policies[charge]->billing && !isBanned ? plan.charges[charge].period.end : now + resetOf(charge);
    return secondsRoundedUp(reset.time_since_epoch());
}

Duration Decision::windowOf(std::size_t charge) const
{
    const Charge &charged = plan.charges[charge];
    return plan.policies[charge]->billing ? charged.period.end - charged.period.start : charged.quota.window;
}

std::string_view verdictOf(const Decision &decision)
{
    if (decision.refusedBy)
        return "refused";
    if (!decision.refuses())
        return "allowed";
    return decision.plan.disposition == Plan::Disposition::Deny ? "denied" : "invalid";
}

bool Decision::wouldQueue() const
{
    const std::optional<std::size_t> charge = plan.queuedCharge();
    return charge && isRefusedOnlyBy(*charge, plan, outcome);
}

bool isRefusedOnlyBy(std::size_t charge, const Plan &plan, const Outcome &outcome)
{
    for (std::size_t i = 0; i < plan.charges.size(); ++i) {
        if (plan.charges[i].mode == Charge::Mode::Enforce && outcome.verdicts[i].allowed == (i == charge))
            return false;
    }
    return true;
}

std::optional<std::size_t> Decision::shadowRefusal() const
{
    for (std::size_t i = 0; i < plan.charges.size(); ++i) {
        const Verdict &verdict = outcome.verdicts[i];
        if (plan.charges[i].mode == Charge::Mode::Shadow && verdict.isKnown && !verdict.allowed)
            return i;
    }
    return std::nullopt;
}

} // namespace headgate
