// The listeners and their network threads. Owned by a thread that is none of those.
#pragma once

#include "core/limits/engine/snapshot.h"
#include "core/limits/limiter/store.h"
#include "core/observe/recording/recorder.h"
#include "core/observe/telemetry/worker_stats.h"
#include "core/proxy/gateway/connection_limiter.h"
#include "core/proxy/gateway/gateway_config.h"
#include "core/proxy/net/name_lookup.h"
#include "core/proxy/net/network_thread.h"

namespace headgate {

class AcceptorSet;
class AccessLogWriter;
class GroupWatcher;
class PollingSessions;
class WaitingRoom;
class Worker;

/// What a gateway uses and does not own. Each must outlive it.
struct GatewayServices {
    const Clock &clock;
    Store &store;
    Transport transport = Transport::Native;
    /// Called on a network thread when a token needs a key that the gateway lacks. If it returns true, the
    /// token waits for rules with a further fetch.
    std::function<bool()> fetchKeys = [] { return false; };
    /// If given, each network thread makes a store of its own with this, and uses it in place of `store`.
    std::function<std::unique_ptr<Store>(EventLoop &)> makeOwnStore;
    Recorder *recorder = nullptr;
    WaitingRoom *waitingRoom =
        nullptr; ///< Of the store that has this node's slots. Without it, no queue takes anyone.
    NameLookup lookUp = lookUpName;
};

class Gateway {
public:
    Gateway(GatewayConfig config, GatewayServices services);
    /// Drops whatever is still open.
    ~Gateway();

    /// Starts accepting, and returns the addresses that it does so on. A snapshot must have been set.
    Result<std::vector<Endpoint>> listen();

    /// When these return, every new request sees the change. No connection is dropped.
    void setSnapshot(const std::shared_ptr<const Snapshot> &snapshot);
    void setTokenRules(const std::shared_ptr<const TokenRules> &rules);
    /// With null, there is none. The one before has been given all of its lines.
    void setAccessLog(const std::shared_ptr<AccessLogWriter> &log);
    /// Takes all of `config` but the number of workers, or after an error none of it. Requests that are under
    /// way finish with the upstream that they have.
    Result<std::vector<Endpoint>> reconfigure(GatewayConfig config);
    [[nodiscard]] const GatewayConfig &config() const { return m_config; }

    /// Stops accepting, closes idle connections, and lets requests that are under way finish.
    void drain();
    [[nodiscard]] bool isDrained();

    [[nodiscard]] std::vector<AddressHealth> addresses() const;
    void setWatchingUsage(bool watching);
    /// Adds what the network threads recorded since the last call, and returns the memory that a flood left.
    void collect(Findings &findings);
    /// Adds the client's open WebSockets to the report.
    void reportSockets(const ClientId &client, ClientReport &report);

private:
    struct Lane {
        std::unique_ptr<NetworkThread> thread;
        std::unique_ptr<Worker> worker;
    };

    void onEachWorker(const std::function<void(Worker &)> &action);
    Result<std::vector<Endpoint>> bind(const std::vector<ListenerConfig> &listeners);
    void startAccepting();
    void watchGroups();
    void handOver(std::intptr_t descriptor, const ListenerConfig &listener);
    void stopAccepting();

    GatewayConfig m_config;
    GatewayServices m_services;
    ConnectionLimiter m_connections;
    MemoryBudget m_budget;
    std::unique_ptr<PollingSessions> m_pollingSessions;
    std::size_t m_peakBytes = 0; ///< Since memory was last returned.
    std::vector<Lane> m_lanes;
    // These belong to the first lane's thread.
    std::unique_ptr<AcceptorSet> m_acceptors;
    std::vector<ListenerConfig> m_listeners;
    std::size_t m_accepted = 0;
    std::vector<std::unique_ptr<GroupWatcher>> m_watchers;
};

} // namespace headgate
