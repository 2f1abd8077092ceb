// What the key actions in force change about one policy file. It is built on one thread, and the copies that
// it hands out are immutable, so shared between threads.
#pragma once

#include "core/base/address_range.h"
#include "core/base/duration.h"
#include "core/base/usage.h"

#include <bitset>
#include <map>
#include <memory>
#include <vector>

namespace headgate {

/// A hash table in shards, which copies share. So a change costs one shard, however many entries there are.
class Overlay {
public:
    struct Effect {
        enum class Kind { Limit, Tier, Exempt, Block };

        Kind kind = Kind::Limit;
        std::size_t index = 0; ///< Of the policy, or of the tier.
        Count limit = 0;
        std::int64_t action = 0; ///< Of two effects on the same thing, that of the higher id holds.
        std::optional<WallTime> until;
    };
    struct Standing {
        bool isExempt = false;
        bool isBlocked = false;
    };

    Overlay() = default;
    Overlay(Overlay &&) = default;
    Overlay &operator=(Overlay &&) = default;

    /// `key` is a label, or `keyOf` a range.
    void add(const std::string &key, const Effect &effect);
    void remove(const std::string &key, std::int64_t action);
    [[nodiscard]] static std::string keyOf(const AddressRange &range);
    /// A copy that later changes of this one leave alone.
    [[nodiscard]] Overlay share();

    [[nodiscard]] const Effect *limitOf(std::size_t policy, std::string_view label) const;
    [[nodiscard]] const Effect *tierOf(std::string_view tenant) const;
    /// It looks once for each length of prefix that is in use in the network around `address`.
    [[nodiscard]] Standing standingOf(const IpAddress &address) const;
    [[nodiscard]] bool exempts(const AddressRange &range) const;

private:
    static constexpr std::size_t shardCount = 1024;
    struct Shard;
    using RangesByBits = std::map<int, int>;

    template <typename Wanted>
    [[nodiscard]] const Effect *latest(std::string_view key, Wanted isWanted) const;
    [[nodiscard]] const Shard *shardOf(std::string_view key) const;
    Shard &ownShardOf(std::string_view key);
    void count(std::string_view key, Effect::Kind kind, int change);

    std::vector<std::shared_ptr<Shard>> m_shards;
    std::bitset<shardCount> m_isUnshared;
    int m_limits = 0;
    int m_tiers = 0;
    int m_rangesInNetworks = 0;
    RangesByBits m_widerRanges; ///< Those that span several networks.
};

} // namespace headgate
