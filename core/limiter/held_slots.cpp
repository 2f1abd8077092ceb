#include "core/limiter/held_slots.h"

#include "core/limiter/store.h"

#include <algorithm>

namespace headgate {

HeldSlots &HeldSlots::operator=(HeldSlots &&other) noexcept
{
    releaseAll();
    m_slots.swap(other.m_slots);
    return *this;
}

void HeldSlots::add(Store &store, const Charge &charge)
{
    if (charge.members.empty())
        m_slots.push_back({&store, {charge.counter, charge.cost}});
    for (const std::string &member : charge.members)
        m_slots.push_back({&store, {charge.counter, 0, member}});
}

void HeldSlots::adopt(HeldSlots other)
{
    std::move(other.m_slots.begin(), other.m_slots.end(), std::back_inserter(m_slots));
    other.m_slots.clear();
}

std::vector<HeldSlots::Held>::const_iterator HeldSlots::find(const Counter &counter,
                                                             const std::string &member) const
{
    return std::find_if(m_slots.begin(), m_slots.end(), [&](const Held &held) {
        return held.slot.member == member && held.slot.counter == counter;
    });
}

bool HeldSlots::holds(const Counter &counter, const std::string &member) const
{
    return find(counter, member) != m_slots.end();
}

void HeldSlots::release(const Counter &counter, const std::string &member)
{
    if (const auto held = find(counter, member); held != m_slots.end()) {
        held->store->release(held->slot);
        m_slots.erase(held);
    }
}

void HeldSlots::releaseAll()
{
    for (const Held &held : m_slots)
        held.store->release(held.slot);
    m_slots.clear();
}

} // namespace headgate
