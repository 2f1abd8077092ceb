// Redis's latest refusals, so that a flood from a client who is over a limit does not reach it. Owned by one
// thread.
#pragma once

#include "core/limits/limiter/seeded_hash.h"
#include "core/limits/redis/meter_script.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <atomic>

namespace headgate {

/// It keeps only a refusal that changes nothing in Redis, and that only time or an operator can end. It gives
/// that again for a second at most, and never past the moment at which a refusing meter has more room.
class RefusalMemory {
public:
    static constexpr Duration longest = 1s;
    static constexpr std::size_t maxRefusals = 10'000;

    /// Shared by the threads of a gateway. Raising it makes all of them forget.
    using Epoch = std::atomic<std::uint64_t>;
    using Replies = boost::container::small_vector<MeterReply, 2>;

    /// What Redis was asked, and has answered.
    struct Exchange {
        boost::container::small_vector<const Charge *, 2> charges;
        Replies replies;
        bool wasVetoed = false;
        Instant askedAt;
        Duration took{};
        std::uint64_t generation = 0; ///< When it was asked.
    };

    explicit RefusalMemory(const Epoch &epoch) : m_epoch(epoch) {}

    /// Grows whenever all is forgotten.
    [[nodiscard]] std::uint64_t generation() const { return m_epoch.load() + m_ownEpoch; }
    /// With the waits as they are at `now`.
    [[nodiscard]] std::optional<Replies> recall(const MeterCall &call, Instant now);
    void note(const MeterCall &call, const Exchange &exchange);
    void forget() { ++m_ownEpoch; }
    /// Quotas go by the wall clock, so all is forgotten when that is set.
    void noteTime(WallTime wallTime, Instant now);

private:
    struct Refusal {
        Replies replies;
        Instant askedAt;
        Instant answeredAt;
        Instant until;
    };

    void dropWhatIsOver(Instant now);

    const Epoch &m_epoch;
    std::uint64_t m_ownEpoch = 0;
    std::uint64_t m_generation = 0; ///< Of the refusals.
    boost::unordered_flat_map<std::string, Refusal, SeededHash> m_refusals;
    Instant m_nextSweep;
    Duration m_wallClockLead{};
};

} // namespace headgate
