#include "core/telemetry/usage_tracker.h"

namespace headgate {
namespace {

std::uint64_t idOf(const Counter &counter)
{
    return counter.space ^ TextHash()(counter.key);
}

} // namespace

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
    watched.tier = m_snapshot->tierOf(sighting.tenant, sighting.token);
    if (watched.policy)
        watched.quota =
            m_snapshot->quotaOf(*watched.policy, sighting.counter.key, watched.tier, sighting.token);
    return watched.policy != nullptr;
}

void UsageTracker::watch(std::vector<Sighting> sightings, Instant now)
{
    for (Sighting &sighting : sightings) {
        if (m_watched.size() >= m_mostWatched)
            dropEmptiest();
        const std::uint64_t id = idOf(sighting.counter);
        Watched &watched = m_watched[id];
        if (watched.sighting.address != sighting.address)
            watched.otherAddress = std::move(watched.sighting.address);
        watched.sighting = std::move(sighting);
        watched.seen = watched.read = now;
        if (!resolve(watched))
            m_watched.erase(id);
    }
}

void UsageTracker::dropEmptiest()
{
    std::vector<std::pair<double, std::uint64_t>> order;
    order.reserve(m_watched.size());
    for (const auto &[id, watched] : m_watched)
        order.emplace_back(watched.percent(), id);
    const auto cut = order.begin() + std::ssize(order) / 4 + 1;
    std::nth_element(order.begin(), cut - 1, order.end());
    std::for_each(order.begin(), cut, [this](const auto &item) { m_watched.erase(item.second); });
}

void UsageTracker::refresh(Instant now, std::size_t most)
{
    // Each batch locks the shards of all its counters at once, so batches are small.
    constexpr std::size_t batchSize = 4;

    // A caller that is not reported again within a period has left, or holds its slots in silence.
    std::erase_if(m_watched, [now](const auto &item) {
        return now - item.second.seen > sightingPeriod && item.second.sighting.reading.used == 0;
    });
    std::vector<Watched *> due;
    due.reserve(m_watched.size());
    for (auto &[id, watched] : m_watched)
        due.push_back(&watched);
    if (due.size() > most) {
        const auto urgency = [now](const Watched *watched) {
            return static_cast<double>((now - watched->read).count()) * (1 + watched->percent());
        };
        std::nth_element(due.begin(), due.begin() + static_cast<std::ptrdiff_t>(most), due.end(),
                         [&](const Watched *a, const Watched *b) { return urgency(a) > urgency(b); });
        due.resize(most);
    }
    for (std::size_t first = 0; first < due.size(); first += batchSize)
        read(std::span(due).subspan(first, std::min(batchSize, due.size() - first)), now);
}

void UsageTracker::read(std::span<Watched *> batch, Instant now)
{
    boost::container::small_vector<Charge, 4> charges;
    boost::container::small_vector<std::uint64_t, 4> ids;
    for (Watched *watched : batch) {
        watched->read = now;
        charges.push_back({.counter = watched->sighting.counter,
                           .quota = watched->quota,
                           .cost = 0,
                           .mode = Charge::Mode::Observe,
                           .scope = watched->policy->scope,
                           .onFault = watched->policy->onStoreFault});
        ids.push_back(idOf(watched->sighting.counter));
    }
    const Store::LateAnswer note = [self = std::weak_ptr(m_self), ids](const Outcome &outcome) {
        const auto tracker = self.lock();
        for (std::size_t i = 0; tracker && i < ids.size(); ++i) {
            if (const auto item = (*tracker)->m_watched.find(ids[i]);
                item != (*tracker)->m_watched.end() && outcome.verdicts[i].isKnown)
                item->second.sighting.reading = {outcome.verdicts[i].used, outcome.verdicts[i].resetIn};
        }
    };
    if (std::optional<Outcome> outcome = m_store.apply({charges.data(), charges.size()}, now, note))
        note(*std::move(outcome));
}

std::optional<Quota> UsageTracker::quotaOf(const Counter &counter) const
{
    const auto found = m_watched.find(idOf(counter));
    return found == m_watched.end() ? std::nullopt : std::optional(found->second.quota);
}

} // namespace headgate
