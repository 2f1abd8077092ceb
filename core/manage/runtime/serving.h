// All of a runtime that exists only between a start and a stop, each part before those that use it.
#pragma once

#include "core/limits/actions/shared_actions.h"
#include "core/limits/identity/key_ring/key_ring.h"
#include "core/limits/limiter/memory_store.h"
#include "core/limits/redis/redis_store.h"
#include "core/manage/runtime/shared_document.h"
#include "core/manage/runtime/traffic_tap.h"
#include "core/observe/telemetry/usage_tracker.h"
#include "core/proxy/gateway/gateway.h"

namespace headgate {

struct Serving {
    Serving(const Settings &chosen, RedisConfig redisChoice, const Clock &clock)
        : settings(chosen), redisConfig(std::move(redisChoice)),
          memory(chosen.maxKeys.value_or(MemoryStore::defaultMaxKeys)), loop(clock),
          redis(redisConfig.isUsed() ? std::make_unique<RedisStore>(loop, redisConfig, memory, redisHealth)
                                     : nullptr)
    {
    }

    Settings settings;
    RedisConfig redisConfig;
    MemoryStore memory;
    RedisHealth redisHealth;
    EventLoop loop;
    std::unique_ptr<RedisStore> redis; ///< The runtime's own way in, beside those of the network threads.
    Store &store = redis ? static_cast<Store &>(*redis) : memory;
    UsageTracker usage{store};
    std::unique_ptr<KeyRing> keys;
    std::shared_ptr<const Snapshot> snapshot;
    std::string baseVersion; ///< Of the policy as it last came from its file.
    std::optional<SharedDocument> sharedPolicy;
    std::optional<SharedActions> sharedActions;
    Node candidate;
    TrafficTap tap;
    std::unique_ptr<Gateway> gateway;
    std::uint64_t ticks = 0;
    bool hasTriedKeys = false;
    bool hasWarnedOfFullStore = false;
    std::string evictionWarning;
    Instant drainDeadline;
    std::optional<Instant> allUsageReadAt;

    void pollShared()
    {
        if (sharedPolicy && sharedActions) {
            sharedPolicy->poll();
            sharedActions->poll();
        }
    }

    [[nodiscard]] bool hasTriedRedis() const
    {
        return !redis || (redisHealth.overall() &&
                          !(sharedPolicy && (sharedPolicy->isAsking() || sharedActions->isAsking())));
    }

    /// Reading a counter in Redis costs a call, so only so many are read at a time.
    void refreshUsage(Instant now) { usage.refresh(now, redis ? 2000 : SIZE_MAX); }
};

} // namespace headgate
