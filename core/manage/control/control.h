// All that a console asks of a gateway. Owned by one thread, where every answer and signal arrives.
#pragma once

#include "core/limits/actions/model/key_action.h"
#include "core/manage/control/tuning_values.h"
#include "core/observe/telemetry/usage.h"

#include <QObject>

#include <functional>

namespace headgate {

struct GatewayStatus {
    enum class State { Stopped, Starting, Serving, Draining };
    enum class StoreHealth { InMemory, Healthy, Faulty };

    State state = State::Stopped;
    std::vector<std::string> urls; ///< Where it listens.
    std::string upstream;          ///< The default one.
    StoreHealth storeHealth = StoreHealth::InMemory;
    std::string storeDetail;

    static void fields(auto &self, auto &&visit)
    {
        visit("state", self.state);
        visit("urls", self.urls);
        visit("upstream", self.upstream);
        visit("storeHealth", self.storeHealth);
        visit("storeDetail", self.storeDetail);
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

struct VersionedPolicy {
    /// The field of the error for a version that is no longer the running one.
    static constexpr std::string_view conflict = "/version";

    std::string version; ///< A digest of the policy, so it is the same on every node.
    Node policy;

    static void fields(auto &self, auto &&visit)
    {
        visit("version", self.version);
        visit("policy", self.policy);
    }
};

/// Calls return at once and carry plain values, so the gateway may be anywhere.
class Control : public QObject {
    Q_OBJECT

public:
    template <typename T>
    using Callback = std::function<void(Result<T>)>;
    using Done = Callback<std::monostate>;

    /// Takes the documents of a settings file and a policy file.
    virtual void start(const Node &settings, const Node &policy, Done done) = 0;
    /// Lets open requests finish first.
    virtual void stop() = 0;
    /// Keeps counters and connections. After an error, the running policy stays.
    virtual void applyPolicy(const Node &policy, Done done) = 0;
    virtual void readPolicy(Callback<VersionedPolicy> done) = 0;
    /// As `applyPolicy`, but only if the running policy still has that version.
    virtual void replacePolicy(const VersionedPolicy &change, Callback<VersionedPolicy> done) = 0;

    /// Nothing is charged.
    virtual void explain(const TrialRequest &trial, Callback<Explanation> done) = 0;
    /// Each start begins a new recording.
    virtual void setRecording(bool isOn, Done done) = 0;
    virtual void readRecording(std::uint64_t offset, Callback<RecordingPart> done) = 0;
    /// With a null node, there is no candidate any more.
    virtual void setCandidate(const Node &policy, Done done) = 0;
    virtual void readCandidate(Callback<Candidate> done) = 0;
    /// The candidate becomes the running policy.
    virtual void promoteCandidate(Done done) = 0;

    virtual void listKeys(const KeyQuery &query, Callback<KeyPage> done) = 0;
    virtual void listRoutes(Callback<std::vector<SeenRoute>> done) = 0;
    /// The newest first, from the history.
    virtual void listEvents(const EventQuery &query, Callback<std::vector<Event>> done) = 0;
    virtual void readSeries(const SeriesQuery &query, Callback<Series> done) = 0;

    /// These actions are kept apart from the policy. A new one replaces any that it contradicts.
    virtual void listActions(Callback<std::vector<KeyAction>> done) = 0;
    virtual void takeAction(const KeyAction &action, Callback<KeyAction> done) = 0;
    virtual void undoAction(std::int64_t id, Done done) = 0;

Q_SIGNALS:
    void statusChanged(const headgate::GatewayStatus &status);
    /// Several times a second while the gateway runs.
    void activityReported(const headgate::Activity &activity);
    void actionsChanged();
    /// The running policy has changed, and not through this object's `applyPolicy`.
    void policyReplaced(const headgate::Node &policy);
    /// Something is wrong that no call of the console's caused, in words for the operator.
    void warned(const QString &text);
};

} // namespace headgate
