// The policy files that are built into the programs.
#pragma once

#include "core/config/policy/policy_file.h"

namespace headgate {

[[nodiscard]] std::vector<std::string> presetNames();

/// The preset as a JSON policy file.
Result<std::string> presetText(const std::string &name);
Result<PolicyFile> loadPreset(const std::string &name);

} // namespace headgate
