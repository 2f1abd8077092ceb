#include "core/observe/tuning/comparison.h"

#include "core/limits/engine/key_label.h"
#include "core/observe/tuning/limit_study.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <cmath>
#include <numeric>

namespace headgate {
namespace {

using Side = Comparison::Side;

template <typename Entry>
std::optional<std::size_t> indexOf(const std::vector<Entry> &entries, std::string_view name)
{
    const auto found =
        std::find_if(entries.begin(), entries.end(), [name](const Entry &each) { return each.name == name; });
    return found == entries.end() ? std::nullopt : std::optional<std::size_t>(found - entries.begin());
}

/// Takes over what one of the `known` sides has for it.
Side sideOf(std::shared_ptr<const Snapshot> snapshot, const std::vector<const Side *> &known)
{
    Side side{std::move(snapshot)};
    for (const Side *other : known) {
        if (other->snapshot->file().document == side.snapshot->file().document)
            return *other;
        if (!side.workload && other->workload->fits(side.snapshot->file()))
            side.workload = other->workload;
    }
    return side;
}

Status complete(Side &side, const PastTraffic &traffic)
{
    if (!side.workload) {
        Result<Workload> read = workloadOf(traffic, side.snapshot);
        if (!read)
            return read.error();
        side.workload = std::make_shared<const Workload>(*std::move(read));
    }
    if (!side.impact) {
        Result<Impact> impact = impactOf(*side.workload, side.snapshot, traffic);
        if (!impact)
            return impact.error();
        side.impact = std::make_shared<const Impact>(*std::move(impact));
    }
    return success;
}

std::vector<std::uint32_t> sameKeysOf(const Workload &proposed, const Workload &today)
{
    std::vector<std::uint32_t> same(proposed.keys.size(), UINT32_MAX);
    if (&proposed == &today) {
        std::iota(same.begin(), same.end(), 0);
        return same;
    }
    const std::vector<Policy> &policies = proposed.snapshot->file().policies;
    for (std::size_t policy = 0; policy < policies.size(); ++policy) {
        const std::optional<std::size_t> before =
            indexOf(today.snapshot->file().policies, policies[policy].name);
        if (!before)
            continue;
        boost::unordered_flat_map<std::string_view, std::uint32_t, std::hash<std::string_view>> numbers;
        for (std::uint32_t number = today.firstKeys[*before]; number < today.firstKeys[*before + 1]; ++number)
            numbers.emplace(today.keys[number].key, number);
        for (std::uint32_t number = proposed.firstKeys[policy]; number < proposed.firstKeys[policy + 1];
             ++number) {
            if (const auto found = numbers.find(proposed.keys[number].key); found != numbers.end())
                same[number] = found->second;
        }
    }
    return same;
}

std::optional<ClientId> clientOf(const Workload::Key &key)
{
    if (key.isTenant)
        return ClientId{ClientKind::Tenant, key.tenant};
    if (key.key == key.address || key.key == concat(fallbackPrefix, key.address))
        return ClientId{ClientKind::Address, key.address};
    return std::nullopt;
}

/// Fills in the limits and the changes of a comparison that has its sides.
class Summary {
public:
    explicit Summary(Comparison &comparison)
        : m_made(comparison), m_workload(*comparison.proposed.workload),
          m_file(comparison.proposed.snapshot->file())
    {
    }

    void addLimits()
    {
        for (std::size_t policy = 0; policy < m_file.policies.size(); ++policy) {
            addLimit(policy, std::nullopt);
            for (std::size_t tier = 0; tier < m_file.tiers.size(); ++tier)
                addLimit(policy, tier);
        }
    }

    void addChanges()
    {
        const Workload &before = *m_made.today.workload;
        std::vector<bool> isKept(before.keys.size());
        std::vector<Ranked> changed;
        for (std::uint32_t number = 0; number < m_workload.keys.size(); ++number) {
            const std::uint32_t same = (*m_made.sameKeys)[number];
            if (same < isKept.size())
                isKept[same] = true;
            std::uint64_t today = refusedToday(number);
            std::uint64_t proposed = m_made.proposed.impact->refused[number];
            // Between watching and enforcing, all that is refused on one side is a difference.
            if (today > 0 && before.policyOf(before.keys[same]).shadow !=
                                 m_workload.policyOf(m_workload.keys[number]).shadow)
                (before.policyOf(before.keys[same]).shadow ? today : proposed) = 0;
            if (today == proposed)
                continue;
            ++(proposed > today ? m_made.losers : m_made.winners);
            changed.push_back({std::max(today, proposed) - std::min(today, proposed), number});
        }
        for (std::uint32_t number = 0; number < before.keys.size(); ++number) {
            if (const std::uint64_t today = m_made.today.impact->refused[number];
                today > 0 && !isKept[number]) {
                ++m_made.winners;
                changed.push_back({today, number, true});
            }
        }
        m_made.changes = topOf(changed);
    }

private:
    struct Ranked {
        std::uint64_t weight;
        std::uint32_t number;
        bool isOnlyToday = false; ///< Then `number` is of today's workload.
    };

    [[nodiscard]] std::uint64_t refusedToday(std::uint32_t number) const
    {
        const std::vector<std::uint64_t> &refused = m_made.today.impact->refused;
        const std::uint32_t same = (*m_made.sameKeys)[number];
        return same < refused.size() ? refused[same] : 0;
    }

    void addLimit(std::size_t policy, std::optional<std::size_t> tier)
    {
        const LimitStudy study(m_workload, m_file, policy, tier);
        LimitImpact &limit = m_made.limits.emplace_back();
        limit.policy = m_file.policies[policy].name;
        limit.tier = tier ? m_file.tiers[*tier].name : "";
        limit.isStated = !tier || m_file.tiers[*tier].limits[policy];
        limit.quota = quotaOf({policy, tier}, m_file);
        limit.isWatched = m_file.policies[policy].shadow;
        const PolicyFile &today = m_made.today.snapshot->file();
        const std::optional<std::size_t> same = indexOf(today.policies, limit.policy);
        const auto statesIt = [&same](const Tier &each) { return same && each.limits[*same]; };
        if (same &&
            (tier || !today.defaultTier || !std::all_of(today.tiers.begin(), today.tiers.end(), statesIt)))
            limit.today = quotaOf({*same, indexOf(today.tiers, limit.tier)}, today);
        limit.isShared = hasSource(m_file.policies[policy].key, KeyPart::Source::Everyone);
        limit.isShort = limit.quota.algorithm != Algorithm::Concurrency &&
                        m_workload.to - m_workload.from < limit.quota.window * 9 / 10;
        limit.events = study.events();
        limit.keys = study.keys().size();
        std::vector<Ranked> refused;
        for (const std::uint32_t number : study.keys()) {
            if (const Count peak = m_workload.keys[number].peak;
                limit.peaks.empty() || limit.peaks.back().value != peak)
                limit.peaks.push_back({peak});
            ++limit.peaks.back().keys;
            const std::uint64_t now = m_made.proposed.impact->refused[number];
            const std::uint64_t before = refusedToday(number);
            limit.tenants += m_workload.keys[number].isTenant ? 1 : 0;
            limit.keysPreempted += now == 0 && limit.peaks.back().value > limit.quota.limit ? 1 : 0;
            limit.refused += now;
            limit.refusedToday += before;
            limit.keysRefused += now > 0 ? 1 : 0;
            limit.keysRefusedToday += before > 0 ? 1 : 0;
            if (now + before > 0)
                refused.push_back({std::max(now, before), number});
        }
        limit.mostRefused = topOf(refused);
    }

    [[nodiscard]] std::vector<KeyImpact> topOf(std::vector<Ranked> &all) const
    {
        const auto end = all.begin() + static_cast<std::ptrdiff_t>(std::min(all.size(), Comparison::maxRows));
        std::partial_sort(all.begin(), end, all.end(), [](const Ranked &a, const Ranked &b) {
            return std::tie(b.weight, a.number) < std::tie(a.weight, b.number);
        });
        const Workload &before = *m_made.today.workload;
        std::vector<KeyImpact> top;
        for (auto each = all.begin(); each != end; ++each) {
            const Workload &workload = each->isOnlyToday ? before : m_workload;
            const Workload::Key &key = workload.keys[each->number];
            KeyImpact &row =
                top.emplace_back(KeyImpact{workload.policyOf(key).name, key.key, clientOf(key), key.peak});
            if (const std::uint32_t same =
                    each->isOnlyToday ? each->number : (*m_made.sameKeys)[each->number];
                same < before.keys.size()) {
                row.today = m_made.today.impact->refused[same];
                row.isWatchedToday = before.policyOf(before.keys[same]).shadow;
            }
            row.proposed = each->isOnlyToday ? 0 : m_made.proposed.impact->refused[each->number];
            row.isWatched = workload.policyOf(key).shadow;
        }
        return top;
    }

    Comparison &m_made;
    const Workload &m_workload;
    const PolicyFile &m_file;
};

} // namespace

Count LimitImpact::suggestion(double share, double headroom) const
{
    std::size_t spared = keys - keysToLeave(keys, share);
    auto peak = peaks.begin();
    for (; peak != peaks.end() && peak->keys <= spared; ++peak)
        spared -= peak->keys;
    const double wanted = peak == peaks.end() ? 1 : static_cast<double>(peak->value) * (1 + headroom);
    // Up to two significant digits. 50 and a fifth is 60, and not a hair more.
    const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(std::max(wanted, 1.0))) - 1));
    const auto round = static_cast<Count>(
        std::min(std::ceil(wanted / unit - 1e-9) * unit, static_cast<double>(highestLimit)));
    return std::max(round, Count(1));
}

const LimitImpact *Comparison::find(std::string_view policy, std::string_view tier) const
{
    const auto found = std::find_if(limits.begin(), limits.end(), [&](const LimitImpact &limit) {
        return limit.policy == policy && limit.tier == tier;
    });
    return found == limits.end() ? nullptr : &*found;
}

Result<Comparison> compare(const PastTraffic &traffic, std::shared_ptr<const Snapshot> today,
                           std::shared_ptr<const Snapshot> proposed, const Comparison *earlier)
{
    std::vector<const Side *> known;
    if (earlier)
        known = {&earlier->today, &earlier->proposed};
    Comparison made{sideOf(std::move(today), known)};
    if (const Status completed = complete(made.today, traffic); !completed)
        return completed.error();
    known.insert(known.begin(), &made.today);
    made.proposed = sideOf(std::move(proposed), known);
    if (const Status completed = complete(made.proposed, traffic); !completed)
        return completed.error();
    if (earlier && earlier->today.workload == made.today.workload &&
        earlier->proposed.workload == made.proposed.workload)
        made.sameKeys = earlier->sameKeys;
    else
        made.sameKeys = std::make_shared<const std::vector<std::uint32_t>>(
            sameKeysOf(*made.proposed.workload, *made.today.workload));
    Summary summary(made);
    summary.addLimits();
    summary.addChanges();
    return made;
}

} // namespace headgate
