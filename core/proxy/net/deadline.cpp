#include "core/proxy/net/deadline.h"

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

bool Deadline::isDue() const
{
    return is_linked() && m_due <= m_deadlines.m_clock.now();
}

void Alarm::set(Instant due)
{
    cancel();
    m_entry = m_deadlines.m_alarms.emplace(due, this);
}

void Alarm::cancel()
{
    if (m_entry)
        m_deadlines.m_alarms.erase(*m_entry);
    m_entry.reset();
}

void Deadlines::expire()
{
    const Instant now = m_clock.now();
    while (!m_alarms.empty() && m_alarms.begin()->first <= now) {
        Alarm &alarm = *m_alarms.begin()->second;
        alarm.cancel();
        alarm.m_onDue();
    }
    for (Queue &queue : m_queues) {
        while (!queue.waiting.empty() && queue.waiting.front().m_due <= now) {
            Deadline &deadline = queue.waiting.front();
            deadline.cancel();
            deadline.m_onExpired();
        }
    }
}

} // namespace headgate
