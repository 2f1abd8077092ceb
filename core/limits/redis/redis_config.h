// The Redis settings with their files read. Shared between threads, and immutable but for the passwords.
#pragma once

#include "core/config/settings/settings.h"
#include "core/limits/redis/redis_tls.h"

#include <functional>
#include <memory>
#include <mutex>

namespace headgate {

/// A name's addresses as they are now, from no cache of ours, those of IPv4 first. It blocks.
Result<std::vector<std::string>> lookUpHost(const std::string &name);

/// Each new connection asks for them, so they can change while the gateway runs. Safe on any thread.
class RedisPasswords {
public:
    struct Values {
        std::string server;
        std::string sentinel;
    };

    [[nodiscard]] Values get() const
    {
        const std::lock_guard lock(m_mutex);
        return m_values;
    }
    void set(Values values)
    {
        const std::lock_guard lock(m_mutex);
        m_values = std::move(values);
    }

private:
    mutable std::mutex m_mutex;
    Values m_values;
};

struct RedisServer {
    RedisUrl url;
    std::string sentinelUser;
    std::shared_ptr<RedisPasswords> passwords;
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
