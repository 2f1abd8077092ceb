// How charges are put to Headgate's script, and how its answers read. Safe on any thread.
#pragma once

#include "core/limits/limiter/held_slots.h"
#include "core/limits/limiter/reservations.h"
#include "core/limits/redis/redis_client.h"

#include <boost/container/small_vector.hpp>

namespace headgate {

[[nodiscard]] const RedisClient::Script &meterScript();

/// `PREFIX:1:{FIRST}REST:SPACE`. The first part of a key picks its Cluster slot, so a tenant's counters share
/// one.
[[nodiscard]] std::string redisKeyOf(std::string_view prefix, const Counter &counter);
/// The other way round.
[[nodiscard]] std::string counterKeyOf(std::string_view prefix, std::string_view redisKey);
/// Matches the keys of all counters of one space.
[[nodiscard]] std::string redisPatternOf(std::string_view prefix, std::uint64_t space);
/// A key's ban is kept under the same key in this space, and so in the same slot of a Cluster.
[[nodiscard]] constexpr std::uint64_t spaceOfBans(std::uint64_t space)
{
    return ~space;
}
/// What stands for one held slot in Redis. `holder` and the slot's lease together are unique.
[[nodiscard]] std::string leaseOf(std::uint64_t holder, const Slot &slot);

/// As `Store::adjust`. With no `now`, here and below, the meters run on Redis's clock.
void sendAdjustment(RedisClient &client, const std::string &key, const Receipt &receipt, Count change,
                    std::optional<Instant> now, RedisClient::OnReply onReply);

/// Appends a place in the list of keys or of arguments, as decide.lua reads it.
void appendPlace(std::string &out, std::uint32_t place);

/// One decision, or the part of it that lies in one place.
class MeterCall {
public:
    using Texts = boost::container::small_vector<std::string, 2>;

    MeterCall(std::string_view prefix, std::optional<Instant> now);
    void add(std::string key, const Charge &charge, std::vector<std::string> leases);

    /// Something elsewhere has refused, so Redis is only to say where these meters stand.
    void veto();
    [[nodiscard]] bool isVetoed() const;

    [[nodiscard]] const Texts &keys() const { return m_keys; }
    /// All of it but the keys and the leases.
    [[nodiscard]] const std::string &terms() const { return m_terms; }
    [[nodiscard]] const std::vector<std::string> &leases() const { return m_leases; }
    [[nodiscard]] std::size_t answerSize() const { return m_answerSize; }
    /// The same for two calls that differ only in their times and leases.
    [[nodiscard]] std::string signature() const;

private:
    std::string_view m_prefix;
    Texts m_keys;
    std::string m_terms;
    std::vector<std::string> m_leases;
    boost::container::small_vector<std::size_t, 2> m_placesOfTimes{0};
    std::size_t m_answerSize = 0;
};

struct MeterReply {
    Verdict verdict;
    std::optional<Count> charged; ///< If the charge was admitted.
    Instant at{};
    bool isUsed = true; ///< Whether that counts against the limit, and is not only a calendar's usage.

    /// Takes one charge's answer off `reply`.
    [[nodiscard]] static std::optional<MeterReply> take(std::string_view &reply, const Charge &charge);
};

} // namespace headgate
