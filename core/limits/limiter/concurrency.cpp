#include "core/limits/limiter/concurrency.h"

#include <algorithm>

namespace headgate {

Count Concurrency::slotsFor(Count cost, std::span<const std::string> members) const
{
    if (members.empty())
        return cost;
    return std::count_if(members.begin(), members.end(), [this](const std::string &member) {
        return !m_holders || !m_holders->contains(member);
    });
}

void Concurrency::take(Count cost, std::span<const std::string> members)
{
    if (members.empty())
        m_slots += cost;
    else if (!m_holders)
        m_holders = std::make_unique<std::map<std::string, Count>>();
    for (const std::string &member : members)
        ++(*m_holders)[member];
}

void Concurrency::release(Count cost)
{
    m_slots -= cost;
}

void Concurrency::release(const std::string &member)
{
    if (const auto holders = m_holders->find(member); --holders->second == 0)
        m_holders->erase(holders);
}

} // namespace headgate
