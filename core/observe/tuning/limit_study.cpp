#include "core/observe/tuning/limit_study.h"

#include <cmath>

namespace headgate {

std::size_t keysToLeave(std::size_t keys, double share)
{
    constexpr double rounding = 1e-9; // 0.07 of 100 keys is 7, and not 7.000000000000001.
    return static_cast<std::size_t>(
        std::ceil(std::clamp(share, 0.0, 1.0) * static_cast<double>(keys) - rounding));
}

LimitStudy::LimitStudy(const Workload &workload, const PolicyFile &file, std::size_t policy,
                       std::optional<std::size_t> tier)
    : m_workload(&workload), m_policy(policy), m_tier(tier)
{
    for (std::uint32_t number = workload.firstKeys[policy]; number < workload.firstKeys[policy + 1];
         ++number) {
        const Workload::Grade &grade = workload.grades[workload.keys[number].grade];
        if (!grade.ownLimit &&
            (tier ? grade.tier == tier : !grade.tier || !file.tiers[*grade.tier].limits[policy])) {
            m_keys.push_back(number);
            m_events += workload.keys[number].events;
        }
    }
}

std::vector<LimitStudy> LimitStudy::allOf(const Workload &workload, const PolicyFile &file)
{
    std::vector<LimitStudy> all;
    for (std::size_t policy = 0; policy < file.policies.size(); ++policy) {
        all.emplace_back(workload, file, policy, std::nullopt);
        for (std::size_t tier = 0; tier < file.tiers.size(); ++tier) {
            if (file.tiers[tier].limits[policy])
                all.emplace_back(workload, file, policy, tier);
        }
    }
    std::erase_if(all, [](const LimitStudy &study) { return study.m_keys.empty(); });
    return all;
}

Count LimitStudy::suggestion(double share) const
{
    const std::size_t untouched = keysToLeave(m_keys.size(), share);
    return untouched == 0 ? 0 : m_workload->keys[m_keys[m_keys.size() - untouched]].peak;
}

} // namespace headgate
