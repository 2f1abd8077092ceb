// Meters in Redis, shared by all nodes. Each thread has a store of its own, with its own connections.
#pragma once

#include "core/base/clock.h"
#include "core/limits/limiter/store.h"
#include "core/limits/redis/redis_health.h"
#include "core/limits/redis/refusal_memory.h"

namespace headgate {

/// Charges that Redis can take in one call are atomic. Where they sit in different places, each place decides
/// for itself, and those that admitted are refunded if another refused.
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
    struct Pending;
    struct Remote;
    class Question;

    [[nodiscard]] Remote *remoteFor(Scope scope) const;
    void askForAll(const std::shared_ptr<Pending> &pending);
    /// For the items that lie where `first` does. Nothing if Redis is known to be away.
    std::optional<MeterCall> gather(Pending &pending, std::size_t first);
    bool recall(Pending &pending, std::size_t first, const MeterCall &call);
    /// Call it before a change that makes room in a meter, and give the result its answer.
    RedisClient::OnReply relieve(const std::string &key);
    Outcome conclude(Pending &pending);
    void applyLocally(Pending &pending, Outcome &outcome);
    void keepOrGiveBack(Pending &pending, std::size_t index, Outcome &outcome);
    void refund(Pending &pending, std::size_t index);
    void look();

    const Clock &m_clock;
    const RedisConfig &m_config;
    Store &m_memory;
    RedisHealth &m_health;
    Reliefs &m_reliefs;
    RefusalMemory m_refusals;
    std::uint64_t m_holder;
    std::uint64_t m_lastLease = 0;
    std::vector<std::unique_ptr<Remote>>
        m_remotes;                ///< The global one and the regional one, as far as they exist.
    std::optional<Error> m_fault; ///< Until it is over, and Redis has been set right.
    bool m_hasTried = false;
    QTimer m_lookTimer;
};

} // namespace headgate
