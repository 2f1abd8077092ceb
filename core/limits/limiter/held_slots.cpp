#include "core/limits/limiter/held_slots.h"

#include "core/limits/limiter/store.h"

#include <algorithm>

namespace headgate {

HeldSlots &HeldSlots::operator=(HeldSlots &&other) noexcept
{
    releaseAll();
    m_slots.swap(other.m_slots);
    return *this;
}

std::vector<Slot> slotsOf(const Charge &charge)
{
    std::vector<Slot> slots;
    if (charge.members.empty() && charge.cost > 0)
        slots.push_back({charge.counter, charge.cost});
    for (const std::string &member : charge.members)
        slots.push_back({charge.counter, 0, member});
    return slots;
}

void HeldSlots::adopt(HeldSlots other)
{
    std::move(other.m_slots.begin(), other.m_slots.end(), std::back_inserter(m_slots));
    other.m_slots.clear();
}

void HeldSlots::handLastTo(HeldSlots &other)
{
    other.m_slots.push_back(std::move(m_slots.back()));
    m_slots.pop_back();
}

void HeldSlots::releaseAll()
{
    for (const Held &held : m_slots)
        held.store->release(held);
    m_slots.clear();
}

} // namespace headgate
