// Works out what needs attention, from one gateway's traffic. Owned by the thread that collects telemetry.
#pragma once

#include "core/observe/alerts/flood_watch.h"
#include "core/observe/alerts/refusal_watch.h"
#include "core/observe/alerts/upstream_watch.h"

namespace headgate {

class AlertRules {
public:
    static constexpr std::size_t maxAlerts = 50;

    explicit AlertRules(std::vector<UpstreamHealth> upstreams) : m_upstreams(std::move(upstreams)) {}

    void add(const Tallies &tallies, WallTime now);
    void noteChange(const Event &change) { m_refusals.noteChange(change); }
    void setStoreFault(const std::optional<std::string> &cause, WallTime now);

    [[nodiscard]] Attention attention(WallTime now) const;

private:
    std::vector<UpstreamHealth> m_upstreams;
    std::map<std::string, UpstreamWatch> m_upstreamWatches;
    FloodWatch m_floods;
    RefusalWatch m_refusals;
    std::optional<Alert> m_storeFault;
};

} // namespace headgate
