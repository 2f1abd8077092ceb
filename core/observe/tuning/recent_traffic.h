// The rolling recording: the last hour of records, in memory and within a size. Owned by one thread.
#pragma once

#include "core/manage/control/recorded_chunk.h"

#include <deque>

namespace headgate {

class RecentTraffic {
public:
    static constexpr Duration span = 1h;

    /// Chunks are numbered from the time, so that a reader's place means the same after a restart.
    explicit RecentTraffic(WallTime now) : m_next(now.time_since_epoch().count()) {}

    /// With 0, it is off, and forgets all.
    void setMaxBytes(std::uint64_t maxBytes);
    [[nodiscard]] bool isOn() const { return m_maxBytes > 0; }

    /// `records` are encoded, and may be none. They were made up to `now`, and have what `kept` names.
    void add(std::string_view records, const std::vector<std::string> &kept, WallTime now);
    /// The first few chunks whose number is above `after`.
    [[nodiscard]] RecentTrafficPart read(std::uint64_t after, WallTime now);

private:
    void seal();
    void trim(WallTime now);

    std::uint64_t m_maxBytes = 0;
    std::uint64_t m_next;
    std::deque<RecordedChunk> m_chunks;
    std::uint64_t m_bytes = 0;
    RecordedChunk m_open;
    std::string m_openRecords;
};

} // namespace headgate
