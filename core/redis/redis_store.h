// Meters in Redis, shared by all nodes. Each thread has a store of its own, with its own connections.
#pragma once

#include "core/limiter/store.h"
#include "core/redis/redis_client.h"

#include <unordered_map>

namespace headgate {

/// Charges that Redis can take in one call are atomic. Where they sit in different places, each place decides
/// for itself, and those that admitted are refunded if another refused.
class RedisStore final : public Store {
public:
    static constexpr auto renewalPeriod = 3s;

    /// `memory` counts what has node scope, and what is to be counted locally during a fault.
    RedisStore(EventLoop &loop, const RedisConfig &config, Store &memory);
    ~RedisStore() override;

    std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                 const LateAnswer &late) override;
    void forget(const Charge &charge) override;
    void release(const Slot &slot) override;

    /// Absent until the first try at each Redis is over.
    [[nodiscard]] std::optional<Status> health() const;
    /// The one that all nodes share, if there is one.
    [[nodiscard]] RedisClient *globalClient() const { return m_global.get(); }

private:
    struct Pending;
    struct Lease {
        RedisClient *client;
        std::string key;
        std::string name;
    };

    [[nodiscard]] RedisClient *clientFor(const Charge &charge) const;
    [[nodiscard]] std::optional<Instant> statedTime(Instant now) const;
    void ask(const std::shared_ptr<Pending> &pending, std::size_t first);
    Outcome conclude(Pending &pending);
    void applyLocally(Pending &pending, Outcome &outcome);
    void keepOrGiveBack(Pending &pending, std::size_t index, Outcome &outcome);
    void renewLeases();

    const RedisConfig &m_config;
    Store &m_memory;
    std::uint64_t m_holder;
    std::uint64_t m_lastLease = 0;
    std::unordered_map<std::uint64_t, Lease> m_leases;
    std::unique_ptr<RedisClient> m_global;
    std::unique_ptr<RedisClient> m_regional;
    QTimer m_renewal;
    bool m_wasHealthy = true;
    int m_looksSinceRenewal = 0;
};

} // namespace headgate
