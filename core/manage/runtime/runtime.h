// Starts and stops a gateway, and the owners that look after it. Owned by one thread with a Qt event loop,
// which does everything that the network threads must not wait for.
#pragma once

#include "core/manage/control/control.h"
#include "core/proxy/net/network_thread.h"

class QTimer;

namespace headgate {

class ActionKeeper;
class ApiKeyKeeper;
class BanKeeper;
class CounterKeeper;
class CounterNames;
class Monitor;
class PolicyKeeper;
class Reporter;
class Serving;
class Tuner;
class UsageReporter;

class Runtime final : public Control, public Lifecycle {
public:
    struct Options {
        std::string stateFolder; ///< Without one, nothing outlasts the process.
        bool isWatched = false;  ///< Usage and history cost a little, and are kept only if someone can look.
        /// A policy that took the place of the one it started with is kept in the state folder.
        bool remembersPolicy = false;
        Transport transport = Transport::Native;
        bool keepsRecentTraffic = false; ///< Unless the settings say otherwise.
        /// Makes up a past at the first start, before the gateway listens. History and counters are then in
        /// memory.
        std::function<void(Serving &, Monitor &)> makePast;
    };

    Runtime(const Clock &clock, Options options);
    ~Runtime() override;

    [[nodiscard]] Lifecycle *lifecycle() override { return this; }
    [[nodiscard]] Monitoring &monitoring() override;
    [[nodiscard]] Reports &reports() override;
    [[nodiscard]] PolicyControl &policy() override;
    [[nodiscard]] ActionControl &actions() override;
    [[nodiscard]] Tuning &tuning() override;
    [[nodiscard]] ApiKeyControl &apiKeys() override;
    [[nodiscard]] UsageReports &usage() override;
    [[nodiscard]] BanControl &bans() override;

    void start(const Node &settings, const Node &policy, Done done) override;
    void reload(const Node &settings, const Node &policy, const Author &author,
                Callback<ReloadReport> done) override;
    void noteFailedReload(const std::string &cause) override;
    void reopenAccessLog() override;
    void stop() override;
    void setAdminUrl(const std::string &url) override;
    [[nodiscard]] const GatewayStatus &status() const { return m_status; }

private:
    Status begin(const Node &settings, const Node &policy);
    void end();
    void listenIfReady();
    void describeServing();
    void pollFleet();
    void announce();
    void followStores();
    void onSavingFault(const std::string &fault);
    void tick();
    void setState(GatewayStatus::State state);

    const Clock &m_clock;
    Options m_options;
    bool m_isMadeUp;
    GatewayStatus m_status;
    Done m_onStarted;
    std::string m_adminUrl;
    std::unique_ptr<Monitor> m_monitor;
    std::unique_ptr<ActionKeeper> m_actions;
    std::unique_ptr<ApiKeyKeeper> m_apiKeys;
    std::unique_ptr<CounterKeeper> m_counters;
    std::unique_ptr<CounterNames> m_names;
    std::unique_ptr<UsageReporter> m_usage;
    std::unique_ptr<BanKeeper> m_bans;
    std::unique_ptr<Reporter> m_reporter;
    std::unique_ptr<PolicyKeeper> m_policy;
    std::unique_ptr<Tuner> m_tuner;
    std::unique_ptr<Serving> m_serving;
    std::unique_ptr<QTimer> m_ticker;
    std::uint64_t m_ticks = 0;
};

} // namespace headgate
