#include "core/observe/alerts/alert_rules.h"

namespace headgate {

void AlertRules::add(const Tallies &tallies, WallTime now)
{
    m_floods.add(tallies.callers, now);
    m_refusals.add(tallies.callers, now);
    // The order of the threads' entries says nothing of the order of their calls.
    std::map<std::string, UpstreamActivity> byName;
    for (const auto &[traffic, cause] : tallies.upstreams) {
        UpstreamActivity &sum = byName[traffic.name];
        sum.traffic.counts += traffic.counts;
        sum.cause = std::max(sum.cause, cause);
    }
    for (const auto &[name, activity] : byName)
        m_upstreamWatches[name].add(activity, now);
}

void AlertRules::setStoreFault(const std::optional<std::string> &cause, WallTime now)
{
    if (cause)
        m_storeFault = Alert{.kind = Alert::Kind::StoreFailing,
                             .since = m_storeFault ? m_storeFault->since : now,
                             .cause = *cause};
    else
        m_storeFault.reset();
}

Attention AlertRules::attention(WallTime now) const
{
    Attention attention{.time = now, .upstreams = m_upstreams};
    std::vector<Alert> &alerts = attention.alerts;
    m_floods.addAlertsTo(alerts);
    // A flood explains its tenant's refusals.
    std::set<std::string> flooding;
    for (const Alert &flood : alerts)
        flooding.insert(flood.tenant);
    m_refusals.addAlertsTo(alerts, now);
    std::erase_if(alerts, [&flooding](const Alert &alert) {
        return alert.kind == Alert::Kind::Limited && flooding.contains(alert.name);
    });

    for (UpstreamHealth &upstream : attention.upstreams) {
        const auto watch = m_upstreamWatches.find(upstream.name);
        if (watch == m_upstreamWatches.end())
            continue;
        upstream.state = watch->second.state(now);
        if (const std::optional<Alert> alert = watch->second.alert(now))
            alerts.emplace_back(*alert).name = upstream.name;
    }
    if (m_storeFault)
        alerts.push_back(*m_storeFault);
    sortByGravity(alerts);
    alerts.resize(std::min(alerts.size(), maxAlerts));
    return attention;
}

} // namespace headgate
