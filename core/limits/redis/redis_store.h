// Meters in Redis, shared by all nodes. Each thread has a store of its own, with its own connections.
#pragma once

#include "core/base/clock.h"
#include "core/limits/limiter/store.h"
#include "core/limits/redis/redis_health.h"
#include "core/limits/redis/refusal_memory.h"

namespace headgate {

struct RedisContext;

class RedisStore final : public Store {
public:
    /// `memory` counts what has node scope, and what is to be counted locally during a fault. `health` is
    /// told how this store is doing. All stores of a gateway share `reliefs`.
    RedisStore(EventLoop &loop, const RedisConfig &config, Store &memory, RedisHealth &health,
               Reliefs &reliefs);
    ~RedisStore() override;

    std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                 const OnLateOutcome &late) override;
    void adjust(const Receipt &receipt, Count change, Instant now) override;
    void forget(const Charge &charge) override;
    void keep(std::uint64_t space, Duration time, Instant now) override;
    /// Any thread may call this one, since a session on long-polling takes its slots from thread to thread.
    void release(const Slot &slot) override;

    /// The one that all nodes share, if there is one.
    [[nodiscard]] RedisClient *globalClient() const;
    /// The one where limits of that scope count. Null for those in memory.
    [[nodiscard]] RedisClient *clientFor(Scope scope) const;
    /// What a call tells Redis of the time.
    [[nodiscard]] std::optional<Instant> statedTime(Instant now) const;
    /// For the operator, if a server may drop keys.
    [[nodiscard]] std::string evictionWarning() const;

private:
    /// Call it before a change that makes room in a meter, and give the result its answer.
    RedisClient::OnReply relieve(const std::string &key);
    void look();

    std::unique_ptr<RedisContext> m_context;
    RedisHealth &m_health;
    std::optional<Error> m_fault; ///< Until it is over, and Redis has been set right.
    bool m_hasTried = false;
    QTimer m_lookTimer;
};

} // namespace headgate
