// Adds up the verdicts of a replay, in memory that follows the keys that are refused and, in a comparison,
// the clients. Owned by one thread.
#pragma once

#include "core/manage/control/tuning_values.h"
#include "core/observe/tuning/replayer.h"

#include <boost/unordered/unordered_flat_set.hpp>

namespace headgate {

class ReplayTally {
public:
    /// Beyond `maxNames` in one table, further keys or tenants are counted in the totals only.
    explicit ReplayTally(std::size_t maxNames = SIZE_MAX) : m_maxNames(maxNames) {}

    /// `otherwiseAllowed` is the verdict to compare with, if there is one.
    void add(const Replayer::Verdict &verdict, std::optional<bool> otherwiseAllowed);
    void addShadowHits(const Decision &decision);
    /// For a record that has no verdict, but may have a bearing on the others.
    void addMarker(const TrafficRecord &record);

    [[nodiscard]] ReplayReport report(std::size_t maxRows) const;

private:
    /// By policy, and then by name.
    using Table = std::map<std::string, std::unordered_map<std::string, std::uint64_t>>;

    void count(Table &table, const std::string &policy, const std::string &name) const;
    [[nodiscard]] static std::vector<ReplayReport::Row> rowsOf(const Table &table, std::size_t max);

    std::size_t m_maxNames;
    ReplayReport m_totals;
    Table m_policies;
    Table m_keys;
    Table m_tenants;
    Table m_shadowHits;
    Table m_losers;
    Table m_winners;
    boost::unordered_flat_set<std::size_t> m_clients; ///< Hashes of their names.
    std::uint64_t m_dropped = 0;
    std::uint64_t m_policyChanges = 0;
    bool m_hasOpenSockets = false;
    bool m_wasFull = false;
};

} // namespace headgate
