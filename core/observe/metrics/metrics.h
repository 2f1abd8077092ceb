// What a gateway reports, summed for Prometheus. Owned by the thread of its `Monitoring`.
#pragma once

#include "core/manage/control/monitoring.h"

#include <map>
#include <set>

namespace headgate {

class Metrics : public QObject {
public:
    /// Reloads can bring new names and codes without end. Those beyond these counts share one label.
    static constexpr std::size_t maxPolicies = 200;
    static constexpr std::size_t maxCodes = 50;
    static constexpr std::size_t maxRoutes = 200; ///< Pairs of a route and an upstream.
    static constexpr std::size_t maxUpstreams = 100;

    /// Counts from now on, so make it before the gateway starts.
    explicit Metrics(Monitoring &gateway);

    /// In Prometheus's text format.
    [[nodiscard]] std::string text() const;

private:
    void add(const Activity &activity);
    void setStatus(const GatewayStatus &status);
    void appendAddresses(std::string &out) const;
    void appendWaits(std::string &out) const;

    GatewayStatus m_status;
    Counts m_counts;
    std::int64_t m_openConnections = 0;
    std::int64_t m_openSockets = 0;
    std::uint64_t m_bufferedBytes = 0;
    std::uint64_t m_webhooksWaiting = 0;
    std::uint64_t m_eventsLeftOut = 0;
    std::uint64_t m_droppedHistoryWrites = 0;
    std::map<std::string, std::uint64_t> m_eventsByLabels;
    std::set<std::string> m_policies;
    std::set<std::string> m_codes;
    std::uint64_t m_droppedLogLines = 0;
    // By their labels.
    std::map<std::string, Timings> m_requests;
    std::map<std::string, Timings> m_calls;
    std::map<std::string, Timings> m_waitTimes;
    std::map<std::string, Waits> m_waits;
    std::vector<AddressHealth> m_addresses;
};

} // namespace headgate
