#include "ui/quotas/quota_course.h"

#include <algorithm>

namespace headgate {

QuotaCourse QuotaCourse::of(const UsageRow &row, const TimeZone &zone, std::optional<Count> limit,
                            WallTime now)
{
    QuotaCourse course{row.periodStart.value_or(now), row.periodEnd.value_or(now), limit};
    now = std::clamp(now, course.start, course.end);
    std::vector<Point> &past = course.past = {{course.start}};
    for (Date day = zone.dateOf(course.start); day < zone.dateOf(now); day += std::chrono::days(1)) {
        const auto used = row.days.find(formatDate(day));
        past.push_back({zone.startOf(day + std::chrono::days(1)),
                        past.back().used + (used == row.days.end() ? 0 : static_cast<double>(used->second))});
    }
    past.push_back({now, static_cast<double>(row.used)});

    // A key that began in the middle of the period is judged from its first day on.
    auto since = past.begin();
    while (since + 2 < past.end() && (since[1].used == 0 || now - since[1].time >= std::chrono::weeks(1)))
        ++since;
    const double admitted = past.back().used - since->used;
    const Duration elapsed = now - since->time;

    // What a reset has taken away no longer counts toward the limit.
    for (Point &point : past)
        point.used =
            std::max(0.0, point.used - static_cast<double>(row.used - row.counted.value_or(row.used)));
    const Duration shortest = std::max((course.end - course.start) / 30, Duration(1));
    course.expected = past.back().used + admitted * (std::chrono::duration<double>(course.end - now) /
                                                     std::max(elapsed, shortest));
    if (row.used > 0 && elapsed > shortest)
        course.projected = course.expected;
    return course;
}

std::optional<WallTime> QuotaCourse::runsOutAt() const
{
    const Point &now = past.back();
    const double left = static_cast<double>(limit.value_or(0)) - now.used;
    if (!limit || !projected || left <= 0 || *projected - now.used <= left)
        return std::nullopt;
    return now.time + std::chrono::floor<Duration>((end - now.time) * (left / (*projected - now.used)));
}

} // namespace headgate
