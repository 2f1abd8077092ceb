// Works out what needs attention, from one gateway's traffic. Owned by the thread that collects telemetry.
#pragma once

#include "core/observe/alerts/flood_watch.h"
#include "core/observe/alerts/quota_watch.h"
#include "core/observe/alerts/refusal_watch.h"
#include "core/observe/alerts/upstream_watch.h"

namespace headgate {

class AlertRules {
public:
    static constexpr std::size_t maxAlerts = 50;

    explicit AlertRules(std::vector<UpstreamHealth> upstreams) : m_upstreams(std::move(upstreams)) {}

    /// What is known of one whose address has changed is forgotten.
    void setUpstreams(std::vector<UpstreamHealth> upstreams);
    void add(const Tallies &tallies, WallTime now);
    void add(const QuotaAlert &alert) { m_quotas.add(alert); }
    void noteChange(const Event &change);
    [[nodiscard]] QuotaWatch &quotas() { return m_quotas; }
    /// For the kinds that the gateway finds itself. With no cause, it is over.
    void setFault(Alert::Kind kind, const std::optional<std::string> &cause, WallTime now);

    [[nodiscard]] Attention attention(WallTime now) const;

private:
    std::vector<UpstreamHealth> m_upstreams;
    std::map<std::string, UpstreamWatch> m_upstreamWatches;
    FloodWatch m_floods;
    RefusalWatch m_refusals;
    QuotaWatch m_quotas;
    std::map<Alert::Kind, Alert> m_faults;
};

} // namespace headgate
