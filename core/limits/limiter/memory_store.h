// Meters in this process's memory. All threads share one store, so limits are exact on any number of them.
#pragma once

#include "core/limits/limiter/store.h"

#include <memory>

namespace headgate {

class MemoryStore final : public Store {
public:
    static constexpr std::size_t defaultMaxKeys = 2'000'000;

    struct Statistics {
        std::size_t keys = 0;
        std::uint64_t evicted = 0;   ///< Meters dropped early, at the cap on keys.
        std::uint64_t untracked = 0; ///< Charges let through uncounted, because no meter could be dropped.
    };

    explicit MemoryStore(std::size_t maxKeys = defaultMaxKeys);
    ~MemoryStore() override;

    /// Always answers at once.
    std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                 const OnLateOutcome &late) override;
    void forget(const Charge &charge) override;
    void keep(std::uint64_t space, Duration time, Instant now) override;
    void release(const Slot &slot) override;

    /// Frees the idle meters of one shard. Successive calls go round all shards.
    void sweepNextShard(Instant now);
    [[nodiscard]] Statistics statistics() const;

private:
    struct Shards;
    std::unique_ptr<Shards> m_shards;
};

} // namespace headgate
