#include "core/limits/redis/owed_charges.h"

#include "core/limits/redis/meter_script.h"

namespace headgate {

void OwedCharges::add(const std::string &key, const Receipt &receipt, Count change)
{
    const std::tuple name(key, receipt.period.start, receipt.period.day, receipt.isUsed, receipt.isUsage);
    if (const auto owed = m_owed.find(name); owed != m_owed.end())
        owed->second.cost = std::min(owed->second.cost + change, unlimited);
    else if (m_owed.size() < maxOwed)
        m_owed.emplace(name, receipt).first->second.cost = change;
}

void OwedCharges::look()
{
    constexpr int maxOpenCalls = 100;
    if (const std::optional<Status> health = m_owed.empty() ? std::nullopt : m_client.health();
        !health || !*health)
        return;
    for (; !m_owed.empty() && m_openCalls < maxOpenCalls; m_owed.erase(m_owed.begin())) {
        const auto &[name, owed] = *m_owed.begin();
        ++m_openCalls;
        sendAdjustment(m_client, std::get<std::string>(name), owed, owed.cost, std::nullopt,
                       [this](const auto & /*answer*/) { --m_openCalls; });
    }
}

} // namespace headgate
