// The Redis settings with their files read. Immutable, so shared between threads.
#pragma once

#include "core/settings/settings.h"

namespace headgate {

struct RedisServer {
    RedisUrl url; ///< With its password, wherever that came from.
    std::string sentinelPassword;
    std::string caFile;
    Duration timeout;
};

struct RedisConfig {
    std::optional<RedisServer> global;
    std::optional<RedisServer> regional; ///< Absent if it is the same.
    std::string prefix;
    /// For tests: meters run on the time that each call states, and not on Redis's clock.
    bool usesCallersTime = false;

    static Result<RedisConfig> from(const RedisSettings &settings);
    [[nodiscard]] bool isUsed() const { return global || regional; }
};

} // namespace headgate
