// What a gateway is doing, and has done.
#pragma once

#include "core/manage/control/callback.h"
#include "core/manage/control/fleet_node.h"
#include "core/observe/telemetry/usage.h"

#include <QObject>

namespace headgate {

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

    static void fields(auto &self, auto &&visit)
    {
        visit("state", self.state);
        visit("urls", self.urls);
        visit("upstream", self.upstream);
        visit("storeHealth", self.storeHealth);
        visit("storeDetail", self.storeDetail);
        visit("savesCounters", self.savesCounters);
        visit("savingFault", self.savingFault);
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
