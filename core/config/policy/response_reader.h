// Reads the `responses` of a policy file, on top of the built-in ones. Rejects what is wrong.
#pragma once

#include "core/config/policy/name_index.h"
#include "core/config/policy/policy_file.h"

namespace headgate {

/// The responses that every file has, by name, in the order of `BuiltInResponse`.
[[nodiscard]] const Node &builtInResponses();

/// Fills `names` too, in the order of the result.
[[nodiscard]] std::vector<Response> readResponses(const Node &responses, const NameIndex &policies,
                                                  NameIndex &names);

} // namespace headgate
