// Amounts that meters count, and how full a limit is.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace headgate {

using Count = std::int64_t;

/// The highest limit, burst or cost that a policy may state.
inline constexpr Count highestLimit = 1'000'000'000'000;
/// The limit of a meter that counts but never refuses.
inline constexpr Count unlimited = 1000 * highestLimit;

/// Where the value of a caller's limit comes from.
enum class LimitSource { None, Policy, Tier, Token, Override, Action };

constexpr std::array<std::string_view, 6> namesOf(LimitSource /*any*/)
{
    return {"none", "policy", "tier", "token", "override", "action"};
}

enum class Band { Healthy, Warning, Critical };

inline constexpr int warningPercent = 75;
inline constexpr int criticalPercent = 90;

[[nodiscard]] constexpr double percentUsed(Count used, Count limit)
{
    if (limit == unlimited)
        return 0;
    return limit == 0 ? 100 : 100 * static_cast<double>(used) / static_cast<double>(limit);
}

[[nodiscard]] constexpr Band bandOf(double percent)
{
    return percent >= criticalPercent  ? Band::Critical
           : percent >= warningPercent ? Band::Warning
                                       : Band::Healthy;
}

[[nodiscard]] constexpr std::string_view nameOf(Band band)
{
    return band == Band::Critical ? "critical" : band == Band::Warning ? "warning" : "healthy";
}

} // namespace headgate
