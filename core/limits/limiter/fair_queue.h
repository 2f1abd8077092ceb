// The order in which the waiters for one counter are served. Its room guards it against other threads.
#pragma once

#include "core/limits/limiter/waiter.h"

#include <map>

namespace headgate {

/// Self-clocked fair queueing (Golestani, 1994). Each lane's first waiter has a virtual time, which is the
/// present one plus its cost over its weight. The earliest is served, and its time becomes the present. So
/// nothing need be known of a lane that is empty.
class FairQueue {
public:
    /// `isReturning` puts it first, for a waiter that was called and found its slot taken.
    void add(Waiter &waiter, bool isReturning = false);
    void remove(Waiter &waiter);
    /// Takes out the waiter whose turn it is, if it fits beside `used` slots. Only one with a higher limit
    /// passes one that does not.
    [[nodiscard]] Waiter *takeNext(Count used);

    [[nodiscard]] std::size_t size() const { return m_size; }
    [[nodiscard]] Count highestLimit() const { return m_size == 0 ? 0 : m_waitersByLimit.rbegin()->first; }
    [[nodiscard]] Prospect prospectOf(const Waiter &newcomer) const;
    /// The last of the lane that is longest for its weight, if that is longer than the newcomer's would be.
    [[nodiscard]] Waiter *greedierThan(const Waiter &newcomer) const;

private:
    struct Lane {
        boost::intrusive::list<Waiter> waiters;
        Instant since;
        Count cost = 0;
        int weight = 1;
        std::pair<double, std::uint64_t> turn; ///< A virtual time. The number breaks ties.
        std::pair<double, std::uint64_t> length;
    };
    using Order = std::map<std::pair<double, std::uint64_t>, Lane *>;

    void moveTo(Order &order, std::pair<double, std::uint64_t> &place, Lane &lane, double value);
    void scheduleTurn(Lane &lane);
    void measure(Lane &lane);

    std::map<std::string, Lane> m_lanes;
    Order m_byTurn;
    Order m_byLength;
    std::map<Count, std::size_t> m_waitersByLimit;
    double m_now = 0;
    std::uint64_t m_moves = 0;
    std::size_t m_size = 0;

    std::int64_t m_weight = 0; ///< Of all lanes.
};

} // namespace headgate
