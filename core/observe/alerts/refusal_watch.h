// Finds the tenants that have begun to be refused. Owned by the thread that collects telemetry.
#pragma once

#include "core/observe/alerts/episode.h"

namespace headgate {

/// A tenant has begun to be refused once that has happened 10 times, in three different seconds, and to a
/// twentieth of what it has sent since the first time. It is news for a quarter of an hour, while refusals
/// are less than a minute apart. After five minutes without one, it can begin again.
class RefusalWatch {
public:
    void add(std::span<const CallerActivity> callers, WallTime now);
    void addAlertsTo(std::vector<Alert> &alerts, WallTime now) const;

private:
    static constexpr std::size_t maxTenants = 10'000;

    struct Refused {
        Episode episode;
        WallTime last;
        int seconds = 0; ///< In which it was refused.
    };

    std::unordered_map<std::string, Refused> m_tenants;
    WallTime m_sweptAt;
};

} // namespace headgate
