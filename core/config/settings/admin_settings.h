// The admin API's part of the settings.
#pragma once

#include "core/config/settings/settings.h"

namespace headgate {

struct AdminSettings {
    ListenerSettings listener;
    std::string tokenFile;
    std::string previousTokenFile;
    std::string readOnlyTokenFile;
};

/// Nothing if the admin API is off.
[[nodiscard]] std::optional<AdminSettings> adminSettingsOf(const Settings &settings);

} // namespace headgate
