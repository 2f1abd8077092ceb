// What is valid in a policy file, but probably not meant.
#pragma once

#include "core/config/policy/policy_file.h"

namespace headgate {

/// Unreachable routes, unused policies and responses, and higher tiers with lower limits, in the file's
/// order.
[[nodiscard]] std::vector<Error> lint(const PolicyFile &file);

/// For a gateway without a state folder: the policies that count for longer than an hour, and outside Redis.
[[nodiscard]] std::vector<Error> lintUnkeptCounts(const PolicyFile &file, bool hasRedis);

} // namespace headgate
