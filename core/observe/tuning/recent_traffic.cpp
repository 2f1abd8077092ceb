#include "core/observe/tuning/recent_traffic.h"

#include <utility>

namespace headgate {

void RecentTraffic::setMaxBytes(std::uint64_t maxBytes)
{
    m_maxBytes = maxBytes;
    seal();
    trim({});
}

void RecentTraffic::add(std::string_view records, const std::vector<std::string> &kept, WallTime now)
{
    constexpr std::uint64_t largestChunk = 1 << 20;
    constexpr Duration longestChunk = 10s;
    if (kept != m_open.kept || now - m_open.from >= longestChunk)
        seal();
    if (isOn() && !records.empty()) {
        if (m_openRecords.empty())
            m_open = {.from = now, .kept = kept};
        m_open.to = now;
        m_openRecords += records;
    }
    if (m_openRecords.size() >= std::min(largestChunk, m_maxBytes / 8))
        seal();
    trim(now);
}

void RecentTraffic::seal()
{
    if (m_openRecords.empty())
        return;
    m_bytes += m_openRecords.size();
    m_open.number = ++m_next;
    m_openRecords.shrink_to_fit();
    m_chunks.emplace_back(m_open).records =
        std::make_shared<const std::string>(std::exchange(m_openRecords, {}));
}

void RecentTraffic::trim(WallTime now)
{
    while (!m_chunks.empty() &&
           (m_bytes + m_openRecords.size() > m_maxBytes || m_chunks.front().to < now - span)) {
        m_bytes -= m_chunks.front().records->size();
        m_chunks.pop_front();
    }
}

RecentTrafficPart RecentTraffic::read(std::uint64_t after, WallTime now)
{
    constexpr std::size_t enoughBytes = 2 << 20;
    // A reader that asks without a pause would otherwise cut the hour into ever more chunks.
    constexpr std::size_t manyChunks = 20'000;
    if (m_chunks.size() < manyChunks)
        seal();
    trim(now);
    RecentTrafficPart part{isOn(), m_next + 1 - m_chunks.size(), m_next};
    std::size_t bytes = 0;
    for (std::uint64_t i = std::max(after + 1, part.first) - part.first;
         i < m_chunks.size() && bytes < enoughBytes; ++i)
        bytes += part.chunks.emplace_back(m_chunks[i]).records->size();
    return part;
}

} // namespace headgate
