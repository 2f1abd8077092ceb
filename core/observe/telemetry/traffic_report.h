// Traffic over time, by route and by upstream, as plain values.
#pragma once

#include "core/observe/telemetry/answer_counts.h"
#include "core/observe/telemetry/event.h"
#include "core/observe/telemetry/time_range.h"

namespace headgate {

struct TrafficStep {
    Duration served{}; ///< How much of the step the gateway ran for.
    // Requests and messages.
    std::uint64_t allowed = 0;
    std::uint64_t refused = 0;
    std::uint64_t wouldRefuse = 0; ///< Of the allowed.
    std::uint64_t messages = 0;
    std::int64_t openSockets = 0; ///< The most.
    // Calls of the upstreams.
    std::uint64_t answered = 0; ///< With a status below 500.
    std::uint64_t failed = 0;
    std::vector<std::uint64_t> latency; ///< As in `AnswerCounts`.

    /// For another node's traffic in the same step.
    TrafficStep &operator+=(const TrafficStep &other)
    {
        served = std::max(served, other.served);
        allowed += other.allowed;
        refused += other.refused;
        wouldRefuse += other.wouldRefuse;
        messages += other.messages;
        openSockets += other.openSockets;
        answered += other.answered;
        failed += other.failed;
        latency = (AnswerCounts{.latency = latency} += {.latency = other.latency}).latency;
        return *this;
    }

    static void fields(auto &self, auto &&visit)
    {
        visit("served", self.served);
        visit("allowed", self.allowed);
        visit("refused", self.refused);
        visit("wouldRefuse", self.wouldRefuse);
        visit("messages", self.messages);
        visit("openSockets", self.openSockets);
        visit("answered", self.answered);
        visit("failed", self.failed);
        visit("latency", self.latency);
    }
};

struct TrafficReport {
    Timeframe frame;
    std::vector<TrafficStep> steps;
    std::vector<Event> changes; ///< The newest few in the frame, the newest first.

    static void fields(auto &self, auto &&visit)
    {
        Timeframe::fields(self.frame, visit);
        visit("steps", self.steps);
        visit("changes", self.changes);
    }
};

/// Requests whose paths differ only in what looks like an id.
struct RouteTraffic {
    std::string method;
    std::string path;  ///< Such as `/users/:id`.
    std::string route; ///< The one that matched last, if any.
    AnswerCounts counts;

    [[nodiscard]] bool isSocket() const { return counts.status1xx + counts.messages > 0; }

    static void fields(auto &self, auto &&visit)
    {
        visit("method", self.method);
        visit("path", self.path);
        visit("route", self.route);
        AnswerCounts::fields(self.counts, visit);
    }
};

struct UpstreamTraffic {
    std::string name;
    AnswerCounts counts;

    static void fields(auto &self, auto &&visit)
    {
        visit("name", self.name);
        AnswerCounts::fields(self.counts, visit);
    }
};

struct AnswerReport {
    Timeframe frame;
    Duration served{};
    std::vector<RouteTraffic> routes; ///< The busiest first.
    std::vector<UpstreamTraffic> upstreams;

    static void fields(auto &self, auto &&visit)
    {
        Timeframe::fields(self.frame, visit);
        visit("served", self.served);
        visit("routes", self.routes);
        visit("upstreams", self.upstreams);
    }
};

} // namespace headgate
