#include "core/engine/decision.h"

namespace headgate {

Decision::Decision(const Subject &about, const Plan &planned, const Outcome &answered)
    : subject(about), plan(planned), outcome(answered), response(planned.response)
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
        if (!verdict.allowed) {
            refusedBy = refusedBy.value_or(i);
            retryAfter = std::max({retryAfter, secondsRoundedUp(verdict.retryIn), std::int64_t(1)});
        }
        const bool isShown = verdict.isKnown && plan.policies[i]->headers != HeaderStyle::None &&
                             plan.charges[i].quota.limit != unlimited;
        if (isShown && (!nearest || distance(i) < distance(*nearest)))
            nearest = i;
    }
    if (refusedBy)
        response = &subject.snapshot->file()
                        .responses[outcome.verdicts[*refusedBy].isKnown ? plan.policies[*refusedBy]->response
                                                                        : UnavailableResponse];
}

Count Decision::remainingOf(std::size_t charge) const
{
    return std::max<Count>(plan.charges[charge].quota.capacity() - outcome.verdicts[charge].used, 0);
}

Duration Decision::resetOf(std::size_t charge) const
{
    const Verdict &verdict = outcome.verdicts[charge];
    return verdict.allowed ? verdict.resetIn : verdict.retryIn;
}

} // namespace headgate
