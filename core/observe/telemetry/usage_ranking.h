// The fullest few names of one group, for the charts. Owned by the thread that collects telemetry.
#pragma once

#include "core/observe/telemetry/usage.h"

namespace headgate {

class UsageRanking {
public:
    /// `pinned` must outlive this.
    UsageRanking(std::size_t max, const std::set<std::string> &pinned) : m_max(max), m_pinned(pinned) {}

    /// Keeps each name's highest share. `counter` stands for the counter that it was read from.
    void offer(const std::string &name, const Share &like, std::uint64_t counter);
    /// Those that are pinned, and the highest few of the others.
    [[nodiscard]] std::vector<Share> top() const;
    /// The counters of those, and of the next few, who take their places as they empty.
    void addContendersTo(std::vector<std::uint64_t> &counters) const;

private:
    struct Entry {
        Share share;
        std::uint64_t counter;
    };

    std::size_t m_max;
    const std::set<std::string> &m_pinned;
    std::vector<Entry> m_entries; ///< The highest first.
};

} // namespace headgate
