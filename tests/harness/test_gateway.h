// A gateway inside the test's process, on a free port and a manual clock. Owned by the test's thread.
#pragma once

#include "core/limits/limiter/memory_store.h"
#include "core/observe/telemetry/activity.h"
#include "core/proxy/net/name_lookup.h"
#include "core/proxy/net/network_thread.h"
#include "tests/harness/wire.h"
#include "tests/support/manual_clock.h"

namespace headgate {

class Gateway;

/// All texts are YAML. `policy` and `settings` are top-level fields, without `version`.
struct GatewaySetup {
    std::string upstream; ///< The default one: a URL, or a map.
    std::string policy;
    std::string settings;
    std::string otherUpstream; ///< As `NAME: URL`.
    std::string listener = "127.0.0.1:0";
    int workers = 1;
    Store *store = nullptr; ///< It must outlive the gateway. The default is a store in memory.
    Transport transport = Transport::Native;
    NameLookup lookUp = lookUpName;
};

class TestGateway {
public:
    explicit TestGateway(const GatewaySetup &setup);
    ~TestGateway();

    [[nodiscard]] Gateway &gateway() { return *m_gateway; }
    [[nodiscard]] std::uint16_t port() const { return m_port; }
    [[nodiscard]] Wire connect() const { return Wire::to(m_port); }
    /// On a connection of its own.
    [[nodiscard]] Message ask(std::string_view request) const { return connect().ask(request); }

    void setPolicy(std::string_view policy);
    /// Waits until each network thread has finished what it was doing.
    void waitForWorkers();
    /// Whether `wire` has no news once the network threads have read what was sent, and acted on all that is
    /// due.
    [[nodiscard]] bool hasSentNothing(Wire &wire);
    /// Moves the clock on by `step` at a time until something happens on `wire`, and returns by how much.
    Duration advanceUntilHeard(Wire &wire, Duration step);
    /// All that was recorded since the start.
    const Activity &activity();

    ManualClock clock;

private:
    MemoryStore m_store;
    Activity m_activity;
    std::vector<EventLoop *> m_loops;
    std::unique_ptr<Gateway> m_gateway;
    std::uint16_t m_port = 0;
};

} // namespace headgate
