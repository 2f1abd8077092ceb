#include "core/base/clock.h"

#include "core/base/text.h"

#include <array>

namespace headgate {
namespace {

using namespace std::chrono;

std::string padded(std::int64_t number, std::size_t width = 2)
{
    const std::string digits = std::to_string(number);
    return std::string(width - std::min(width, digits.size()), '0') + digits;
}

std::string timeOfDay(WallTime time)
{
    const hh_mm_ss parts(time - floor<days>(time));
    return concat(padded(parts.hours().count()), ':', padded(parts.minutes().count()), ':',
                  padded(parts.seconds().count()));
}

} // namespace

std::string formatIsoTime(WallTime time)
{
    const year_month_day date(floor<days>(time));
    return concat(padded(int(date.year()), 4), '-', padded(unsigned(date.month())), '-',
                  padded(unsigned(date.day())), 'T', timeOfDay(time), '.',
                  padded((time - floor<seconds>(time)) / 1ms, 3), 'Z');
}

std::string formatHttpDate(WallTime time)
{
    static constexpr std::array dayNames{"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"};
    static constexpr std::array monthNames{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                           "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const sys_days day = floor<days>(time);
    const year_month_day date(day);
    return concat(dayNames.at(weekday(day).c_encoding()), ", ", padded(unsigned(date.day())), ' ',
                  monthNames.at(unsigned(date.month()) - 1), ' ', int(date.year()), ' ', timeOfDay(time),
                  " GMT");
}

} // namespace headgate
