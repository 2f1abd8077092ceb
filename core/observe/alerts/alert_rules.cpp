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

void AlertRules::noteChange(const Event &change)
{
    m_refusals.noteChange(change);
    m_quotas.noteChange(change);
}

void AlertRules::setFault(Alert::Kind kind, const std::optional<std::string> &cause, WallTime now)
{
    if (cause)
        m_faults.try_emplace(kind, Alert{.kind = kind, .since = now}).first->second.cause = *cause;
    else
        m_faults.erase(kind);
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
    for (const auto &[kind, fault] : m_faults)
        alerts.push_back(fault);
    m_quotas.addAlertsTo(alerts, now);
    sortByGravity(alerts);
    alerts.resize(std::min(alerts.size(), maxAlerts));
    return attention;
}

void AlertRules::setUpstreams(std::vector<UpstreamHealth> upstreams)
{
    for (const UpstreamHealth &old : m_upstreams) {
        if (const auto same = std::ranges::find(upstreams, old.name, &UpstreamHealth::name);
            same == upstreams.end() || same->url != old.url)
            m_upstreamWatches.erase(old.name);
    }
    m_upstreams = std::move(upstreams);
}

} // namespace headgate
