// The engine without sockets: a policy file, a memory store and a manual clock, driven as the gateway does.
#pragma once

#include "core/limits/engine/answer.h"
#include "core/limits/engine/snapshot.h"
#include "core/limits/limiter/memory_store.h"
#include "core/observe/telemetry/worker_stats.h"
#include "tests/support/manual_clock.h"

namespace headgate {

struct Reply : Answer {
    static constexpr int forwarded = 0; ///< The status of a request that goes on to the upstream.

    std::string route;
    std::string tenant;
    std::string key; ///< Of the first charge.
    Count cost = 0;  ///< Of the first charge.
    HeldSlots slots;

    /// Empty if it is absent.
    [[nodiscard]] std::string header(std::string_view name) const;
};

class EngineFixture {
public:
    /// `rules` is a policy file in YAML, less its version.
    explicit EngineFixture(const std::string &rules) { reload(rules); }
    explicit EngineFixture(PolicyFile file) : m_snapshot(std::make_unique<Snapshot>(std::move(file))) {}

    void reload(const std::string &rules);
    /// Decides on a request such as `GET /a | X-Name: value | from 192.0.2.9 | claims {sub: ann}`.
    /// Other parts are `websocket` and `expired`, for a token that has.
    Reply send(std::string_view request, std::string_view body = {});
    int forwardedOf(int tries, std::string_view request);
    /// What has been recorded since the last call.
    Activity activity();

    ManualClock clock;

private:
    MemoryStore m_store;
    WorkerStats m_stats;
    std::unique_ptr<Snapshot> m_snapshot;
};

} // namespace headgate
