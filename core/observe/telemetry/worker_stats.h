// Where one network thread leaves its telemetry, for another thread to collect. Everything in it is bounded.
#pragma once

#include "core/observe/telemetry/attention.h"
#include "core/observe/telemetry/client_tally.h"
#include "core/observe/telemetry/route_tally.h"
#include "core/observe/telemetry/usage.h"

#include <atomic>
#include <mutex>

namespace headgate {

/// Says that a caller uses a counter. How full the counter is, the tracker asks the store.
struct UsageSample {
    Counter counter;
    std::string address;
    std::string tenant;
    Token token;
    Reading reading;
};

struct UpstreamActivity {
    UpstreamTraffic traffic;
    std::string cause; ///< Of the last call that got no answer.
};

/// What history keeps besides events. Each network thread adds its own entries.
struct Tallies {
    std::vector<CallerActivity> callers;
    std::vector<RouteTraffic> routes;
    std::vector<UpstreamActivity> upstreams;
};

struct Findings {
    Activity activity;
    std::vector<UsageSample> samples;
    Tallies tallies;
    std::vector<QuotaAlert> quotaAlerts;
};

class WorkerStats {
public:
    /// Counts the decision, with an event for each thing in it that an operator should see.
    void recordDecision(const Decision &decision, const SentReply &sent, Instant now, WallTime wallTime);
    void recordSettlement(const RequestContext &context, const Quote &quote, const SettledCost &cost,
                          int status, WallTime wallTime);
    /// For a decision of a policy that is only being tried.
    void recordCandidateRefusal(const Decision &decision, WallTime wallTime);
    /// An event that no limit caused.
    void recordFault(Event::Kind kind, const RequestContext &context, const SentReply &sent,
                     std::string_view cause, WallTime wallTime);
    void recordUpstreamCall(std::string_view upstream);
    void recordUpstreamAnswer(const RequestContext &context, std::string_view upstream, int status,
                              Duration wait);
    /// For a call that got no answer. Its event is recorded apart.
    void recordUpstreamFailure(const RequestContext &context, std::string_view upstream,
                               std::string_view cause);
    /// For a request that has ended. A status is 0 for no answer, and `callStatus` is absent if no call was
    /// made.
    void recordRequest(std::string_view route, std::string_view upstream, int status, Duration time,
                       std::optional<int> callStatus, Duration callTime);
    void recordWaitBegun(const std::string &policy);
    void recordWaitEnded(const std::string &policy, WaitEnding ending, Duration time);
    void recordConnections(int change);
    void recordSockets(int change);

    /// Samples and tallies cost a little, so they are kept only while someone looks at usage. Any thread may
    /// call this.
    void setWatchingUsage(bool watching) { m_isWatchingUsage = watching; }
    [[nodiscard]] bool isWatching() const { return m_isWatchingUsage.load(std::memory_order_relaxed); }

    /// Moves what was recorded since the last call into `findings`. Any thread may call this.
    void collect(Findings &findings);

private:
    static constexpr std::size_t maxEvents = 200;
    /// Beyond those, each kind, code and policy still lists its first few, up to twice `maxEvents` in all.
    static constexpr std::size_t eventsOfEachSort = 50;
    /// Of one caller, route and cause. Further paths share one event.
    static constexpr std::size_t maxEventsOfGroup = 20;
    static constexpr std::size_t maxSamples = 20'000;
    static constexpr std::size_t maxQuotaAlerts = 20'000;

    /// A new event to fill in, or null if this one was a repeat or there is no room.
    Event *addEvent(Event::Kind kind, Event::Subject subject, const RequestContext &context,
                    const SentReply &sent, std::string_view about, WallTime wallTime,
                    std::string_view policy = {}, std::string_view key = {});
    void addLimitEvent(Event::Kind kind, const Decision &decision, std::size_t charge, const SentReply &sent,
                       WallTime wallTime);
    void addQuotaAlerts(const Decision &decision, std::size_t charge, WallTime wallTime);
    void addSample(const Decision &decision, std::size_t charge, Instant now);
    void tally(const Decision &decision);
    [[nodiscard]] UpstreamActivity &activityOf(std::string_view upstream);

    std::mutex m_mutex;
    Activity m_activity;
    boost::unordered_flat_map<std::uint64_t, std::size_t> m_eventIndexes;
    boost::unordered_flat_map<std::uint64_t, std::size_t> m_eventsOfGroup;
    // These two are the collecting thread's.
    std::size_t m_lastCallers = 0;
    std::size_t m_lastSamples = 0;
    std::vector<UsageSample> m_samples;
    std::vector<QuotaAlert> m_quotaAlerts;
    RouteTally m_routes;
    ClientTally m_clients;
    std::vector<UpstreamActivity> m_upstreams;
    std::unordered_multimap<std::string, RequestCounts, TextHash, std::equal_to<>> m_requests; ///< By route.
    std::map<std::string, WaitCounts> m_waits;                                                 ///< By policy.
    std::atomic<bool> m_isWatchingUsage = false;
    /// Marks of recent samples, so that a busy caller is reported once in a while and not on each request.
    std::vector<std::uint32_t> m_recentSamples;
};

} // namespace headgate
