// The second half of deciding: what the store's answer to a plan means.
#pragma once

#include "core/limits/engine/plan.h"
#include "core/limits/limiter/store.h"

namespace headgate {

/// How a wait, in a queue or by `delayAfter`, has ended.
enum class WaitEnding { Served, Refused, Left };

/// A view of the three things that it is made from, which must outlive it.
struct Decision {
    Decision(const RequestContext &about, const Plan &planned, const Outcome &answered);

    const RequestContext &context;
    const Plan &plan;
    const Outcome &outcome;

    /// The first charge that refused, as an index into the plan. Its policy chooses the response.
    std::optional<std::size_t> refusedBy;
    /// The charge that the rate-limit headers describe: the one nearest to refusing.
    std::optional<std::size_t> nearest;
    /// The first charge whose warning the answer is to carry.
    std::optional<std::size_t> warnedBy;
    /// How long an admitted request waits before it is forwarded.
    Duration delay{};
    /// The charge whose policy has made it wait: in its queue before this decision, or else by `delay`.
    std::optional<std::size_t> waitsFor;
    Duration queuedFor{};
    std::string_view queueRefusal; ///< Why the queue of `refusedBy` has not let it wait, or no longer.
    /// What the gateway answers itself, if it does so from a template.
    const Response *response = nullptr;

    [[nodiscard]] bool forwards() const
    {
        return !refusedBy && plan.disposition == Plan::Disposition::Forward;
    }
    /// By a limit, or for who the caller is or what it sent.
    [[nodiscard]] bool refuses() const { return refusedBy || plan.refusesAnyway(); }
    /// Whether a queue would take it, for a host that has none.
    [[nodiscard]] bool wouldQueue() const;
    /// The first charge in shadow mode that would have refused.
    [[nodiscard]] std::optional<std::size_t> shadowRefusal() const;
    /// Whether the charge was refused for what no wait cures: it costs more than the whole limit.
    [[nodiscard]] bool exceedsLimit(std::size_t charge) const;
    /// After a refusal: until the same charge passes. Absent if it never will.
    [[nodiscard]] std::optional<Duration> waitOf(std::size_t charge, WallTime now) const;
    /// Whole seconds until every charge passes, which after a refusal is at least 1. Absent if one never
    /// will.
    [[nodiscard]] std::optional<std::int64_t> retryAfter(WallTime now) const;
    [[nodiscard]] Count remainingOf(std::size_t charge) const;
    /// Until capacity next returns; after a refusal, until there is enough of it.
    [[nodiscard]] Duration resetOf(std::size_t charge) const;
    /// The same as a Unix time, rounded up.
    [[nodiscard]] std::int64_t resetSecondOf(std::size_t charge, WallTime now) const;
    /// For a calendar, the length of this very period.
    [[nodiscard]] Duration windowOf(std::size_t charge) const;
};

[[nodiscard]] bool isRefusedOnlyBy(std::size_t charge, const Plan &plan, const Outcome &outcome);

/// `allowed`; `refused` by a limit; `denied` for a block or a token; or `invalid`.
[[nodiscard]] std::string_view verdictOf(const Decision &decision);

/// What a client was sent: a status and a body, or a close code and a reason.
struct SentReply {
    int code = 0;
    std::string_view text;
    bool closesSocket = false;
};

} // namespace headgate
