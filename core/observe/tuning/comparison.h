// What two policy files do to the same traffic, limit by limit and client by client. Immutable once it is
// made, and safe on any thread.
#pragma once

#include "core/observe/telemetry/client_report.h"
#include "core/observe/tuning/impact.h"

namespace headgate {

/// One counter of one policy.
struct KeyImpact {
    std::string policy;
    std::string key;
    std::optional<ClientId> client; ///< If the counter is that of one tenant or one address.
    Count peak = 0;
    std::uint64_t today = 0; ///< Refusals.
    std::uint64_t proposed = 0;
    bool isWatchedToday = false; ///< Then the refusals are only on paper.
    bool isWatched = false;
};

/// One policy of the proposed file, for one tier or for all callers that have its own limit.
struct LimitImpact {
    struct Peak {
        Count value = 0;
        std::size_t keys = 0;
    };

    std::string policy;
    std::string tier;
    bool isStated =
        true; ///< Otherwise the tier has the policy's own limit, and its keys are in that one too.
    Quota quota;
    std::optional<Quota> today; ///< If today's file has this policy, and this limit of it applies to anyone.
    bool isWatched = false;
    bool isShared = false; ///< All callers have one counter.
    /// The traffic does not fill one window, so a steady client needs more than its peak says.
    bool isShort = false;
    std::uint64_t events = 0;
    std::uint64_t refused = 0;
    std::uint64_t refusedToday = 0;
    std::size_t keys = 0;
    std::size_t tenants = 0; ///< Of those keys.
    std::size_t keysRefused = 0;
    std::size_t keysPreempted = 0; ///< They need more, but other policies refuse them first.
    std::size_t keysRefusedToday = 0;
    std::vector<Peak> peaks;            ///< The highest first.
    std::vector<KeyImpact> mostRefused; ///< By either file.

    /// Some minutes say nothing of a month.
    [[nodiscard]] bool isBeyondTraffic() const { return isShort && quota.algorithm == Algorithm::Calendar; }
    /// Whether so little traffic met the limit that it says little about how low that could be.
    [[nodiscard]] bool isThin() const { return isShort || events < 100 || (keys < 5 && !isShared); }
    /// The limit that leaves `share` of the keys untouched, with `headroom` on top, as a round number. Both
    /// are fractions.
    [[nodiscard]] Count suggestion(double share, double headroom) const;
};

struct Comparison {
    /// Of each list of keys.
    static constexpr std::size_t maxRows = 100;

    struct Side {
        std::shared_ptr<const Snapshot> snapshot;
        std::shared_ptr<const Workload> workload;
        std::shared_ptr<const Impact> impact;
    };

    Side today;
    Side proposed;
    /// For each key of the proposed workload, the same one in today's, or else an index past its end.
    std::shared_ptr<const std::vector<std::uint32_t>> sameKeys;

    std::vector<LimitImpact> limits;
    std::vector<KeyImpact> changes; ///< The keys that fare differently, the greatest difference first.
    std::size_t losers = 0;         ///< Keys that are refused more.
    std::size_t winners = 0;

    [[nodiscard]] const LimitImpact *find(std::string_view policy, std::string_view tier) const;
};

/// What `earlier` has worked out for the same traffic and the same key actions is used again, where it fits.
Result<Comparison> compare(const PastTraffic &traffic, std::shared_ptr<const Snapshot> today,
                           std::shared_ptr<const Snapshot> proposed, const Comparison *earlier);

} // namespace headgate
