#include "ui/model/time_selection.h"

namespace headgate {

void TimeSelection::choose(const TimeRange &range)
{
    constexpr std::size_t maxEarlier = 50;
    if (range == m_range)
        return;
    m_earlier.push_back(m_range);
    if (m_earlier.size() > maxEarlier)
        m_earlier.pop_front();
    adopt(range);
}

void TimeSelection::goBack()
{
    if (m_earlier.empty())
        return;
    const TimeRange last = m_earlier.back();
    m_earlier.pop_back();
    adopt(last);
}

void TimeSelection::adopt(const TimeRange &range)
{
    m_range = range;
    if (isLive())
        m_liveSpan = range.span;
    Q_EMIT changed();
}

} // namespace headgate
