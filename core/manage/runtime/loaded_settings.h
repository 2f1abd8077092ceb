// The settings with every file that they name read and found sound, before any of it is put in force.
#pragma once

#include "core/limits/identity/key_ring/key_ring.h"
#include "core/limits/redis/redis_config.h"
#include "core/observe/alerts/webhook/webhook_target.h"
#include "core/proxy/gateway/gateway_config.h"

namespace headgate {

struct LoadedSettings {
    Settings settings;
    GatewayConfig gateway;
    RedisConfig redis;
    KeySources keys;
    std::optional<WebhookTarget> webhook;

    static Result<LoadedSettings> from(const Node &document);
};

/// The fields, such as `redis.url`, that differ between the two and that only a start can change.
[[nodiscard]] std::vector<std::string> fieldsThatNeedRestart(const Settings &running, const Settings &wanted);

} // namespace headgate
