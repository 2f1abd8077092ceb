#include "core/limits/redis/lease_keeper.h"

#include "core/limits/redis/meter_script.h"

namespace headgate {
namespace {

constexpr std::size_t leasesInBatch = 128;
constexpr std::size_t usualLeasesUnderWay = 2 * leasesInBatch;
constexpr std::size_t maxReleasesKept = 32'768;
/// As long as a lease lasts: until then, an old snapshot or replica can bring a freed one back.
constexpr Duration releasesKept = 13s;

} // namespace

LeaseKeeper::LeaseKeeper(RedisClient &client, const Clock &clock)
    : m_client(client), m_clock(clock), m_nextSpokeAt(clock.now()), m_lastIdle(clock.now())
{
}

void LeaseKeeper::hold(std::uint64_t id, Lease lease, bool mayBeInRedis)
{
    Held &held = m_held[id];
    held.id = id;
    held.slot = RedisTopology::slotOf(lease.key);
    held.lease = std::move(lease);
    held.mayBeInRedis = mayBeInRedis;
    // The leases of one Cluster slot can share a call, so they share a spoke until they fill a batch.
    m_heldInSlot.resize(RedisTopology::slotCount);
    m_wheel.at((held.slot + m_heldInSlot[held.slot]++ / leasesInBatch) % spokes).push_back(held);
}

bool LeaseKeeper::release(std::uint64_t id)
{
    const auto found = m_held.find(id);
    if (found == m_held.end())
        return false;
    --m_heldInSlot[found->second.slot];
    if (found->second.mayBeInRedis)
        giveBack(std::move(found->second.lease));
    m_held.erase(found);
    return true;
}

void LeaseKeeper::giveBack(Lease lease)
{
    sendRelease(lease);
    if (m_released.size() == maxReleasesKept)
        m_released.pop_front();
    m_released.push_back({std::move(lease), m_clock.now()});
}

/// It goes at once, so that Redis has it before this thread's next decision.
void LeaseKeeper::sendRelease(const Lease &lease)
{
    if (!m_client.knownFault(lease.key))
        m_client.run(meterScript(), {lease.key}, {"release", lease.name}, [](const auto & /*answer*/) {});
}

void LeaseKeeper::markDue(std::size_t spoke)
{
    if (!m_isDue[spoke] && !m_wheel.at(spoke).empty()) {
        m_isDue[spoke] = true;
        m_dueSpokes.push_back(spoke);
    }
}

void LeaseKeeper::beginRestoring()
{
    m_releases.clear();
    for (const Released &each : m_released)
        m_releases.push_back({m_client.groupOf(each.lease.key), 0, each.lease});
    std::ranges::stable_sort(m_releases, {}, &Queued::group);
    for (std::size_t spoke = 0; spoke < spokes; ++spoke)
        markDue(spoke);
    m_spokesToRestore = m_dueSpokes.size();
    m_isRestoring = true;
}

void LeaseKeeper::look()
{
    const Instant now = m_clock.now();
    for (m_nextSpokeAt = std::max(m_nextSpokeAt, now - renewalPeriod); m_nextSpokeAt <= now;
         m_nextSpokeAt += renewalPeriod / spokes)
        markDue(m_nextSpoke++ % spokes);
    if (const std::uint64_t upsets = m_client.upsets(); std::exchange(m_upsets, upsets) != upsets)
        beginRestoring();
    const bool isCalm = !m_isRestoring && m_client.health().value_or(Error{});
    while (isCalm && !m_released.empty() && now - m_released.front().time > releasesKept)
        m_released.pop_front();
    sendWhatFits();
}

void LeaseKeeper::sendWhatFits()
{
    // Over a long line, so few would not keep up. So there is room for more with each half second of lag.
    const Instant now = m_clock.now();
    const std::size_t room = usualLeasesUnderWay << std::min<std::int64_t>((now - m_lastIdle) / 500ms, 4);
    while (m_leasesUnderWay < room) {
        if (!m_releases.empty()) {
            sendBatch(m_releases, "release");
        } else if (!m_renewals.empty()) {
            sendBatch(m_renewals, "renew");
        } else if (m_isRestoring && m_spokesToRestore == 0) {
            if (m_leasesUnderWay > 0)
                return;
            m_isRestoring = false;
        } else if (!m_dueSpokes.empty()) {
            const std::size_t spoke = m_dueSpokes.front();
            m_dueSpokes.pop_front();
            m_isDue[spoke] = false;
            m_spokesToRestore -= m_spokesToRestore > 0 ? 1 : 0;
            for (const Held &held : m_wheel.at(spoke))
                m_renewals.push_back({m_client.groupOf(held.lease.key), held.id, held.lease});
            std::ranges::stable_sort(m_renewals, {}, &Queued::group);
        } else {
            m_lastIdle = now;
            return;
        }
    }
}

void LeaseKeeper::sendBatch(std::vector<Queued> &queue, std::string_view operation)
{
    const int group = queue.back().group;
    const bool isInVain = m_client.knownFault(queue.back().lease.key).has_value(); // An upset will follow.
    std::vector<Queued> batch;
    std::vector<std::string> keys;
    std::vector<std::string> values{std::string(operation)};
    for (; !queue.empty() && queue.back().group == group && batch.size() < leasesInBatch; queue.pop_back()) {
        Queued &next = queue.back();
        const auto held = m_held.find(next.id);
        if (isInVain || (next.id != 0 && held == m_held.end()))
            continue;
        if (held != m_held.end())
            held->second.mayBeInRedis = true;
        keys.push_back(next.lease.key);
        values.push_back(next.lease.name);
        batch.push_back(std::move(next));
    }
    if (batch.empty())
        return;
    m_leasesUnderWay += batch.size();
    m_client.run(meterScript(), keys, values, [this, batch = std::move(batch)](const auto & /*answer*/) {
        m_leasesUnderWay -= batch.size();
        // A renewal that had to be sent again may have come in behind the release.
        for (const Queued &each : batch) {
            if (each.id != 0 && !m_held.contains(each.id))
                sendRelease(each.lease);
        }
        sendWhatFits();
    });
}

} // namespace headgate
