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

    explicit UsageTracker(Store &store, std::size_t mostWatched = defaultMostWatched)
        : m_store(store), m_mostWatched(mostWatched)
    {
    }

    void setSnapshot(std::shared_ptr<const Snapshot> snapshot);
    /// When there is no room, the emptiest counters give way.
    void watch(std::vector<Sighting> sightings, Instant now);
    /// Reads every watched counter again, and forgets those that are no longer in use.
    void refresh(Instant now);

    [[nodiscard]] UsageSample sample(std::size_t most) const;
    [[nodiscard]] std::size_t size() const { return m_watched.size(); }

private:
    struct Watched {
        Sighting sighting;
        Instant seen;
        const Policy *policy = nullptr;
        Quota quota;
        Count used = 0;
    };

    /// False if the counter's policy is gone.
    bool resolve(Watched &watched) const;
    void read(const std::vector<Charge> &charges, const std::vector<std::uint64_t> &ids, Instant now);
    void dropEmptiest();
    [[nodiscard]] std::vector<Share> fullest(std::string Sighting::*name, std::size_t most) const;

    Store &m_store;
    std::size_t m_mostWatched;
    std::shared_ptr<const Snapshot> m_snapshot;
    std::unordered_map<std::uint64_t, Watched> m_watched;
    /// A store that answers late finds this gone if the tracker is.
    std::shared_ptr<UsageTracker *> m_self = std::make_shared<UsageTracker *>(this);
};

} // namespace headgate
