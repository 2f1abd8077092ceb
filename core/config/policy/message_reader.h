// Reads the costs, warnings and message rules of a policy file. Rejects what is wrong.
#pragma once

#include "core/config/policy/policy_file.h"

namespace headgate {

[[nodiscard]] Cost readCost(const Node &node);
[[nodiscard]] Warning readWarning(const Node &node);

/// `policies` are the indexes in `file` of those that the rule names.
[[nodiscard]] MessageRule readMessageRule(const Node &node, std::vector<std::size_t> policies,
                                          const Route &route, const PolicyFile &file);

} // namespace headgate
