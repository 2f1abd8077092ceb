#include "core/limits/redis/owed_charges.h"

#include "core/limits/redis/meter_script.h"

namespace headgate {

void OwedCharges::add(const std::string &key, const Charge &charge)
{
    const std::tuple name(key, charge.period.start, charge.period.day);
    if (const auto owed = m_owed.find(name); owed != m_owed.end())
        owed->second.cost = std::min(owed->second.cost + charge.cost, unlimited);
    else if (m_owed.size() < maxOwed)
        m_owed[name] = {.quota = {Algorithm::Calendar, unlimited},
                        .cost = charge.cost,
                        .period = charge.period,
                        .isUsage = charge.isUsage};
}

void OwedCharges::look()
{
    constexpr int maxOpenCalls = 100;
    if (const std::optional<Status> health = m_owed.empty() ? std::nullopt : m_client.health();
        !health || !*health)
        return;
    for (; !m_owed.empty() && m_openCalls < maxOpenCalls; m_owed.erase(m_owed.begin())) {
        MeterCall call("decide", std::nullopt, false);
        call.add(std::get<std::string>(m_owed.begin()->first), m_owed.begin()->second, {});
        ++m_openCalls;
        call.send(m_client, [this](const auto & /*answer*/) { --m_openCalls; });
    }
}

} // namespace headgate
