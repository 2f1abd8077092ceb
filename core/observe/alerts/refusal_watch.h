// Finds the tenants that have begun to be refused. Owned by the thread that collects telemetry.
#pragma once

#include "core/observe/alerts/episode.h"
#include "core/observe/telemetry/event.h"

namespace headgate {

/// A tenant has begun to be refused once that has happened 10 times, in three different seconds, and to a
/// twentieth of what it has sent since the first time. It is news for a quarter of an hour, while refusals
/// are less than a minute apart. After five minutes without one, it can begin again. A change of its limits
/// that no refusal follows for three seconds is taken to have helped, until the next refusal.
class RefusalWatch {
public:
    void add(std::span<const CallerActivity> callers, WallTime now);
    /// `change` is an event about the gateway, such as an applied policy file or an action.
    void noteChange(const Event &change);
    void addAlertsTo(std::vector<Alert> &alerts, WallTime now) const;

private:
    static constexpr std::size_t maxTenants = 10'000;

    struct Refused {
        Episode episode;
        WallTime last;
        int seconds = 0;                      ///< In which it was refused.
        WallTime changedAt = WallTime::max(); ///< The first change of its limits since the last refusal.
    };

    std::unordered_map<std::string, Refused> m_tenants;
    WallTime m_sweptAt;
};

} // namespace headgate
