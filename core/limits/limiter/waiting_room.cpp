#include "core/limits/limiter/waiting_room.h"

#include <utility>

namespace headgate {

bool WaitingRoom::isBehindOthers(const Charge &charge)
{
    if (m_isEmpty)
        return false;
    const std::lock_guard lock(m_mutex);
    const auto entry = m_lines.find(charge.counter);
    return entry != m_lines.end() &&
           (entry->second.queue.size() > 0 ||
            m_usedOf(charge.counter) + entry->second.calledSlots + charge.cost > charge.quota.limit);
}

WaitingRoom::Entry WaitingRoom::enter(Waiter &waiter)
{
    const Instant now = waiter.cameAt;
    const std::lock_guard lock(m_mutex);
    const auto entry = m_lines.try_emplace(waiter.counter, now).first;
    m_isEmpty = false;
    auto &[queue, gauge, calledSlots] = entry->second;
    const bool passesAll = waiter.limit > queue.highestLimit() &&
                           m_usedOf(waiter.counter) + calledSlots + waiter.cost <= waiter.limit;
    if (!passesAll && queue.size() > 0 && gauge.sheds(waiter, queue.prospectOf(waiter))) {
        gauge.noteLost(waiter, now);
        return Entry::Overloaded;
    }
    if (!passesAll && queue.size() >= waiter.queueSize) {
        gauge.noteLost(waiter, now);
        Waiter *greedier = queue.greedierThan(waiter);
        if (!greedier)
            return Entry::Full;
        queue.remove(*greedier);
        greedier->state = Waiter::State::PushedOut;
        greedier->wake();
    }
    queue.add(waiter);
    waiter.state = Waiter::State::Waiting;
    callWaiters(entry); // A slot may have come free since the waiter asked.
    return Entry::Waits;
}

Waiter::State WaitingRoom::stateOf(const Waiter &waiter)
{
    const std::lock_guard lock(m_mutex);
    return waiter.state;
}

void WaitingRoom::goBack(Waiter &waiter)
{
    const std::lock_guard lock(m_mutex);
    const auto entry = m_lines.find(waiter.counter);
    entry->second.calledSlots -= waiter.cost;
    entry->second.queue.add(waiter, true);
    waiter.state = Waiter::State::Waiting;
    callWaiters(entry);
}

void WaitingRoom::leave(Waiter &waiter, bool hadItsTurn, Instant now)
{
    const std::lock_guard lock(m_mutex);
    const Waiter::State state = std::exchange(waiter.state, Waiter::State::Away);
    if (state != Waiter::State::Waiting && state != Waiter::State::Called)
        return;
    const auto entry = m_lines.find(waiter.counter);
    Line &line = entry->second;
    if (state == Waiter::State::Waiting)
        line.queue.remove(waiter);
    else
        line.calledSlots -= waiter.cost;
    if (hadItsTurn)
        line.gauge.noteServed(waiter, now);
    else
        line.gauge.noteLost(waiter, now);
    callWaiters(entry);
}

void WaitingRoom::noteFreed(const Counter &counter)
{
    if (m_isEmpty)
        return;
    const std::lock_guard lock(m_mutex);
    if (const auto entry = m_lines.find(counter); entry != m_lines.end())
        callWaiters(entry);
}

void WaitingRoom::callWaiters(Lines::iterator entry)
{
    Line &line = entry->second;
    const Count used = m_usedOf(entry->first);
    while (Waiter *next = line.queue.takeNext(used + line.calledSlots)) {
        line.calledSlots += next->cost;
        next->state = Waiter::State::Called;
        next->wake();
    }
    if (line.queue.size() > 0 || line.calledSlots > 0)
        return;
    m_lines.erase(entry);
    m_isEmpty = m_lines.empty();
}

} // namespace headgate
