// Where a limit stands in the policy file, as `Navigator::fieldRequested` names places.
#pragma once

#include "core/base/text.h"
#include "core/base/usage.h"

#include <QString>

namespace headgate {

[[nodiscard]] inline QString fieldOfLimit(std::string_view policy, LimitSource source, std::string_view tier)
{
    if (source == LimitSource::Tier)
        return QString::fromStdString(concat("tiers/", tier, "/limits/", policy));
    return QString::fromStdString(concat("policies/", policy,
                                         source == LimitSource::Override ? "/overrides"
                                         : source == LimitSource::Token  ? "/limitClaim"
                                                                         : "/limit"));
}

/// A tier's limit for a policy or, with no tier, the policy's own.
[[nodiscard]] inline QString fieldOfLimit(std::string_view policy, std::string_view tier)
{
    return fieldOfLimit(policy, tier.empty() ? LimitSource::Policy : LimitSource::Tier, tier);
}

} // namespace headgate
