// Routes that no request can reach, because earlier ones take all that they match.
#pragma once

#include "core/config/policy/policy_file.h"

namespace headgate {

/// Whether `wide` matches every path and method that `narrow` does, whatever their other conditions.
[[nodiscard]] bool coversPathAndMethods(const Route &wide, const Route &narrow);
/// Whether `wide` matches every request that `narrow` does.
[[nodiscard]] bool covers(const Route &wide, const Route &narrow);

/// For each route, the earlier ones that shadow it, or none. Several may do so together, by sharing out its
/// methods, its protocols, or its callers with and without a token.
[[nodiscard]] std::vector<std::vector<std::size_t>> shadowingOf(std::span<const Route> routes);

} // namespace headgate
