#include "core/base/calendar.h"

#include <algorithm>

namespace headgate {
namespace {

using namespace std::chrono;

Date billingDateIn(year_month month, int billingDay)
{
    return std::min(Date(month / 1) + days(billingDay - 1), Date(month / last));
}

/// The first day of the period that holds `day`, and that of the next.
std::pair<Date, Date> daysAround(Date day, Period period, int billingDay)
{
    if (period == Period::Day)
        return {day, day + days(1)};
    if (period == Period::Week) {
        const Date monday = day - (weekday(day) - Monday);
        return {monday, monday + weeks(1)};
    }
    const year_month_day date(day);
    year_month month = date.year() / date.month();
    if (day < billingDateIn(month, billingDay))
        month -= months(1);
    return {billingDateIn(month, billingDay), billingDateIn(month + months(1), billingDay)};
}

} // namespace

CalendarTime Calendar::locate(WallTime time, int billingDay) const
{
    const Date day = zone.dateOf(time);
    if (period == Period::Hour) {
        const TimeZone::Stretch stretch = zone.stretchAt(time);
        const WallTime start = floor<hours>(time + stretch.offset) - stretch.offset;
        return {time, std::max(start, stretch.from), std::min(start + 1h, stretch.to), day};
    }
    const auto [first, next] = daysAround(day, period, billingDay);
    return {time, zone.startOf(first), zone.startOf(next), day};
}

} // namespace headgate
