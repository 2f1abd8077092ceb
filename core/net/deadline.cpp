#include "core/net/deadline.h"

#include <algorithm>

namespace headgate {

void Deadline::set(Duration timeout)
{
    auto &queues = m_deadlines.m_queues;
    auto queue = std::find_if(queues.begin(), queues.end(),
                              [timeout](const auto &candidate) { return candidate.timeout == timeout; });
    if (queue == queues.end())
        queue = queues.insert(queues.end(), Deadlines::Queue{timeout});
    unlink();
    m_due = m_deadlines.m_clock.now() + timeout;
    queue->waiting.push_back(*this);
}

void Deadlines::expire()
{
    const Instant now = m_clock.now();
    for (Queue &queue : m_queues) {
        while (!queue.waiting.empty() && queue.waiting.front().m_due <= now) {
            Deadline &deadline = queue.waiting.front();
            deadline.cancel();
            deadline.m_onExpired();
        }
    }
}

} // namespace headgate
