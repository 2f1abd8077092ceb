// Puts past traffic through the engine, under one policy file and with counters of its own. Owned by one
// thread.
#pragma once

#include "core/limits/engine/message_limiter.h"
#include "core/limits/limiter/memory_store.h"
#include "core/observe/access_logs/access_log.h"
#include "core/observe/recording/traffic_record.h"

namespace headgate {

class Replayer {
public:
    struct Options {
        std::function<void(const Decision &, Instant, WallTime)> onDecision;
        std::vector<AddressRange> trustedProxies; ///< For logs that have X-Forwarded-For.
        bool refusesNothing = false;              ///< To measure what is asked for.
        std::size_t maxKeys = SIZE_MAX;
    };

    /// What became of the last request or message.
    struct Verdict {
        bool isAllowed = true;
        std::string who; ///< The tenant, or else the address.
        std::string tenant;
        std::string policy;
        std::string key;
    };

    Replayer(std::shared_ptr<const Snapshot> snapshot, Options options);
    ~Replayer();

    /// Null for a record that is no request and no message.
    const Verdict *play(const TrafficRecord &record);
    const Verdict &play(const LogEntry &entry);

private:
    struct Open;

    HeldSlots decideRequest(RequestContext &context, Instant now, WallTime wallTime);
    void open(const TrafficRecord &original);
    const Verdict *playMessage(const TrafficRecord &record);
    Outcome apply(const Plan &plan, Instant now);
    void note(const Decision &decision, Instant now, WallTime wallTime);

    std::shared_ptr<const Snapshot> m_snapshot;
    Options m_options;
    MemoryStore m_store;
    std::unordered_map<std::uint64_t, std::unique_ptr<Open>> m_open;
    std::multimap<Instant, HeldSlots> m_heldUntil;
    RequestContext m_context;
    Plan m_plan;
    Token m_presentedToken;
    Verdict m_verdict;
    std::uint64_t m_decisions = 0;
};

} // namespace headgate
