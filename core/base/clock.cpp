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

std::optional<WallTime> parseIsoTime(std::string_view text)
{
    bool isWellFormed = true;
    const auto take = [&](std::size_t digits, int max, std::string_view separators = {}) {
        const std::string_view field = text.substr(0, digits);
        isWellFormed =
            isWellFormed && field.size() == digits && std::all_of(field.begin(), field.end(), isDigit);
        const int value = isWellFormed ? static_cast<int>(*parseInteger(field)) : 0;
        text.remove_prefix(field.size());
        isWellFormed = isWellFormed && value <= max;
        if (!text.empty() && contains(separators, text.front()))
            text.remove_prefix(1);
        return value;
    };
    const year_month_day date{year(take(4, 9999, "-/")), month(take(2, 12, "-/")), day(take(2, 31, "Tt "))};
    WallTime time = sys_days(date) + hours(take(2, 23, ":"));
    time += minutes(take(2, 59, ":"));
    time += seconds(take(2, 60));
    if (text.starts_with('.') || text.starts_with(',')) {
        text.remove_prefix(1);
        for (Duration unit = 100ms; !text.empty() && isDigit(text.front()); unit /= 10)
            time += take(1, 9) * unit;
    }
    text = trimmed(text);
    if (text.starts_with('+') || text.starts_with('-')) {
        const int sign = text.front() == '+' ? 1 : -1;
        text.remove_prefix(1);
        time -= sign * hours(take(2, 23, ":"));
        time -= sign * minutes(text.empty() ? 0 : take(2, 59));
    }
    const bool endsWell = text.empty() || equalsIgnoringCase(text, "Z") || text == "UTC";
    return isWellFormed && endsWell && date.ok() ? std::optional(time) : std::nullopt;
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
