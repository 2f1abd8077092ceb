// The Redis settings with their files read. Immutable, so shared between threads.
#pragma once

#include "core/config/settings/settings.h"
#include "core/limits/redis/redis_tls.h"

#include <functional>

namespace headgate {

/// A name's addresses as they are now, from no cache of ours, those of IPv4 first. It blocks.
Result<std::vector<std::string>> lookUpHost(const std::string &name);

struct RedisServer {
    RedisUrl url; ///< With its password, wherever that came from.
    std::string sentinelUser;
    std::string sentinelPassword;
    std::optional<RedisTls> tls;
    Duration timeout;
    std::string prefix;
    std::function<Result<std::vector<std::string>>(const std::string &)> lookUp = lookUpHost;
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
