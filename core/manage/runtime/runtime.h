// Puts a gateway together, and looks after it. Owned by one thread with a Qt event loop, which does
// everything that the network threads must not wait for.
#pragma once

#include "core/manage/control/control.h"
#include "core/proxy/net/network_thread.h"

class QTimer;

namespace headgate {

class KeyActions;
class Monitor;
class Snapshot;
struct Serving;
struct Settings;

class Runtime final : public Control {
public:
    struct Options {
        std::string stateFolder; ///< For history and key actions. Without one, they are in memory.
        bool isWatched = false;  ///< Usage and history cost a little, and are kept only if someone can look.
        /// A policy that took the place of the one it started with is kept in the state folder.
        bool remembersPolicy = false;
        Transport transport = Transport::Native;
    };

    Runtime(const Clock &clock, Options options);
    ~Runtime() override;

    /// Calls `done` once the gateway accepts connections, or cannot.
    void start(const Node &settings, const Node &policy, Done done) override;
    /// The status becomes `Stopped` when open requests have finished, or their time is up.
    void stop() override;
    void applyPolicy(const Node &policy, Done done) override;
    void readPolicy(Callback<VersionedPolicy> done) override;
    void replacePolicy(const VersionedPolicy &change, Callback<VersionedPolicy> done) override;
    void explain(const TrialRequest &trial, Callback<Explanation> done) override;
    void setRecording(bool isOn, Done done) override;
    void readRecording(std::uint64_t offset, Callback<RecordingPart> done) override;
    void setCandidate(const Node &policy, Done done) override;
    void readCandidate(Callback<Candidate> done) override;
    void promoteCandidate(Done done) override;
    void listKeys(const KeyQuery &query, Callback<KeyPage> done) override;
    void listRoutes(Callback<std::vector<SeenRoute>> done) override;
    void listEvents(const EventQuery &query, Callback<std::vector<Event>> done) override;
    void readSeries(const SeriesQuery &query, Callback<Series> done) override;
    void listActions(Callback<std::vector<KeyAction>> done) override;
    void takeAction(const KeyAction &action, Callback<KeyAction> done) override;
    void undoAction(std::int64_t id, Done done) override;

    [[nodiscard]] const GatewayStatus &status() const { return m_status; }
    /// For a policy that has been read from its file again.
    Status reloadPolicy(const Node &policy);

private:
    enum class Origin { Caller, Elsewhere, File, OtherNode, AlreadyShared };

    [[nodiscard]] static Error notRunning() { return {"the gateway is not running"}; }
    /// Empty without a state folder.
    [[nodiscard]] std::string fileInState(std::string_view name) const;
    [[nodiscard]] std::string changeFile() const;
    Status changePolicy(const Node &document, Origin origin);
    Status followChange(const Node &document, bool isFromBefore, const std::string &source);
    void resumeChanges();
    void resumeStoredChange(const Node &stored);
    Status prepare(const Node &settings, const Node &policy);
    Status adoptPolicy(const Node &document);
    void replaceSharedPolicy(const VersionedPolicy &change, const Callback<VersionedPolicy> &done);
    void replaceOwnPolicy(const VersionedPolicy &change, Origin origin,
                          const Callback<VersionedPolicy> &done);
    [[nodiscard]] Status checkVersion(const VersionedPolicy &change) const;
    void onKeysFetched(const Status &fetched);
    void listenIfReady();
    void followStoreHealth();
    void tick();
    void setState(GatewayStatus::State state);
    void warn(const std::string &text);

    void addAction(const KeyAction &action, const Callback<KeyAction> &done);
    void resetKey(KeyAction action, const Callback<KeyAction> &done);
    void undoReset(const KeyAction &action);
    void undoKnownAction(std::int64_t id, const Done &done);
    /// Calls `then` once the other nodes can learn what became of `action`, or Redis has failed.
    void share(const KeyAction &action, const std::function<void()> &then);
    void onActionsChanged();

    const Clock &m_clock;
    Options m_options;
    std::string m_recordingFile;
    GatewayStatus m_status;
    Done m_onStarted;
    std::optional<PolicyFile> m_policy;
    std::unique_ptr<KeyActions> m_actions;
    std::unique_ptr<Monitor> m_monitor;
    std::unique_ptr<Serving> m_serving;
    std::unique_ptr<QTimer> m_ticker;
    int m_actionChangesInTick = 0;
};

} // namespace headgate
