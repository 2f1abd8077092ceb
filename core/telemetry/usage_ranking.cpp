// What the usage tracker reports: the fullest few for the charts, and pages of keys for the table.
#include "core/telemetry/usage_tracker.h"

namespace headgate {
namespace {

/// Keeps each name's highest share, for the highest few names and for those that are pinned.
void offer(std::vector<Share> &top, std::size_t most, const Share &like, const std::string &name,
           const std::vector<std::string> &pinned)
{
    // Ties go by name, so that a chart's lines do not change places for no reason.
    const bool isPinned = contains(pinned, name);
    const auto outranks = [&](const Share &other) {
        return std::tie(isPinned, like.rank, other.name) > std::tie(other.isPinned, other.rank, name);
    };
    if (name.empty() || (top.size() >= most + pinned.size() && !outranks(top.back())))
        return;
    const auto same =
        std::find_if(top.begin(), top.end(), [&name](const Share &other) { return other.name == name; });
    if (same != top.end() && !outranks(*same))
        return;
    if (same != top.end())
        top.erase(same);
    const auto added = top.insert(std::find_if(top.begin(), top.end(), outranks), like);
    added->name = name;
    added->isPinned = isPinned;
    top.resize(std::min(top.size(), most + pinned.size()));
}

} // namespace

UsageSample UsageTracker::sample(std::size_t mostInGroup, const Notes &notes) const
{
    constexpr std::size_t mostPolicyGroups = 32;
    UsageSample sample;
    std::vector<Share> &addresses = sample[std::string(addressGroup)];
    std::vector<Share> &tenants = sample[std::string(tenantGroup)];
    std::unordered_map<const Policy *, std::vector<Share>> byPolicy;
    Share share;
    for (const auto &[id, watched] : m_watched) {
        const Sighting &sighting = watched.sighting;
        share.policy = watched.policy->name;
        share.used = sighting.reading.used;
        share.limit = watched.quota.capacity();
        share.rank = watched.percent();
        if (share.limit != unlimited) {
            offer(addresses, mostInGroup, share, sighting.address, notes.pinned);
            offer(addresses, mostInGroup, share, watched.otherAddress, notes.pinned);
            offer(tenants, mostInGroup, share, sighting.tenant, notes.pinned);
        }
        share.rank = static_cast<double>(share.used);
        if (byPolicy.size() < mostPolicyGroups || byPolicy.contains(watched.policy))
            offer(byPolicy[watched.policy], mostInGroup, share, sighting.counter.key, notes.pinned);
    }
    for (auto &[policy, shares] : byPolicy)
        sample[concat(policyGroupPrefix, policy->name)] = std::move(shares);
    return sample;
}

KeyPage UsageTracker::keys(const KeyQuery &query, const Notes &notes) const
{
    using Order = KeyQuery::Order;
    struct Entry {
        bool isPinned;
        double number;
        std::string_view text;
        const Watched *watched;
    };

    std::vector<Entry> entries;
    for (const auto &[id, watched] : m_watched) {
        const Sighting &sighting = watched.sighting;
        const std::string &key = sighting.counter.key;
        const auto label = notes.labels.find(key);
        // The first four are in the order of `Order`.
        const std::array<std::string_view, 5> texts{key, sighting.tenant, watched.policy->name,
                                                    watched.tier ? std::string_view(watched.tier->name) : "",
                                                    label == notes.labels.end() ? std::string_view()
                                                                                : label->second};
        if (std::none_of(texts.begin(), texts.end(),
                         [&query](std::string_view text) { return holdsIgnoringCase(text, query.search); }))
            continue;
        Entry &entry = entries.emplace_back(Entry{contains(notes.pinned, key), 0, {}, &watched});
        if (query.order < Order::Used)
            entry.text = texts.at(static_cast<std::size_t>(query.order));
        else if (query.order == Order::Percent)
            entry.number = watched.percent();
        else
            entry.number = static_cast<double>(query.order == Order::Used ? sighting.reading.used
                                                                          : sighting.reading.resetIn.count());
    }

    const auto comesFirst = [&query](const Entry &a, const Entry &b) {
        if (a.isPinned != b.isPinned)
            return a.isPinned;
        if (const auto order = std::tie(a.number, a.text) <=> std::tie(b.number, b.text); std::is_neq(order))
            return std::is_gt(order) == query.descending;
        return std::tie(a.watched->sighting.counter.key, a.watched->policy) <
               std::tie(b.watched->sighting.counter.key, b.watched->policy);
    };
    const std::size_t first = std::min(query.offset, entries.size());
    const std::size_t end = first + std::min(query.count, entries.size() - first);
    std::partial_sort(entries.begin(), entries.begin() + static_cast<std::ptrdiff_t>(end), entries.end(),
                      comesFirst);

    KeyPage page{entries.size()};
    for (std::size_t i = first; i < end; ++i) {
        const Watched &watched = *entries[i].watched;
        const Sighting &sighting = watched.sighting;
        page.keys.push_back(
            {watched.policy->name, sighting.counter.key, sighting.tenant,
             watched.tier ? watched.tier->name : "", sighting.reading.used,
             watched.quota.limit == unlimited ? std::nullopt : std::optional(watched.quota.capacity()),
             sighting.reading.resetIn});
    }
    return page;
}

} // namespace headgate
