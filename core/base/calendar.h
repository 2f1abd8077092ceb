// Hours, days, weeks and months as a time zone has them. Safe on any thread.
#pragma once

#include "core/base/time_zone.h"

#include <array>

namespace headgate {

enum class Period { Hour, Day, Week, Month };

inline constexpr std::array<std::string_view, 4> periodNames{"hour", "day", "week", "month"};

/// The usual length. A month's is the average one, which no window is written as.
[[nodiscard]] constexpr Duration lengthOf(Period period)
{
    return std::array<Duration, 4>{1h, 24h, std::chrono::weeks(1), std::chrono::months(1)}.at(
        static_cast<std::size_t>(period));
}

/// A moment, with the period and the day that hold it.
struct CalendarTime {
    WallTime at;
    WallTime start;
    WallTime end;
    Date day;
};

struct Calendar {
    static constexpr int lastBillingDay = 31;

    Period period = Period::Month;
    TimeZone zone;

    /// A week starts on Monday. A month starts on `billingDay`, or on its last day if it is too short for
    /// that.
    [[nodiscard]] CalendarTime locate(WallTime time, int billingDay = 1) const;
};

} // namespace headgate
