// Keeps an eye on the counters that callers were seen to use. Owned by the thread that collects telemetry.
#pragma once

#include "core/telemetry/probe.h"

namespace headgate {

/// It reads the store as a decision would, so it shows a counter emptying while its caller is quiet.
class UsageTracker {
public:
    /// A probe reports a caller that stays busy once in this time.
    static constexpr Duration sightingPeriod = 10s;
    static constexpr std::size_t defaultMostWatched = 200'000;

    /// What the operator has said about keys, addresses and tenants.
    struct Notes {
        std::vector<std::string> pinned;
        std::map<std::string, std::string> labels;
    };

    explicit UsageTracker(Store &store, std::size_t mostWatched = defaultMostWatched)
        : m_store(store), m_mostWatched(mostWatched)
    {
    }

    void setSnapshot(std::shared_ptr<const Snapshot> snapshot);
    /// When there is no room, the emptiest counters give way.
    void watch(std::vector<Sighting> sightings, Instant now);
    /// Forgets counters that are no longer in use, and reads the others again: at most `most`, the fullest
    /// and the stalest first.
    void refresh(Instant now, std::size_t most = SIZE_MAX);

    [[nodiscard]] UsageSample sample(std::size_t mostInGroup, const Notes &notes) const;
    /// Pinned keys come first.
    [[nodiscard]] KeyPage keys(const KeyQuery &query, const Notes &notes) const;
    /// The counter's quota for the caller that used it last.
    [[nodiscard]] std::optional<Quota> quotaOf(const Counter &counter) const;

private:
    struct Watched {
        Sighting sighting;
        std::string otherAddress; ///< The one before `sighting`'s, if the counter is shared.
        Instant seen;
        Instant read;
        const Policy *policy = nullptr;
        const Tier *tier = nullptr;
        Quota quota;

        [[nodiscard]] double percent() const { return percentUsed(sighting.reading.used, quota.capacity()); }
    };

    /// False if the counter's policy is gone.
    bool resolve(Watched &watched) const;
    void read(std::span<Watched *> batch, Instant now);
    void dropEmptiest();

    Store &m_store;
    std::size_t m_mostWatched;
    std::shared_ptr<const Snapshot> m_snapshot;
    std::unordered_map<std::uint64_t, Watched> m_watched;
    /// A store that answers late finds this gone if the tracker is.
    std::shared_ptr<UsageTracker *> m_self = std::make_shared<UsageTracker *>(this);
};

} // namespace headgate
