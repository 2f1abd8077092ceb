// Whom the limits of a policy file would refuse in some traffic. For any one thread.
#pragma once

#include "core/observe/tuning/workload.h"

namespace headgate {

/// It is what a replay gives: a refusal belongs to the first policy that refuses, and the rest of a closed
/// socket to the one that closed it. A policy that only watches has each event that it would have refused.
struct Impact {
    std::vector<std::uint64_t> refused; ///< For each key of the workload.
    std::uint64_t total = 0;            ///< Events that some limit refuses or would refuse.
};

/// `snapshot` has a file that fits `workload`. The traffic is read again only if that is not complete.
Result<Impact> impactOf(const Workload &workload, const std::shared_ptr<const Snapshot> &snapshot,
                        const PastTraffic &traffic);
/// Under one limit for these keys of one policy, as if no other refused anything. Slots that messages
/// hold are taken never to be freed, so for those it can be too high.
[[nodiscard]] Impact impactAlone(const Workload &workload, std::span<const std::uint32_t> keys, Count limit);

} // namespace headgate
