// Where a running gateway keeps its counters: its own memory, and the Redis that it shares with a fleet.
// Owned by the runtime's thread.
#pragma once

#include "core/limits/limiter/memory_store.h"
#include "core/limits/redis/redis_store.h"
#include "core/proxy/net/event_loop.h"

namespace headgate {

class Stores {
public:
    Stores(RedisConfig redis, const Settings &settings, const Clock &clock);

    /// For the runtime's own thread.
    [[nodiscard]] Store &store() { return m_redis ? static_cast<Store &>(*m_redis) : m_memory; }
    /// Any thread may use this one.
    [[nodiscard]] MemoryStore &memory() { return m_memory; }
    [[nodiscard]] bool usesRedis() const { return m_redis != nullptr; }
    /// A network thread's own way into Redis. That thread calls this.
    [[nodiscard]] std::unique_ptr<Store> connect(EventLoop &loop);

    /// For what all nodes share. Null if they share nothing.
    [[nodiscard]] RedisClient *fleet() { return m_redis ? m_redis->globalClient() : nullptr; }
    /// Null for a scope that counts in memory.
    [[nodiscard]] RedisClient *clientFor(Scope scope)
    {
        return m_redis ? m_redis->clientFor(scope) : nullptr;
    }
    /// As `RedisStore::statedTime`.
    [[nodiscard]] std::optional<Instant> statedTime(Instant now) const { return m_redis->statedTime(now); }
    [[nodiscard]] const std::string &prefix() const { return m_config.prefix; }

    /// Absent without Redis, and until the first try at it is over.
    [[nodiscard]] std::optional<Status> health() const { return m_redis ? m_health.overall() : std::nullopt; }
    /// For new connections, to those servers that are the same in `wanted`.
    void takePasswordsOf(const RedisConfig &wanted);

    /// Has every thread ask Redis again about those whom it has just refused.
    void forgetRefusals() { m_reliefs.noteForAll(); }
    /// Drops some of the counters that have emptied.
    void sweep(Instant now) { m_memory.sweepNextShard(now); }
    /// That counters in use may be lost. Each is given once.
    [[nodiscard]] std::vector<std::string> takeWarnings();

private:
    RedisConfig m_config;
    MemoryStore m_memory;
    RedisHealth m_health;
    Reliefs m_reliefs;
    EventLoop m_loop;
    std::unique_ptr<RedisStore> m_redis;
    std::string m_evictionWarning;
    bool m_hasWarnedOfFullMemory = false;
    bool m_hasWarnedOfFullCalendars = false;
    bool m_hasWarnedOfFullBans = false;
};

} // namespace headgate
