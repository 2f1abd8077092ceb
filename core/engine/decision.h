// The second half of deciding: what the store's answer to a plan means.
#pragma once

#include "core/engine/plan.h"
#include "core/limiter/store.h"

namespace headgate {

/// A view of the three things that it is made from, which must outlive it.
struct Decision {
    Decision(const Subject &about, const Plan &planned, const Outcome &answered);

    const Subject &subject;
    const Plan &plan;
    const Outcome &outcome;

    /// The first charge that refused, as an index into the plan. Its policy chooses the response.
    std::optional<std::size_t> refusedBy;
    /// The charge that the rate-limit headers describe: the one nearest to refusing.
    std::optional<std::size_t> nearest;
    /// The first charge whose warning the answer is to carry.
    std::optional<std::size_t> warnedBy;
    /// After a refusal: whole seconds, at least 1, until every charge passes.
    std::int64_t retryAfter = 0;
    /// How long an admitted request waits before it is forwarded.
    Duration delay{};
    /// What the gateway answers itself, if it does so from a template.
    const Response *response = nullptr;

    [[nodiscard]] bool forwards() const { return !refusedBy && plan.course == Plan::Course::Forward; }
    /// By a limit, or for who the caller is or what it sent.
    [[nodiscard]] bool refuses() const { return refusedBy || plan.refusesAnyway(); }
    [[nodiscard]] Count remainingOf(std::size_t charge) const;
    /// Until capacity next returns; after a refusal, until there is enough of it.
    [[nodiscard]] Duration resetOf(std::size_t charge) const;
};

} // namespace headgate
