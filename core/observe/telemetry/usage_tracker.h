// Keeps an eye on the counters that callers were seen to use. Owned by the thread that collects telemetry.
#pragma once

#include "core/base/clock.h"
#include "core/observe/telemetry/worker_stats.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <unordered_set>

namespace headgate {

/// It reads the store as a decision would, so it shows a counter emptying while its caller is quiet.
///
/// A quiet counter only empties. So a refresh reads those just reported, those near the top of a ranking, and
/// the next few thousand both of those in recent use and of the rest. It costs little however many there are.
class UsageTracker {
public:
    /// A worker reports a caller that stays busy once in this time.
    static constexpr Duration samplePeriod = 10s;
    static constexpr std::size_t defaultMostWatched = 200'000;

    UsageTracker(Store &store, const Clock &clock, std::size_t maxWatched = defaultMostWatched)
        : m_store(store), m_clock(clock), m_maxWatched(maxWatched)
    {
    }

    void setSnapshot(std::shared_ptr<const Snapshot> snapshot);
    /// For one that differs only in its overlay.
    void setOverlaid(std::shared_ptr<const Snapshot> snapshot) { m_snapshot = std::move(snapshot); }
    /// When there is no room, the emptiest counters give way.
    void watch(std::vector<UsageSample> samples, Instant now);
    /// Forgets counters that are no longer in use, and reads those that are due: at most `max`, the fullest
    /// and the stalest first.
    void refresh(Instant now, std::size_t max = SIZE_MAX);
    void reread(const Counter &counter, Instant now);
    /// Makes every counter due in the next refresh.
    void makeAllDue() { m_areAllDue = true; }

    /// Of the counters that were due in the last refresh.
    [[nodiscard]] SharesByGroup sample(std::size_t maxInGroup, const KeyNotes &notes);
    /// How full a few thousand of the same are, the quiet ones first.
    [[nodiscard]] std::vector<CallerActivity> readings() const;
    /// The client's fullest counter of each policy. For an address, only its own count.
    [[nodiscard]] std::vector<UsageSample> countersOf(const ClientId &client) const;
    /// The tenants that were last seen to use a counter with one of these keys.
    [[nodiscard]] std::set<std::string> tenantsOf(const std::set<std::string> &keys) const;
    /// Pinned keys come first.
    [[nodiscard]] KeyPage keys(const KeyQuery &query, const KeyNotes &notes) const;
    /// A look at the counter, with the quota of the caller that used it last.
    [[nodiscard]] std::optional<Charge> lookAt(const Counter &counter) const;

private:
    struct Watched {
        UsageSample sample;
        Instant seen;
        Instant read;
        const Policy *policy = nullptr;
        const Tier *tier = nullptr;
        Quota quota;
        std::uint64_t lastDue = 0; ///< The number of the refresh.

        [[nodiscard]] double percent() const { return percentUsed(sample.reading.used, quota.capacity()); }
        [[nodiscard]] bool isOfAddress() const;
    };

    /// False if the counter's policy is gone.
    bool resolve(Watched &watched) const;
    [[nodiscard]] std::vector<std::uint64_t> dueIds();
    void read(std::span<Watched *> batch, Instant now);
    [[nodiscard]] Charge lookAt(const Watched &watched) const;
    void dropEmptiest();
    void forget(std::uint64_t id);

    Store &m_store;
    const Clock &m_clock;
    std::size_t m_maxWatched;
    std::shared_ptr<const Snapshot> m_snapshot;
    std::unordered_map<std::uint64_t, Watched> m_watched;
    /// Hashes of the tenant and the address of each, packed for scans.
    boost::unordered_flat_map<std::uint64_t, std::pair<std::uint32_t, std::uint32_t>> m_callers;
    std::unordered_set<std::uint64_t> m_reported; ///< Since the last refresh.
    std::unordered_set<std::uint64_t> m_recent;   ///< Seen in the last two periods.
    std::vector<std::uint64_t> m_leaders;
    std::vector<std::uint64_t> m_due; ///< In the last refresh.
    // The buckets where the rounds go on.
    std::size_t m_nextOfRecent = 0;
    std::size_t m_nextOfWatched = 0;
    std::uint64_t m_refreshes = 0;
    bool m_areAllDue = false;
    /// A store that answers late finds this gone if the tracker is.
    std::shared_ptr<UsageTracker *> m_self = std::make_shared<UsageTracker *>(this);
};

} // namespace headgate
