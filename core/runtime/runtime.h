// Puts a gateway together, and looks after it. Owned by one thread with a Qt event loop, which does
// everything that the network threads must not wait for.
#pragma once

#include "core/control/control.h"
#include "core/net/network_thread.h"
#include "core/policy/policy_file.h"
#include "core/settings/settings.h"

class QTimer;

namespace headgate {

class Runtime {
public:
    /// `onUsage` is optional, and usage is tracked only if it is given.
    struct Observer {
        std::function<void(const GatewayStatus &)> onStatus;
        std::function<void(const Activity &)> onActivity;
        std::function<void(const std::string &)> onWarning;
        std::function<void(const UsageSample &)> onUsage;
    };

    Runtime(const Clock &clock, Observer observer, Transport transport = Transport::Native);
    ~Runtime();

    /// Calls `done` once the gateway accepts connections, or cannot.
    void start(const Settings &settings, PolicyFile policy, Control::Done done);
    /// The status becomes `Stopped` when open requests have finished, or their time is up.
    void stop();
    Status applyPolicy(PolicyFile policy);

    [[nodiscard]] const GatewayStatus &status() const { return m_status; }

private:
    struct Serving;

    Status prepare(const Settings &settings, PolicyFile policy);
    void onKeysFetched(const Status &fetched);
    void listen();
    void tick();
    void report();
    void setState(GatewayStatus::State state);

    const Clock &m_clock;
    Observer m_observer;
    Transport m_transport;
    GatewayStatus m_status;
    Control::Done m_onStarted;
    std::unique_ptr<Serving> m_serving;
    std::unique_ptr<QTimer> m_ticker;
};

} // namespace headgate
