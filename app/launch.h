// The flags that both programs share, and the settings and the policy that follow from them.
#pragma once

#include "app/command_line.h"
#include "core/config/policy/policy_file.h"
#include "core/config/settings/settings.h"

#include <map>

namespace headgate {

/// `--settings`, and all the flags or `only` some.
void addGatewayOptions(CommandLine &line, const std::vector<std::string_view> &only = {});

/// The values of the flags that were given, by name.
using LaunchFlags = std::map<std::string, std::vector<std::string>>;

struct Launch {
    Settings settings;
    std::optional<PolicyFile> policy; ///< Absent if neither a file nor a preset was named.
    LaunchFlags flags;
};

/// Flags win over the settings file. If something is wrong, it is printed, and the program exits so.
[[nodiscard]] std::variant<Launch, ExitCode> readLaunch(const CommandLine &line);
[[nodiscard]] std::variant<Launch, ExitCode> readLaunchWithPolicy(const CommandLine &line);

/// Reads the settings file again, if the flags name one, and lets them win over it.
Result<Settings> settingsOf(const LaunchFlags &flags);
/// From the file or the preset that the settings name.
Result<PolicyFile> policyOf(const Settings &settings);

} // namespace headgate
