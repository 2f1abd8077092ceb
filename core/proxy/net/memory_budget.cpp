#include "core/proxy/net/memory_budget.h"

#include "core/proxy/net/event_loop.h"

#include <utility>

namespace headgate {

void BufferOwner::report(std::size_t pages)
{
    if (MemoryBudget *budget = loop().budget())
        budget->change(*this, pages);
}

void MemoryBudget::change(BufferOwner &owner, std::size_t pages)
{
    const std::lock_guard lock(m_mutex);
    const std::size_t before = std::exchange(owner.m_pages, pages);
    if (const auto evicted = m_evicted.find({&owner.loop(), &owner}); evicted != m_evicted.end()) {
        if (pages > before / 2)
            return;
        m_evicted.erase(evicted); // It has let go by itself.
    } else if (m_bySize.erase({before, &owner}) > 0) {
        m_pages -= before;
    }
    if (pages > 0)
        m_bySize.emplace(pages, &owner);
    m_pages += pages;
    m_peakPages = std::max(m_peakPages, m_pages);
    while (m_pages > m_maxPages) {
        const auto [held, largest] = m_bySize.extract(std::prev(m_bySize.end())).value();
        EventLoop &loop = largest->loop();
        m_pages -= held;
        m_evicted.emplace(&loop, largest);
        loop.post([this, &loop] { evictDue(loop); });
    }
}

void MemoryBudget::evictDue(EventLoop &loop)
{
    BufferOwner *owner = nullptr;
    {
        const std::lock_guard lock(m_mutex);
        const auto first = m_evicted.lower_bound({&loop, nullptr});
        if (first == m_evicted.end() || first->first != &loop)
            return;
        owner = m_evicted.extract(first).value().second;
        owner->m_pages = 0;
    }
    if (!owner->isRetired())
        owner->giveWay();
}

MemoryBudget::Usage MemoryBudget::takeUsage()
{
    const std::lock_guard lock(m_mutex);
    return {m_pages * BufferOwner::pageBytes, std::exchange(m_peakPages, m_pages) * BufferOwner::pageBytes};
}

void MemoryBudget::setMaxBytes(std::size_t maxBytes)
{
    const std::lock_guard lock(m_mutex);
    m_maxPages = maxBytes / BufferOwner::pageBytes;
}

} // namespace headgate
