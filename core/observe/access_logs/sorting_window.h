// Holds back the latest entries of a log, so that those a little out of order come out sorted.
#pragma once

#include "core/observe/access_logs/log_entry.h"

#include <boost/circular_buffer.hpp>

namespace headgate {

class SortingWindow {
public:
    /// Copies the entry. Call it only while this is not full.
    void add(const LogEntry &entry);
    /// Once it is, it stays so until a batch was taken.
    [[nodiscard]] bool isFull() const;
    /// Gives the earliest entry, whose views last until the next `add`. False if there is none.
    bool take(LogEntry &entry);
    /// How many entries came after a later one was taken, and were given its time.
    [[nodiscard]] std::uint64_t lateEntries() const { return m_lateEntries; }

private:
    static constexpr std::size_t keptEntries = 100'000;
    /// Reading and replaying by turns of thousands is a sixth faster than line by line.
    static constexpr std::size_t maxEntries = keptEntries + 4096;

    struct Place {
        WallTime time;
        std::uint64_t order = 0;
        std::uint32_t block = 0;
        std::uint32_t offset = 0;

        bool operator<(const Place &other) const
        {
            return time != other.time ? time < other.time : order < other.order;
        }
        bool operator>(const Place &other) const { return other < *this; }
    };

    /// Entries lie packed in blocks, each of which is used again once its last entry was taken.
    struct Block {
        std::vector<char> bytes;
        std::size_t used = 0;
        std::size_t entries = 0;
    };

    Block &blockWithRoom(std::size_t bytes);
    void addStraggler(const Place &place);
    [[nodiscard]] bool stragglerIsFirst() const;

    // Most entries come in order, and need no heap.
    boost::circular_buffer<Place> m_inOrder{maxEntries + 1};
    std::vector<Place> m_stragglers; ///< A small heap, with the earliest in front.
    std::vector<Block> m_blocks;
    std::vector<std::uint32_t> m_freeBlocks;
    std::uint32_t m_openBlock = 0;
    std::size_t m_heldBytes = 0;
    bool m_isDraining = false;
    std::uint64_t m_added = 0;
    std::uint64_t m_lateEntries = 0;

    WallTime m_lastTaken = WallTime::min();
};

} // namespace headgate
