#include "core/observe/telemetry/usage_ranking.h"

#include <algorithm>

namespace headgate {
namespace {

constexpr std::size_t contenders = 20;
constexpr std::size_t maxPinned = 100;

} // namespace

void UsageRanking::offer(const std::string &name, const Share &like, std::uint64_t counter)
{
    // Ties go by name, so that a chart's lines do not change places for no reason.
    const bool isPinned = m_pinned.contains(name);
    const auto outranks = [&](const Entry &other) {
        return std::tie(isPinned, like.rank, other.share.name) >
               std::tie(other.share.isPinned, other.share.rank, name);
    };
    const std::size_t room = m_max + std::min(m_pinned.size(), maxPinned) + contenders;
    if (name.empty() || (m_entries.size() >= room && !outranks(m_entries.back())))
        return;
    const auto same = std::find_if(m_entries.begin(), m_entries.end(),
                                   [&name](const Entry &other) { return other.share.name == name; });
    if (same != m_entries.end() && !outranks(*same))
        return;
    if (same != m_entries.end())
        m_entries.erase(same);
    const auto added =
        m_entries.insert(std::find_if(m_entries.begin(), m_entries.end(), outranks), {like, counter});
    added->share.name = name;
    added->share.isPinned = isPinned;
    m_entries.resize(std::min(m_entries.size(), room));
}

std::vector<Share> UsageRanking::top() const
{
    std::vector<Share> shares;
    for (const Entry &entry : m_entries) {
        if (shares.size() < m_max + std::min(m_pinned.size(), maxPinned))
            shares.push_back(entry.share);
    }
    return shares;
}

void UsageRanking::addContendersTo(std::vector<std::uint64_t> &counters) const
{
    for (const Entry &entry : m_entries)
        counters.push_back(entry.counter);
}

} // namespace headgate
