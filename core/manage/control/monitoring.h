// What a gateway is doing, and has done.
#pragma once

#include "core/base/certificate.h"
#include "core/manage/control/callback.h"
#include "core/manage/control/fleet_node.h"
#include "core/observe/telemetry/usage.h"

#include <QObject>

namespace headgate {

struct ListenerStatus {
    std::string url;
    bool decides = false;
    bool proxyProtocol = false;
    std::vector<CertificateFacts> certificates;

    static void fields(auto &self, auto &&visit)
    {
        visit("url", self.url);
        visit("decides", self.decides);
        visit("proxyProtocol", self.proxyProtocol);
        visit("certificates", self.certificates);
    }
};

struct GatewayStatus {
    enum class State { Stopped, Starting, Serving, Draining };
    enum class StoreHealth { InMemory, Healthy, Faulty };

    State state = State::Stopped;
    std::vector<std::string> urls; ///< Where it listens.
    std::string upstream;          ///< The default one.
    StoreHealth storeHealth = StoreHealth::InMemory;
    std::string storeDetail;
    bool savesCounters = false; ///< Those in memory, to its state folder.
    std::string savingFault;    ///< Why counts may not outlast the process, or have not.
    std::vector<ListenerStatus> listeners;
    std::string accessLog;      ///< Its file.
    std::string accessLogFault; ///< Why it has dropped lines within the last minute.
    std::string reloadFault;    ///< Why the last reload has changed nothing.
    std::vector<std::string>
        restartNeeded;       ///< Fields of the settings that have changed, and are not in force.
    bool isReadOnly = false; ///< For whoever is told this.

    static void fields(auto &self, auto &&visit)
    {
        visit("state", self.state);
        visit("urls", self.urls);
        visit("upstream", self.upstream);
        visit("storeHealth", self.storeHealth);
        visit("storeDetail", self.storeDetail);
        visit("savesCounters", self.savesCounters);
        visit("savingFault", self.savingFault);
        visit("listeners", self.listeners);
        visit("accessLog", self.accessLog);
        visit("accessLogFault", self.accessLogFault);
        visit("reloadFault", self.reloadFault);
        visit("restartNeeded", self.restartNeeded);
        visit("isReadOnly", self.isReadOnly);
    }
};

constexpr std::array<std::string_view, 4> namesOf(GatewayStatus::State /*any*/)
{
    return {"stopped", "starting", "serving", "draining"};
}

constexpr std::array<std::string_view, 3> namesOf(GatewayStatus::StoreHealth /*any*/)
{
    return {"in-memory", "healthy", "faulty"};
}

class Monitoring : public QObject {
    Q_OBJECT

public:
    /// The live nodes that share this one's Redis, or else this one.
    virtual void listNodes(Callback<std::vector<FleetNode>> done) = 0;
    /// Since the process started.
    virtual void listRoutes(Callback<std::vector<SeenRoute>> done) = 0;
    virtual void readSeries(const SeriesQuery &query, Callback<Series> done) = 0;

Q_SIGNALS:
    void statusChanged(const headgate::GatewayStatus &status);
    /// Several times a second while the gateway runs.
    void activityReported(const headgate::Activity &activity);
    /// Something is wrong that no call of the console's caused, in words for the operator.
    void warned(const QString &text);
};

} // namespace headgate
