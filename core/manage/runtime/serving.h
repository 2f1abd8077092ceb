// A gateway with all that it decides by, from a start to a stop. Owned by the runtime's thread.
#pragma once

#include "core/limits/identity/key_ring/key_ring.h"
#include "core/manage/control/monitoring.h"
#include "core/manage/runtime/access_log_keeper.h"
#include "core/manage/runtime/counter_keeper.h"
#include "core/manage/runtime/loaded_settings.h"
#include "core/manage/runtime/node_directory.h"
#include "core/manage/runtime/stores.h"
#include "core/manage/runtime/traffic_tap.h"
#include "core/observe/alerts/webhook/webhook.h"
#include "core/observe/telemetry/usage_tracker.h"
#include "core/proxy/gateway/gateway.h"

namespace headgate {

/// For a call that needs one while there is none.
[[nodiscard]] inline Error notRunning()
{
    return {"the gateway is not running"};
}

/// A gateway that stops drops its open calls to Redis, and with them their callbacks. This one then fails.
template <typename T>
[[nodiscard]] Callback<T> answeredEvenIfDropped(Callback<T> done)
{
    const std::shared_ptr<Callback<T>> open(new Callback<T>(std::move(done)), [](Callback<T> *left) {
        if (*left)
            (*left)(notRunning());
        delete left;
    });
    return [open](Result<T> answer) { std::exchange(*open, {})(std::move(answer)); };
}

class Serving {
public:
    struct Options {
        const Clock &clock;
        Transport transport;
        bool isWatched;
        RecentTraffic &recentTraffic;
        CounterKeeper &counters;
        std::shared_ptr<const ApiKeyTable> apiKeys;
        std::string stateFolder;
        std::function<void(const std::string &)> onTrouble;
    };

    /// From the document of a settings file. It does not listen yet, and has no policy.
    static Result<std::unique_ptr<Serving>> open(const Node &document, const Options &options);

    /// Saves the counters.
    ~Serving();

    /// All of them or, after an error, none. The policy is left to the caller.
    Status reload(LoadedSettings loaded);
    /// The fields that a reload has changed in vain.
    [[nodiscard]] std::vector<std::string> restartNeeded() const
    {
        return fieldsThatNeedRestart(m_startedWith, m_settings);
    }

    [[nodiscard]] const Settings &settings() const { return m_settings; }
    [[nodiscard]] Stores &stores() { return m_stores; }
    [[nodiscard]] UsageTracker &usage() { return m_usage; }
    [[nodiscard]] NodeDirectory &nodes() { return m_nodes; }
    [[nodiscard]] KeyRing &keys() { return m_keys; }
    [[nodiscard]] AccessLogKeeper &accessLog() { return m_accessLog; }
    [[nodiscard]] TrafficTap &tap() { return m_tap; }
    [[nodiscard]] Gateway &gateway() { return *m_gateway; }
    [[nodiscard]] CounterKeeper &counters() { return m_counters; }
    /// Null if the settings have none.
    [[nodiscard]] Webhook *webhook() { return m_webhook.get(); }
    [[nodiscard]] bool hasStateFolder() const { return !m_stateFolder.empty(); }

    /// Reads a policy, and checks that this gateway has its upstreams.
    [[nodiscard]] Result<PolicyFile> readPolicy(const Node &document) const;
    [[nodiscard]] const std::shared_ptr<const Snapshot> &snapshot() const { return m_snapshot; }
    /// For another policy.
    void setSnapshot(std::shared_ptr<const Snapshot> snapshot);
    /// For the same policy, with other key actions.
    void setOverlaid(std::shared_ptr<const Snapshot> snapshot);

    /// Until the first try at the key set is over, every token would look forged. Until that at Redis is,
    /// nobody could say whether limits hold.
    [[nodiscard]] bool isReady() const;
    /// From now on, it has an id and a name as a node.
    Status listen();
    [[nodiscard]] const std::vector<ListenerStatus> &listeners() const { return m_listeners; }
    void drain();
    /// Whether open requests have finished, or their time is up.
    [[nodiscard]] bool isDrained();

private:
    Serving(LoadedSettings &loaded, const Options &options);
    void makeGateway(GatewayConfig config, const Options &options);
    void onFetched(const Status &fetched);
    void setWebhook(std::optional<WebhookTarget> target);
    void describeListeners(const std::vector<Endpoint> &addresses);

    // Each part stands before those that use it.
    const Clock &m_clock;
    const Settings m_startedWith;
    Settings m_settings;
    std::string m_stateFolder;
    std::function<void(const std::string &)> m_onTrouble;
    CounterKeeper &m_counters;
    std::unique_ptr<Webhook> m_webhook;
    Stores m_stores;
    UsageTracker m_usage{m_stores.store(), m_clock};
    NodeDirectory m_nodes{m_stores.fleet(), m_stores.prefix()};
    KeyRing m_keys;
    AccessLogKeeper m_accessLog;
    std::shared_ptr<const Snapshot> m_snapshot;
    TrafficTap m_tap;
    std::unique_ptr<Gateway> m_gateway;
    std::vector<ListenerStatus> m_listeners;
    bool m_hasFetchedKeys = false;
    std::optional<Instant> m_drainDeadline;
};

} // namespace headgate
