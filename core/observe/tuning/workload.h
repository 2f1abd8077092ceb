// What some traffic asks of each counter of a policy file, if nothing refuses it. With it, other limits can
// be tried without reading the traffic again. Immutable once it is made, and safe on any thread.
#pragma once

#include "core/limits/engine/snapshot.h"
#include "core/observe/tuning/past_traffic.h"

namespace headgate {

struct Workload {
    /// The charges of one policy that have their limit from the same place.
    struct Grade {
        std::size_t policy = 0;
        std::optional<std::size_t> tier; ///< Of the caller, whether or not it states a limit.
        std::optional<Count> ownLimit;   ///< From an override or a claim.

        auto operator<=>(const Grade &) const = default;
    };

    /// One counter.
    struct Key {
        std::string key;
        std::string tenant;
        std::string address;
        std::uint32_t grade = 0; ///< Of its last charge.
        bool isTenant = false;
        bool hasManyGrades = false;
        Count peak = 0; ///< The lowest limit that refuses it nothing.
        std::uint64_t events = 0;
    };

    struct Ask {
        std::uint32_t key;
        std::uint32_t grade : 30;
        std::uint32_t mayWarn : 1;
        std::uint32_t isMember : 1;
        Count amount : 42;         ///< A cost, as it was settled, or else an index into `members`.
        std::uint64_t period : 22; ///< For a calendar: a number that other periods do not have.
    };

    /// One call to the store, or the end of what has held something.
    struct Step {
        /// A message is a step for each rule that it meets, and one at least.
        enum class Kind : std::uint8_t { Request, Message, FurtherRule, End };

        Instant time;
        std::uint32_t holder; ///< A request that holds slots, or a socket. 0 for any other.
        std::uint16_t asks;   ///< They follow those of the step before.
        Kind kind;
    };

    std::shared_ptr<const Snapshot> snapshot;
    std::vector<Grade> grades;
    std::vector<Key> keys;                ///< By policy, and then the highest peak first.
    std::vector<std::uint32_t> firstKeys; ///< Where those of each policy begin, and where the last end.
    std::vector<Step> steps;
    std::vector<Ask> asks;
    std::vector<std::string> members;
    std::uint32_t holders = 1;
    /// Whether the steps say all. They do not where a refusal changes what a socket asks for later: with
    /// documents or tokens in its messages, or slots that those hold. Nor do they with bans, reservations or
    /// queues.
    bool isComplete = true;

    std::uint64_t events = 0;         ///< Requests and messages.
    std::vector<std::size_t> tenants; ///< For each tier, how many were charged.
    WallTime from;
    WallTime to;
    TrafficNotes notes;
    headgate::Key unseen; ///< Parts of keys that nothing in the traffic had.
    std::uint64_t unreadBodies =
        0; ///< Recorded requests that are priced by a body, and were not at the time.

    [[nodiscard]] const Policy &policyOf(const Key &key) const
    {
        return snapshot->file().policies[grades[key.grade].policy];
    }
    /// Whether `file` asks the same of the traffic, and differs in the values of its limits at most.
    [[nodiscard]] bool fits(const PolicyFile &file) const;
};

/// Of a grade, under a file that fits.
[[nodiscard]] Quota quotaOf(const Workload::Grade &grade, const PolicyFile &file);

/// It works on a few threads, and keeps about 16 bytes for each event, and as many for each of its charges.
Result<Workload> workloadOf(const PastTraffic &traffic, const std::shared_ptr<const Snapshot> &snapshot);

} // namespace headgate
