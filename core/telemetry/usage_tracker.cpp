#include "core/telemetry/usage_tracker.h"

namespace headgate {

void UsageTracker::setSnapshot(std::shared_ptr<const Snapshot> snapshot)
{
    m_snapshot = std::move(snapshot);
    for (auto item = m_watched.begin(); item != m_watched.end();)
        item = resolve(item->second) ? std::next(item) : m_watched.erase(item);
}

bool UsageTracker::resolve(Watched &watched) const
{
    const Sighting &sighting = watched.sighting;
    watched.policy = m_snapshot->policyOfSpace(sighting.counter.space);
    if (watched.policy)
        watched.quota =
            m_snapshot->quotaOf(*watched.policy, sighting.counter.key,
                                m_snapshot->tierOf(sighting.tenant, sighting.token), sighting.token);
    return watched.policy != nullptr;
}

void UsageTracker::watch(std::vector<Sighting> sightings, Instant now)
{
    for (Sighting &sighting : sightings) {
        if (m_watched.size() >= m_mostWatched)
            dropEmptiest();
        const std::uint64_t id = sighting.id;
        Watched &watched = m_watched[id];
        watched.sighting = std::move(sighting);
        watched.seen = now;
        if (!resolve(watched))
            m_watched.erase(id);
    }
}

void UsageTracker::dropEmptiest()
{
    std::vector<std::pair<double, std::uint64_t>> order;
    order.reserve(m_watched.size());
    for (const auto &[id, watched] : m_watched)
        order.emplace_back(watched.sighting.percent, id);
    const auto cut = order.begin() + std::ssize(order) / 4 + 1;
    std::nth_element(order.begin(), cut - 1, order.end());
    std::for_each(order.begin(), cut, [this](const auto &item) { m_watched.erase(item.second); });
}

void UsageTracker::refresh(Instant now)
{
    // Each batch locks the shards of all its counters at once, so batches are small.
    constexpr std::size_t batchSize = 4;

    // A caller that is not reported again within a period has left. Others may keep a shared counter in use.
    std::erase_if(m_watched, [now](const auto &item) {
        const Watched &watched = item.second;
        const Duration quiet = now - watched.seen - sightingPeriod;
        const bool isHeld = watched.quota.algorithm == Algorithm::Concurrency;
        return quiet > 0s && (watched.used == 0 || (!isHeld && quiet > 4 * watched.quota.window));
    });
    std::vector<Charge> charges;
    std::vector<std::uint64_t> ids;
    std::size_t left = m_watched.size();
    for (const auto &[id, watched] : m_watched) {
        charges.push_back({.counter = watched.sighting.counter,
                           .quota = watched.quota,
                           .cost = 0,
                           .mode = Charge::Mode::Observe});
        ids.push_back(id);
        if (--left == 0 || charges.size() == batchSize) {
            read(charges, ids, now);
            charges.clear();
            ids.clear();
        }
    }
}

void UsageTracker::read(const std::vector<Charge> &charges, const std::vector<std::uint64_t> &ids,
                        Instant now)
{
    const Store::LateAnswer note = [self = std::weak_ptr(m_self), ids](const Outcome &outcome) {
        const auto tracker = self.lock();
        for (std::size_t i = 0; tracker && i < ids.size(); ++i) {
            if (const auto item = (*tracker)->m_watched.find(ids[i]); item != (*tracker)->m_watched.end()) {
                Watched &watched = item->second;
                watched.used = outcome.verdicts[i].used;
                watched.sighting.percent = percentUsed(watched.used, watched.quota.capacity());
            }
        }
    };
    if (std::optional<Outcome> outcome = m_store.apply(charges, now, note))
        note(*std::move(outcome));
}

std::vector<Share> UsageTracker::fullest(std::string Sighting::*name, std::size_t most) const
{
    // Ties go by name, so that a chart's lines do not change places for no reason.
    const auto isFuller = [](const Share &a, const Share &b) {
        return a.percent() != b.percent() ? a.percent() > b.percent() : a.name < b.name;
    };
    std::vector<Share> top;
    for (const auto &[id, watched] : m_watched) {
        const std::string &owner = watched.sighting.*name;
        const Count limit = watched.quota.capacity();
        if (owner.empty() || limit == unlimited || (watched.used == 0 && limit > 0))
            continue;
        if (top.size() == most && percentUsed(watched.used, limit) < top.back().percent())
            continue;
        Share share{owner, watched.policy->name, watched.used, limit};
        const auto same = std::find_if(top.begin(), top.end(),
                                       [&owner](const Share &other) { return other.name == owner; });
        if (same != top.end() && !isFuller(share, *same))
            continue;
        if (same != top.end())
            top.erase(same);
        top.insert(std::upper_bound(top.begin(), top.end(), share, isFuller), share);
        top.resize(std::min(top.size(), most));
    }
    return top;
}

UsageSample UsageTracker::sample(std::size_t most) const
{
    return {.addresses = fullest(&Sighting::address, most), .tenants = fullest(&Sighting::tenant, most)};
}

} // namespace headgate
