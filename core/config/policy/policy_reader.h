// From a document to the policy model, or to its first mistake.
#pragma once

#include "core/config/policy/policy_file.h"

namespace headgate {

Result<PolicyFile> readPolicy(Node document);

/// Reads a JSON or YAML file. Errors name it.
Result<PolicyFile> loadPolicy(const std::string &path);

} // namespace headgate
