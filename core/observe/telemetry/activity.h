// What the gateway did in a stretch of time, as plain values.
#pragma once

#include "core/observe/telemetry/event.h"
#include "core/observe/telemetry/request_counts.h"

#include <vector>

namespace headgate {

struct Counts {
    std::uint64_t allowed = 0;
    std::uint64_t refused = 0;
    std::uint64_t upstreamFaults = 0;
    std::uint64_t upstreamAnswers = 0;
    Duration upstreamTime{};       ///< Until the head of each of those answers, summed.
    std::uint64_t storeFaults = 0; ///< Decisions that the store did not answer.
    std::uint64_t storeRetries = 0;
    std::uint64_t wouldRefuse = 0; ///< Those of the allowed that a limit in shadow mode would have refused.
    std::uint64_t messages = 0;    ///< Those of the allowed and the refused that are WebSocket messages.

    Counts &operator+=(const Counts &other)
    {
        allowed += other.allowed;
        refused += other.refused;
        upstreamFaults += other.upstreamFaults;
        upstreamAnswers += other.upstreamAnswers;
        upstreamTime += other.upstreamTime;
        storeFaults += other.storeFaults;
        storeRetries += other.storeRetries;
        wouldRefuse += other.wouldRefuse;
        messages += other.messages;
        return *this;
    }

    static void fields(auto &self, auto &&visit)
    {
        visit("allowed", self.allowed);
        visit("refused", self.refused);
        visit("upstreamFaults", self.upstreamFaults);
        visit("upstreamAnswers", self.upstreamAnswers);
        visit("upstreamTime", self.upstreamTime);
        visit("storeFaults", self.storeFaults);
        visit("storeRetries", self.storeRetries);
        visit("wouldRefuse", self.wouldRefuse);
        visit("messages", self.messages);
    }
};

struct EventCount {
    Event::Kind kind = Event::Kind::Refusal;
    int code = 0;
    std::string policy;
    std::uint64_t count = 0;

    static void fields(auto &self, auto &&visit)
    {
        visit("kind", self.kind);
        visit("code", self.code);
        visit("policy", self.policy);
        visit("count", self.count);
    }
};

/// Returns the new count.
inline std::uint64_t addCount(std::vector<EventCount> &counts, Event::Kind kind, int code,
                              std::string_view policy, std::uint64_t count)
{
    for (EventCount &known : counts) {
        if (known.kind == kind && known.code == code && known.policy == policy)
            return known.count += count;
    }
    counts.push_back({kind, code, std::string(policy), count});
    return count;
}

struct Activity {
    WallTime time; ///< The end of the stretch.
    Counts counts;
    std::int64_t openConnections = 0;
    std::int64_t openSockets = 0;    ///< Those of the connections that are WebSockets.
    std::uint64_t bufferedBytes = 0; ///< What is held for clients, of `limits.bufferedBytes`.
    std::uint64_t webhooksWaiting = 0;
    std::uint64_t droppedHistoryWrites = 0; ///< Since the last report.
    /// Repeats are grouped. In a flood the rest are left out, but `eventCounts` stays exact.
    std::vector<Event> events;
    std::uint64_t eventsLeftOut = 0;
    std::vector<EventCount> eventCounts;
    std::uint64_t droppedLogLines = 0; ///< Of the access log, since the last report.
    // These are for this process's own metrics and reports, so they are not among the fields.
    std::vector<RequestCounts> requests;
    std::vector<WaitCounts> waits; ///< An entry for each thread and policy.
    std::vector<AddressHealth> addresses;

    static void fields(auto &self, auto &&visit)
    {
        visit("time", self.time);
        visit("counts", self.counts);
        visit("openConnections", self.openConnections);
        visit("openSockets", self.openSockets);
        visit("bufferedBytes", self.bufferedBytes);
        visit("webhooksWaiting", self.webhooksWaiting);
        visit("droppedHistoryWrites", self.droppedHistoryWrites);
        visit("events", self.events);
        visit("eventsLeftOut", self.eventsLeftOut);
        visit("eventCounts", self.eventCounts);
        visit("droppedLogLines", self.droppedLogLines);
    }
};

} // namespace headgate
