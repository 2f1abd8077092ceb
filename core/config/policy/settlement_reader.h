// Reads what a policy makes of answers and refusals: costs from the answer, counted statuses and bans.
// Rejects what is wrong.
#pragma once

#include "core/config/policy/policy_file.h"

namespace headgate {

/// For a policy whose quota, key and tokens have been read. `who` names it in a message.
void readSettlement(const Node &node, const std::string &who, Policy &policy);

/// Whether a `cost` is by the answer.
[[nodiscard]] bool isByAnswer(const Node &cost);

} // namespace headgate
