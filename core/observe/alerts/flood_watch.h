// Finds the addresses that flood. Owned by the thread that collects telemetry.
#pragma once

#include "core/observe/alerts/episode.h"

namespace headgate {

/// An address floods once it has been heavy for three seconds running, and until it has not been for ten. It
/// is heavy in a second in which it is refused 10 times and for half of what it sends, or in which it sends
/// 100 and five times the gateway's usual traffic. One that the operator has blocked needs no more attention.
class FloodWatch {
public:
    void add(std::span<const CallerActivity> callers, WallTime now);
    void addAlertsTo(std::vector<Alert> &alerts) const;

private:
    static constexpr std::size_t maxSuspects = 1000;
    static constexpr std::size_t maxInSecond = 100'000;

    struct Suspect {
        Episode episode;
        int heavySeconds = 0;
        WallTime lastHeavy;
        std::uint64_t rate = 0;
    };

    void endSecond();
    [[nodiscard]] bool isHeavy(const ClientCounts &counts) const;

    WallTime m_second;
    std::unordered_map<std::string, ClientCounts> m_inSecond;
    std::map<std::string, Suspect> m_suspects;
    double m_usualRate = 0; ///< Of all traffic, over the last few minutes.
    int m_secondsSeen = 0;
};

} // namespace headgate
