// What is valid in a policy file, but probably not meant.
#pragma once

#include "core/config/policy/policy_file.h"

namespace headgate {

/// Unreachable routes, unused policies and responses, and higher tiers with lower limits, in the file's
/// order.
[[nodiscard]] std::vector<Error> lint(const PolicyFile &file);

} // namespace headgate
