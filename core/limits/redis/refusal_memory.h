// Redis's latest refusals, so that a flood from a client who is over a limit does not reach it. Owned by one
// thread.
#pragma once

#include "core/limits/limiter/seeded_hash.h"
#include "core/limits/redis/meter_script.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <atomic>

namespace headgate {

/// Counts what may have made room in a meter, so that every thread forgets its refusals. Safe on any thread.
class Reliefs {
public:
    void noteForAll() { ++m_ofAll; }
    /// Keys share counts, so this also ends a few other refusals.
    void noteFor(const std::string &key) { ++m_ofKeys[SeededHash()(key) % stripes]; }
    /// It grows with each that concerns the call.
    [[nodiscard]] std::uint64_t countFor(const MeterCall &call) const;

private:
    static constexpr std::size_t stripes = 4096;

    std::atomic<std::uint64_t> m_ofAll = 0;
    std::array<std::atomic<std::uint32_t>, stripes> m_ofKeys{};
};

/// It keeps only a refusal that changes nothing in Redis, and that only time or an operator can end. It gives
/// that again for a second at most, and never past the moment at which a refusing meter has more room.
class RefusalMemory {
public:
    static constexpr Duration longest = 1s;
    static constexpr std::size_t maxRefusals = 10'000;

    using Replies = boost::container::small_vector<MeterReply, 2>;

    /// What Redis was asked, and has answered.
    struct Exchange {
        boost::container::small_vector<const Charge *, 2> charges;
        Replies replies;
        Instant askedAt;
        Duration took{};
        std::uint64_t reliefs = 0; ///< When it was asked.
    };

    explicit RefusalMemory(const Reliefs &reliefs) : m_reliefs(reliefs) {}

    /// With the waits as they are at `now`.
    [[nodiscard]] std::optional<Replies> recall(const MeterCall &call, Instant now);
    void note(const MeterCall &call, const Exchange &exchange);
    /// Quotas go by the wall clock, so all is forgotten when that is set.
    void noteTime(WallTime wallTime, Instant now);

private:
    struct Refusal {
        Replies replies;
        Instant askedAt;
        Instant answeredAt;
        Instant until;
        std::uint64_t reliefs;
    };

    void dropWhatIsOver(Instant now);

    const Reliefs &m_reliefs;
    boost::unordered_flat_map<std::string, Refusal, SeededHash> m_refusals;
    Instant m_nextSweep;
    Duration m_wallClockLead{};
};

} // namespace headgate
