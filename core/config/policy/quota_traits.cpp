#include "core/config/policy/quota_traits.h"

#include "core/config/policy/policy_edits.h"

#include <algorithm>

namespace headgate {

QuotaTraits QuotaTraits::of(const Policy &policy, const Key &tenant, const Node &document)
{
    QuotaTraits traits{identityOf(withTenantExpanded(policy.key, tenant)),
                       document["policies"][policy.name]["period"].text};
    for (const Node &route : document["routes"].children) {
        if (useOfPolicy(route, policy.name))
            traits.routes.push_back(labelOfRoute(route));
    }
    return traits;
}

bool QuotaTraits::mayBecome(const QuotaTraits &after) const
{
    return key == after.key && period == after.period &&
           (routes.empty() || after.routes.empty() ||
            std::find_first_of(routes.begin(), routes.end(), after.routes.begin(), after.routes.end()) !=
                routes.end());
}

} // namespace headgate
