#include "core/observe/alerts/wait_watch.h"

#include "core/observe/telemetry/time_range.h"

namespace headgate {

void WaitWatch::add(const Activity &activity)
{
    const WallTime second = startOfStep(activity.time, 1s);
    std::erase_if(m_seconds,
                  [second](const auto &each) { return each.first > second || second - each.first >= 1min; });
    m_waiting.clear();
    for (const auto &[waits, times] : activity.waits) {
        if (m_seconds.empty() || m_seconds.back().first != second)
            m_seconds.push_back({second, {}});
        m_seconds.back().second[waits.policy] += waits;
        m_waiting[waits.policy] += waits.waiting;
    }
}

Waits WaitWatch::of(const std::string &policy) const
{
    Waits sum{policy};
    for (const auto &[second, byPolicy] : m_seconds) {
        if (const auto found = byPolicy.find(policy); found != byPolicy.end())
            sum += found->second;
    }
    const auto waiting = m_waiting.find(policy);
    sum.waiting = waiting == m_waiting.end() ? 0 : waiting->second;
    return sum;
}

} // namespace headgate
