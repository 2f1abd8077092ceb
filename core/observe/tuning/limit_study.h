// What each key asked of one limit, kept so that any other value of that limit can be tried in a moment.
// Once it is finished it is immutable, and safe on any thread.
#pragma once

#include "core/config/policy/policy_file.h"

#include <unordered_map>

namespace headgate {

class LimitStudy {
public:
    struct KeyResult {
        std::string key;
        std::string tenant;
        Count peak = 0; ///< The lowest limit that refuses this key nothing.
        std::uint64_t events = 0;
        std::uint64_t refused = 0;

        static void fields(auto &self, auto &&visit)
        {
            visit("key", self.key);
            visit("tenant", self.tenant);
            visit("peak", self.peak);
            visit("events", self.events);
            visit("refused", self.refused);
        }
    };

    struct Effect {
        std::uint64_t refused = 0;
        std::size_t keysAbove = 0;
        std::vector<KeyResult> keys; ///< The first few of those, the highest peak first.
    };

    /// `tier` is empty for the policy's own limit.
    LimitStudy(Policy policy, std::string tier, Count limit)
        : m_policy(std::move(policy)), m_tier(std::move(tier)), m_limit(limit)
    {
    }

    /// `held` is what a concurrency meter holds with this charge.
    void add(const Charge &charge, Count held, const std::string &tenant, Instant time);
    void finish();

    [[nodiscard]] const Policy &policy() const { return m_policy; }
    [[nodiscard]] const std::string &tier() const { return m_tier; }
    /// What the policy file says now.
    [[nodiscard]] Count limit() const { return m_limit; }
    [[nodiscard]] std::uint64_t events() const { return m_events; }
    /// Each key's, the highest first.
    [[nodiscard]] std::vector<Count> peaks() const;

    /// The lowest limit that leaves this share of the keys, from 0 to 1, untouched.
    [[nodiscard]] Count suggestion(double share) const;
    /// For concurrency, the refusals are an upper bound: one that is refused would have left room for the
    /// next.
    [[nodiscard]] Effect effectOf(Count limit, std::size_t maxKeys) const;

private:
    struct Ask {
        Instant time;
        Count amount; ///< The cost or, for concurrency, what is then held.
    };
    struct Trace {
        KeyResult result;
        std::vector<Ask> asks;
    };

    /// It stops counting at `enough`.
    [[nodiscard]] std::uint64_t refusalsOf(const Trace &trace, Count limit, std::uint64_t enough) const;
    template <typename Meter>
    [[nodiscard]] std::uint64_t refusalsBy(const Trace &trace, const Quota &quota,
                                           std::uint64_t enough) const;

    Policy m_policy;
    std::string m_tier;
    Count m_limit;
    std::uint64_t m_events = 0;
    std::vector<Trace> m_traces;
    std::unordered_map<std::string, std::size_t> m_indexOfKey;
};

} // namespace headgate
