// One limit on all the bytes that the network threads hold for clients. Safe on any thread.
#pragma once

#include "core/proxy/net/task.h"

#include <mutex>
#include <set>
#include <string>

namespace headgate {

inline constexpr std::size_t largeBufferBytes = 3 << 20;

/// The memory that a buffer may keep in use. Its spare room counts, unless it is so large that the system
/// gives it pages only as they are written.
[[nodiscard]] inline std::size_t footprintOf(const std::string &buffer)
{
    return buffer.capacity() < largeBufferBytes ? buffer.capacity() : buffer.size();
}

/// A task whose buffers count against its loop's budget, if the loop has one. Owned by that loop's thread.
class BufferOwner : public Task {
public:
    using Task::Task;
    ~BufferOwner() override { setHeldBytes(0); }

protected:
    /// It counts in whole pages, so small traffic takes no lock.
    void setHeldBytes(std::size_t bytes)
    {
        if (const std::size_t pages = bytes / pageBytes; pages != m_pages)
            report(pages);
    }
    /// The budget is spent, and this was the largest holder: it is to free its buffers. No call of its own is
    /// under way.
    virtual void giveWay() = 0;

private:
    friend class MemoryBudget;

    static constexpr std::size_t pageBytes = 4096;

    void report(std::size_t pages);

    std::size_t m_pages = 0;
};

class MemoryBudget {
public:
    struct Usage {
        std::size_t bytes = 0;
        std::size_t peakBytes = 0; ///< Since the last call.
    };

    /// It must outlive the loops that use it.
    explicit MemoryBudget(std::size_t maxBytes) : m_maxPages(maxBytes / BufferOwner::pageBytes) {}

    /// What is over a lower limit gives way at the next change.
    void setMaxBytes(std::size_t maxBytes);
    [[nodiscard]] Usage takeUsage();

private:
    friend class BufferOwner;

    void change(BufferOwner &owner, std::size_t pages);
    /// On the thread of `loop`.
    void evictDue(EventLoop &loop);

    std::mutex m_mutex;
    std::size_t m_maxPages;
    std::size_t m_pages = 0; ///< Without those of the evicted, which their own threads are about to free.
    std::size_t m_peakPages = 0;
    std::set<std::pair<std::size_t, BufferOwner *>> m_bySize;
    std::set<std::pair<EventLoop *, BufferOwner *>> m_evicted;
};

} // namespace headgate
