// Keeps the slots that one thread holds in one Redis: renews their leases, and sets Redis right after a
// fault. Owned by that thread.
#pragma once

#include "core/base/clock.h"
#include "core/limits/redis/redis_client.h"

#include <boost/intrusive/list.hpp>

#include <bitset>
#include <unordered_map>

namespace headgate {

/// Leases sit on a wheel that turns once in a period, and go out in batches. Only a few batches are under way
/// at a time, so a decision never waits behind more than those.
class LeaseKeeper {
public:
    /// A lease lasts 13 s. A shorter period costs Redis more, and a node of format version 1 lets a counter's
    /// key expire 10 s after its own last call.
    static constexpr Duration renewalPeriod = 9s;

    struct Lease {
        std::string key;
        std::string name;
    };

    LeaseKeeper(RedisClient &client, const Clock &clock);

    /// `mayBeInRedis` is false for one that no call has carried yet.
    void hold(std::uint64_t id, Lease lease, bool mayBeInRedis);
    /// False if it is not held here.
    bool release(std::uint64_t id);
    /// For one that a call may have taken, and that nobody holds.
    void giveBack(Lease lease);

    /// Call it several times a second.
    void look();
    /// Whether Redis may still lack a lease that is held, or have one that is not.
    [[nodiscard]] bool isRestoring() const { return m_isRestoring; }

private:
    static constexpr std::size_t spokes = 100;

    struct Held
        : boost::intrusive::list_base_hook<boost::intrusive::link_mode<boost::intrusive::auto_unlink>> {
        std::uint64_t id = 0;
        Lease lease;
        int slot = 0;
        bool mayBeInRedis = false;
    };
    struct Released {
        Lease lease;
        Instant time;
    };
    struct Queued {
        int group;
        std::uint64_t id; ///< 0 for a release.
        Lease lease;
    };

    void markDue(std::size_t spoke);
    void beginRestoring();
    void sendWhatFits();
    /// Takes the next batch off the end of `queue`.
    void sendBatch(std::vector<Queued> &queue, std::string_view operation);
    void sendRelease(const Lease &lease);

    RedisClient &m_client;
    const Clock &m_clock;
    std::array<boost::intrusive::list<Held, boost::intrusive::constant_time_size<false>>, spokes> m_wheel;
    std::unordered_map<std::uint64_t, Held> m_held;
    std::vector<std::uint32_t> m_heldInSlot;
    /// A release may be lost on its way or in a failover, or be overtaken by the call that took the slot. So
    /// the latest are kept, and sent again after an upset.
    std::deque<Released> m_released;

    std::size_t m_nextSpoke = 0;
    Instant m_nextSpokeAt;
    std::deque<std::size_t> m_dueSpokes;
    std::bitset<spokes> m_isDue;
    std::size_t m_spokesToRestore = 0;
    std::vector<Queued> m_renewals;
    std::vector<Queued> m_releases;
    std::size_t m_leasesUnderWay = 0;
    Instant m_lastIdle;
    std::uint64_t m_upsets = 0;
    bool m_isRestoring = false;
};

} // namespace headgate
