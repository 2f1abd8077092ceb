// What one client has sent, and has been refused, since something about it became worth watching.
#pragma once

#include "core/observe/alerts/commonest.h"
#include "core/observe/telemetry/attention.h"
#include "core/observe/telemetry/client_tally.h"

namespace headgate {

/// Refused, or would have been.
[[nodiscard]] inline std::uint64_t overLimit(const ClientCounts &counts)
{
    return counts.refused + counts.wouldRefuse;
}

struct Episode {
    WallTime since;
    ClientCounts counts;
    Commonest tenant;
    Commonest route;
    Commonest policy;

    void add(const CallerActivity &caller)
    {
        counts += caller.counts;
        tenant.add(caller.tenant, caller.counts.sent());
        route.add(caller.route, overLimit(counts) > 0 ? overLimit(caller.counts) : caller.counts.sent());
        for (const PolicyActivity &each : caller.policies)
            policy.add(each.policy, overLimit(each.counts));
    }

    [[nodiscard]] Alert alert(Alert::Kind kind, const ClientId &client) const
    {
        return {.kind = kind,
                .name = client.name,
                .clientKind = client.kind,
                .tenant = tenant.text(),
                .route = route.text(),
                .policy = policy.text(),
                .since = since,
                .count = overLimit(counts),
                .percent =
                    static_cast<int>(100 * overLimit(counts) / std::max<std::uint64_t>(counts.sent(), 1)),
                .isShadow = counts.wouldRefuse > counts.refused};
    }
};

} // namespace headgate
