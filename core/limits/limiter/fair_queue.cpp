#include "core/limits/limiter/fair_queue.h"

namespace headgate {

void FairQueue::moveTo(Order &order, std::pair<double, std::uint64_t> &place, Lane &lane, double value)
{
    order.erase(place);
    place = {value, ++m_moves};
    order.emplace(place, &lane);
}

void FairQueue::scheduleTurn(Lane &lane)
{
    moveTo(m_byTurn, lane.turn, lane, m_now + static_cast<double>(lane.waiters.front().cost) / lane.weight);
}

void FairQueue::measure(Lane &lane)
{
    moveTo(m_byLength, lane.length, lane, static_cast<double>(lane.waiters.size()) / lane.weight);
}

void FairQueue::add(Waiter &waiter, bool isReturning)
{
    const auto [entry, isNew] = m_lanes.try_emplace(waiter.lane);
    Lane &lane = entry->second;
    lane.waiters.insert(isReturning ? lane.waiters.begin() : lane.waiters.end(), waiter);
    lane.cost += waiter.cost;

    ++m_size;
    ++m_waitersByLimit[waiter.limit];
    if (isNew) {
        lane.since = waiter.cameAt;
        m_weight += lane.weight = waiter.weight;
        scheduleTurn(lane);
    }
    if (isReturning)
        moveTo(m_byTurn, lane.turn, lane, m_now);
    measure(lane);
}

void FairQueue::remove(Waiter &waiter)
{
    const auto entry = m_lanes.find(waiter.lane);
    Lane &lane = entry->second;
    lane.waiters.erase(lane.waiters.iterator_to(waiter));
    lane.cost -= waiter.cost;

    --m_size;
    if (--m_waitersByLimit[waiter.limit] == 0)
        m_waitersByLimit.erase(waiter.limit);
    if (!lane.waiters.empty())
        return measure(lane);
    m_weight -= lane.weight;
    m_byTurn.erase(lane.turn);
    m_byLength.erase(lane.length);
    m_lanes.erase(entry);
}

Waiter *FairQueue::takeNext(Count used)
{
    Count passedLimit = used;
    for (auto next = m_byTurn.begin(); next != m_byTurn.end() && passedLimit < highestLimit(); ++next) {
        Lane &lane = *next->second;
        Waiter &first = lane.waiters.front();
        if (first.limit <= passedLimit || used + first.cost > first.limit) {
            passedLimit = std::max(passedLimit, first.limit);
            continue;
        }
        m_now = std::max(m_now, lane.turn.first);
        const bool hasMore = lane.waiters.size() > 1;
        remove(first);
        if (hasMore)
            scheduleTurn(lane);
        return &first;
    }
    return nullptr;
}

/// The other lanes are taken to stay busy, as they do under overload.
Prospect FairQueue::prospectOf(const Waiter &newcomer) const
{
    const auto own = m_lanes.find(newcomer.lane);
    if (own == m_lanes.end())
        return {static_cast<double>(newcomer.cost) * static_cast<double>(m_weight + newcomer.weight) /
                    newcomer.weight,
                0, newcomer.cameAt};
    const Lane &lane = own->second;
    return {static_cast<double>(newcomer.cost + lane.cost) * static_cast<double>(m_weight) / lane.weight,
            lane.waiters.size(), lane.since};
}

Waiter *FairQueue::greedierThan(const Waiter &newcomer) const
{
    Lane &longest = *m_byLength.rbegin()->second;
    Waiter &last = longest.waiters.back();
    return last.lane != newcomer.lane &&
                   longest.length.first >
                       static_cast<double>(prospectOf(newcomer).ownWaiters + 1) / newcomer.weight
               ? &last
               : nullptr;
}

} // namespace headgate
