// The keys that live under one limit, and how high a limit each of them needs. Safe on any thread.
#pragma once

#include "core/observe/tuning/workload.h"

namespace headgate {

/// How many of `keys` make up at least `share` of them, which is from 0 to 1.
[[nodiscard]] std::size_t keysToLeave(std::size_t keys, double share);

class LimitStudy {
public:
    /// Of one tier or, without one, of all callers that have the policy's own limit under `file`, which fits
    /// `workload`. Keys with an override or a claim for their limit are in none. `workload` must outlive
    /// this.
    LimitStudy(const Workload &workload, const PolicyFile &file, std::size_t policy,
               std::optional<std::size_t> tier);
    /// One for each limit that `file` states and the traffic meets.
    [[nodiscard]] static std::vector<LimitStudy> allOf(const Workload &workload, const PolicyFile &file);

    [[nodiscard]] std::size_t policy() const { return m_policy; }
    [[nodiscard]] std::optional<std::size_t> tier() const { return m_tier; }
    /// Indexes into those of the workload, the highest peak first.
    [[nodiscard]] const std::vector<std::uint32_t> &keys() const { return m_keys; }
    [[nodiscard]] std::uint64_t events() const { return m_events; }
    /// The lowest limit that leaves this share of the keys, from 0 to 1, untouched.
    [[nodiscard]] Count suggestion(double share) const;

private:
    const Workload *m_workload;
    std::size_t m_policy;
    std::optional<std::size_t> m_tier;
    std::vector<std::uint32_t> m_keys;
    std::uint64_t m_events = 0;
};

} // namespace headgate
