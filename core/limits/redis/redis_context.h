// What one thread counts with in Redis. Its store and that store's decisions share it.
#pragma once

#include "core/limits/redis/counter_extender.h"
#include "core/limits/redis/decision_batcher.h"
#include "core/limits/redis/lease_keeper.h"
#include "core/limits/redis/owed_charges.h"
#include "core/limits/redis/refusal_memory.h"
#include "core/proxy/net/event_loop.h"

#include <QRandomGenerator>

namespace headgate {

/// One Redis, and what looks after this thread's things in it.
struct RedisRemote {
    RedisRemote(EventLoop &loop, const RedisServer &server)
        : client(loop, server), decisions(new DecisionBatcher(loop, client)), leases(client, loop.clock())
    {
    }

    RedisClient client;
    TaskPtr<DecisionBatcher> decisions;
    LeaseKeeper leases;
    CounterExtender extender{client};
    OwedCharges owed{client};
};

struct RedisContext {
    RedisContext(EventLoop &loop, const RedisConfig &settings, Store &owner, Store &local, Reliefs &shared)
        : clock(loop.clock()), config(settings), store(owner), memory(local), reliefs(shared),
          refusals(shared)
    {
        for (const std::optional<RedisServer> *server : {&config.global, &config.regional}) {
            if (*server)
                remotes.push_back(std::make_unique<RedisRemote>(loop, **server));
        }
    }

    /// Null for what is counted in memory.
    [[nodiscard]] RedisRemote *remoteFor(Scope scope) const
    {
        if (scope == Scope::Node)
            return nullptr;
        return (scope == Scope::Region ? remotes.back() : remotes.front()).get();
    }

    [[nodiscard]] std::optional<Instant> statedTime(Instant now) const
    {
        return config.usesCallersTime ? std::optional(now) : std::nullopt;
    }

    const Clock &clock;
    const RedisConfig &config;
    Store &store;
    Store &memory;
    Reliefs &reliefs;
    RefusalMemory refusals;
    std::uint64_t holder = QRandomGenerator::system()->generate64();
    std::uint64_t lastLease = 0;
    /// The global one and the regional one, as far as they exist.
    std::vector<std::unique_ptr<RedisRemote>> remotes;
};

} // namespace headgate
