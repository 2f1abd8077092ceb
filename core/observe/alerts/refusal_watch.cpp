#include "core/observe/alerts/refusal_watch.h"

namespace headgate {

void RefusalWatch::add(std::span<const CallerActivity> callers, WallTime now)
{
    const WallTime second = startOfStep(now, 1s);
    if (std::exchange(m_sweptAt, second) != second)
        std::erase_if(m_tenants,
                      [now](const auto &item) { return std::chrono::abs(now - item.second.last) > 5min; });
    for (const CallerActivity &caller : callers) {
        if (caller.tenant.empty())
            continue;
        if (caller.isBlocked) {
            m_tenants.erase(caller.tenant);
            continue;
        }
        const bool isRefused = overLimit(caller.counts) > 0;
        auto known = m_tenants.find(caller.tenant);
        if (known == m_tenants.end() && isRefused && m_tenants.size() < maxTenants)
            known = m_tenants.emplace(caller.tenant, Refused{{now}}).first;
        if (known == m_tenants.end())
            continue;
        Refused &refused = known->second;
        refused.episode.add(caller);
        if (!isRefused)
            continue;
        refused.changedAt = WallTime::max();
        if (std::exchange(refused.last, second) != second)
            ++refused.seconds;
    }
}

void RefusalWatch::noteChange(const Event &change)
{
    if (change.kind == Event::Kind::Applied) {
        for (auto &[tenant, refused] : m_tenants)
            refused.changedAt = std::min(refused.changedAt, change.time);
    } else if (const auto known = m_tenants.find(change.tenant); known != m_tenants.end()) {
        known->second.changedAt = std::min(known->second.changedAt, change.time);
    }
}

void RefusalWatch::addAlertsTo(std::vector<Alert> &alerts, WallTime now) const
{
    for (const auto &[tenant, refused] : m_tenants) {
        const ClientCounts &counts = refused.episode.counts;
        const bool isMuch =
            overLimit(counts) >= 10 && refused.seconds >= 3 && 20 * overLimit(counts) >= counts.sent();
        const bool isHelped = refused.changedAt <= now - 3s;
        if (isMuch && !isHelped && now - refused.last < 1min && now - refused.episode.since < 15min)
            alerts.push_back(refused.episode.alert(Alert::Kind::Limited, {ClientKind::Tenant, tenant}));
    }
}

} // namespace headgate
