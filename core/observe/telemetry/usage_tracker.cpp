#include "core/observe/telemetry/usage_tracker.h"

#include "core/limits/engine/key_label.h"
#include "core/observe/telemetry/usage_ranking.h"

namespace headgate {
namespace {

std::uint64_t idOf(const Counter &counter)
{
    return counter.space ^ TextHash()(counter.key);
}

std::uint32_t shortHashOf(std::string_view name)
{
    return static_cast<std::uint32_t>(TextHash()(name));
}

/// Adds the next few thousand of `table`, from the bucket `next` on.
template <typename Table, typename IdOf>
void addInTurn(std::vector<std::uint64_t> &ids, const Table &table, std::size_t &next, IdOf idOf)
{
    constexpr std::size_t inTurn = 3000;
    if (table.size() <= inTurn) {
        std::ranges::transform(table, std::back_inserter(ids), idOf);
        return;
    }
    for (const std::size_t enough = ids.size() + inTurn; ids.size() < enough; ++next) {
        next %= table.bucket_count();
        std::transform(table.begin(next), table.end(next), std::back_inserter(ids), idOf);
    }
}

} // namespace

bool UsageTracker::Watched::isOfAddress() const
{
    return isOwnOfAddress(sample.counter.key, policy->key, sample.address);
}

void UsageTracker::setSnapshot(std::shared_ptr<const Snapshot> snapshot)
{
    m_snapshot = std::move(snapshot);
    for (auto item = m_watched.begin(); item != m_watched.end();) {
        if (auto &[id, watched] = *item++; !resolve(watched))
            forget(id);
    }
}

void UsageTracker::forget(std::uint64_t id)
{
    m_watched.erase(id);
    m_callers.erase(id);
    m_reported.erase(id);
    m_recent.erase(id);
}

bool UsageTracker::resolve(Watched &watched) const
{
    const UsageSample &sample = watched.sample;
    watched.policy = m_snapshot->policyOfSpace(sample.counter.space);
    watched.tier = m_snapshot->tierOf(sample.tenant, sample.token);
    if (watched.policy)
        watched.quota = m_snapshot->quotaOf(*watched.policy, sample.counter.key, watched.tier, sample.token);
    return watched.policy != nullptr;
}

void UsageTracker::watch(std::vector<UsageSample> samples, Instant now)
{
    for (UsageSample &sample : samples) {
        if (m_watched.size() >= m_maxWatched)
            dropEmptiest();
        const std::uint64_t id = idOf(sample.counter);
        Watched &watched = m_watched[id];
        watched.sample = std::move(sample);
        watched.seen = watched.read = now;
        m_callers[id] = {shortHashOf(watched.sample.tenant), shortHashOf(watched.sample.address)};
        m_reported.insert(id);
        m_recent.insert(id);
        if (!resolve(watched))
            forget(id);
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
    std::for_each(order.begin(), cut, [this](const auto &item) { forget(item.second); });
}

std::vector<std::uint64_t> UsageTracker::dueIds()
{
    const auto idIn = [](const auto &item) { return item.first; };
    std::vector<std::uint64_t> ids(m_reported.begin(), m_reported.end());
    m_reported.clear();
    addInTurn(ids, m_recent, m_nextOfRecent, std::identity());
    ids.insert(ids.end(), m_leaders.begin(), m_leaders.end());
    if (std::exchange(m_areAllDue, false))
        std::ranges::transform(m_watched, std::back_inserter(ids), idIn);
    else
        addInTurn(ids, m_watched, m_nextOfWatched, idIn);
    return ids;
}

void UsageTracker::refresh(Instant now, std::size_t max)
{
    // Each batch locks the shards of all its counters at once, so batches are small.
    constexpr std::size_t batchSize = 4;

    ++m_refreshes;
    m_due.clear();
    std::vector<Watched *> due;
    for (const std::uint64_t id : dueIds()) {
        const auto item = m_watched.find(id);
        if (item == m_watched.end() || now - item->second.seen > 2 * samplePeriod)
            m_recent.erase(id);
        if (item == m_watched.end() || std::exchange(item->second.lastDue, m_refreshes) == m_refreshes)
            continue;
        // A caller that is not reported again within a period has left, or holds its slots in silence.
        Watched &watched = item->second;
        if (now - watched.seen > samplePeriod && watched.sample.reading.used == 0) {
            forget(id);
            continue;
        }
        resolve(watched);
        due.push_back(&watched);
        m_due.push_back(id);
    }
    if (due.size() > max) {
        const auto urgency = [now](const Watched *watched) {
            return static_cast<double>((now - watched->read).count()) * (1 + watched->percent());
        };
        std::nth_element(due.begin(), due.begin() + static_cast<std::ptrdiff_t>(max), due.end(),
                         [&](const Watched *a, const Watched *b) { return urgency(a) > urgency(b); });
        due.resize(max);
    }
    for (std::size_t first = 0; first < due.size(); first += batchSize)
        read(std::span(due).subspan(first, std::min(batchSize, due.size() - first)), now);
}

void UsageTracker::reread(const Counter &counter, Instant now)
{
    if (const auto item = m_watched.find(idOf(counter)); item != m_watched.end()) {
        Watched *watched = &item->second;
        read({&watched, 1}, now);
    }
}

void UsageTracker::read(std::span<Watched *> batch, Instant now)
{
    boost::container::small_vector<Charge, 4> charges;
    boost::container::small_vector<std::uint64_t, 4> ids;
    for (Watched *watched : batch) {
        watched->read = now;
        charges.push_back(lookAt(*watched));
        ids.push_back(idOf(watched->sample.counter));
    }
    const Store::OnLateOutcome note = [self = std::weak_ptr(m_self), ids](const Outcome &outcome) {
        const auto tracker = self.lock();
        for (std::size_t i = 0; tracker && i < ids.size(); ++i) {
            if (const auto item = (*tracker)->m_watched.find(ids[i]);
                item != (*tracker)->m_watched.end() && outcome.verdicts[i].isKnown)
                item->second.sample.reading = {outcome.verdicts[i].used, outcome.verdicts[i].resetIn};
        }
    };
    if (std::optional<Outcome> outcome = m_store.apply({charges.data(), charges.size()}, now, note))
        note(*std::move(outcome));
}

Charge UsageTracker::lookAt(const Watched &watched) const
{
    return m_snapshot->lookAt(*watched.policy, watched.sample.counter.key, watched.quota,
                              watched.sample.token, m_clock.wallTime());
}

std::optional<Charge> UsageTracker::lookAt(const Counter &counter) const
{
    const auto found = m_watched.find(idOf(counter));
    if (found == m_watched.end())
        return std::nullopt;
    Watched current = found->second;
    resolve(current);
    return lookAt(current);
}

SharesByGroup UsageTracker::sample(std::size_t maxInGroup, const KeyNotes &notes)
{
    constexpr std::size_t maxPolicyGroups = 32;
    UsageRanking addresses(maxInGroup, notes.pinned);
    UsageRanking tenants(maxInGroup, notes.pinned);
    std::unordered_map<std::string_view, UsageRanking> byPolicy;
    Share share;
    for (const std::uint64_t id : m_due) {
        const auto item = m_watched.find(id);
        if (item == m_watched.end())
            continue;
        const Watched &watched = item->second;
        const UsageSample &sample = watched.sample;
        share.policy = watched.policy->name;
        share.used = sample.reading.used;
        share.limit = watched.quota.capacity();
        share.rank = watched.percent();
        if (share.limit != unlimited) {
            if (watched.isOfAddress())
                addresses.offer(sample.address, share, id);
            tenants.offer(sample.tenant, share, id);
        }
        share.rank = static_cast<double>(share.used);
        if (byPolicy.size() < maxPolicyGroups || byPolicy.contains(watched.policy->name))
            byPolicy.try_emplace(watched.policy->name, maxInGroup, notes.pinned)
                .first->second.offer(sample.counter.key, share, id);
    }
    SharesByGroup groups;
    m_leaders.clear();
    const auto add = [&](std::string_view group, const UsageRanking &ranking) {
        groups[std::string(group)] = ranking.top();
        ranking.addContendersTo(m_leaders);
    };
    add(addressGroup, addresses);
    add(tenantGroup, tenants);
    for (const auto &[policy, ranking] : byPolicy)
        add(concat(policyGroupPrefix, policy), ranking);
    return groups;
}

std::vector<CallerActivity> UsageTracker::readings() const
{
    constexpr std::size_t maxReadings = 4000;
    std::vector<CallerActivity> all;
    for (auto id = m_due.rbegin(); id != m_due.rend() && all.size() < maxReadings; ++id) {
        const auto item = m_watched.find(*id);
        if (item == m_watched.end())
            continue;
        const Watched &watched = item->second;
        const std::uint64_t percent = wholePercent(watched.sample.reading.used, watched.quota.capacity());
        all.emplace_back(CallerActivity{watched.sample.address, watched.sample.tenant})
            .policies.push_back(
                {watched.policy->name, watched.isOfAddress(), {.peak = percent}, {.peak = percent}});
    }
    return all;
}

std::vector<UsageSample> UsageTracker::countersOf(const ClientId &client) const
{
    std::map<const Policy *, const Watched *> fullest;
    const std::uint32_t hash = shortHashOf(client.name);
    for (const auto &[id, caller] : m_callers) {
        if ((client.kind == ClientKind::Tenant ? caller.first : caller.second) != hash)
            continue;
        const Watched &watched = m_watched.at(id);
        const UsageSample &sample = watched.sample;
        if (client.kind == ClientKind::Tenant ? sample.tenant != client.name
                                              : sample.address != client.name || !watched.isOfAddress())
            continue;
        if (const Watched *&known = fullest[watched.policy]; !known || watched.percent() > known->percent())
            known = &watched;
    }
    std::vector<UsageSample> samples;
    samples.reserve(fullest.size());
    for (const auto &[policy, watched] : fullest)
        samples.push_back(watched->sample);
    return samples;
}

std::set<std::string> UsageTracker::tenantsOf(const std::set<std::string> &keys) const
{
    std::set<std::string> tenants;
    for (const Policy &policy : m_snapshot->file().policies) {
        for (const std::string &key : keys) {
            if (const auto item = m_watched.find(idOf({m_snapshot->spaceOf(policy), key}));
                item != m_watched.end())
                tenants.insert(item->second.sample.tenant);
        }
    }
    return tenants;
}

KeyPage UsageTracker::keys(const KeyQuery &query, const KeyNotes &notes) const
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
        const UsageSample &sample = watched.sample;
        const std::string &key = sample.counter.key;
        const auto label = notes.labels.find(key);
        // The first four are in the order of `Order`.
        const std::array<std::string_view, 5> texts{key, sample.tenant, watched.policy->name,
                                                    watched.tier ? std::string_view(watched.tier->name) : "",
                                                    label == notes.labels.end() ? std::string_view()
                                                                                : label->second};
        if (std::none_of(texts.begin(), texts.end(),
                         [&query](std::string_view text) { return holdsIgnoringCase(text, query.search); }))
            continue;
        Entry &entry = entries.emplace_back(Entry{notes.pinned.contains(key), 0, {}, &watched});
        if (query.order < Order::Used)
            entry.text = texts.at(static_cast<std::size_t>(query.order));
        else if (query.order == Order::Percent)
            entry.number = watched.percent();
        else
            entry.number = static_cast<double>(query.order == Order::Used ? sample.reading.used
                                                                          : sample.reading.resetIn.count());
    }

    const auto comesFirst = [&query](const Entry &a, const Entry &b) {
        if (a.isPinned != b.isPinned)
            return a.isPinned;
        if (const auto order = std::tie(a.number, a.text) <=> std::tie(b.number, b.text); std::is_neq(order))
            return std::is_gt(order) == query.descending;
        return std::tie(a.watched->sample.counter.key, a.watched->policy) <
               std::tie(b.watched->sample.counter.key, b.watched->policy);
    };
    const std::size_t first = std::min(query.offset, entries.size());
    const std::size_t end = first + std::min(query.count, entries.size() - first);
    std::partial_sort(entries.begin(), entries.begin() + static_cast<std::ptrdiff_t>(end), entries.end(),
                      comesFirst);

    KeyPage page{entries.size()};
    for (std::size_t i = first; i < end; ++i) {
        const Watched &watched = *entries[i].watched;
        const UsageSample &sample = watched.sample;
        page.keys.push_back(
            {watched.policy->name, sample.counter.key, sample.tenant, watched.tier ? watched.tier->name : "",
             sample.reading.used,
             watched.quota.limit == unlimited ? std::nullopt : std::optional(watched.quota.capacity()),
             sample.reading.resetIn});
    }
    return page;
}

} // namespace headgate
