#include "core/limits/limiter/calendar_meter.h"

#include <utility>

namespace headgate {

const CalendarMeter::Tally *CalendarMeter::tallyAt(WallTime time) const
{
    return m_latest.holds(time) ? &m_latest : m_earlier.holds(time) ? &m_earlier : nullptr;
}

Count CalendarMeter::usedAt(WallTime time) const
{
    const Tally *tally = tallyAt(time);
    return tally ? tally->used : 0;
}

bool CalendarMeter::fits(Count limit, Count cost, WallTime time) const
{
    return limit == unlimited || usedAt(time) + cost <= limit;
}

CalendarMeter::Tally &CalendarMeter::enter(const CalendarTime &period)
{
    if (!m_latest.holds(period.at))
        m_earlier = std::exchange(m_latest, m_earlier.holds(period.at) ? m_earlier : Tally());
    m_latest.start = period.start;
    m_latest.seconds = static_cast<std::int32_t>((period.end - period.start) / 1s);
    return m_latest;
}

} // namespace headgate
