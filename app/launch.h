// The flags that both programs share, and the settings and the policy that follow from them.
#pragma once

#include "app/command_line.h"
#include "core/config/policy/policy_file.h"
#include "core/config/settings/settings.h"

namespace headgate {

/// `--settings`, and all the flags or `only` some.
void addGatewayOptions(CommandLine &line, const std::vector<std::string_view> &only = {});

struct Launch {
    Settings settings;
    std::optional<PolicyFile> policy; ///< Absent if neither a file nor a preset was named.
};

/// Flags win over the settings file. If something is wrong, it is printed, and the program exits so.
[[nodiscard]] std::variant<Launch, ExitCode> readLaunch(const CommandLine &line);
[[nodiscard]] std::variant<Launch, ExitCode> readLaunchWithPolicy(const CommandLine &line);

} // namespace headgate
