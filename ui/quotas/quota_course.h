// How one key's quota has filled in its period, and where that leads.
#pragma once

#include "core/manage/control/usage_reports.h"

namespace headgate {

struct QuotaCourse {
    struct Point {
        WallTime time;
        double used = 0;

        bool operator==(const Point &) const = default;
    };

    WallTime start;
    WallTime end;
    std::optional<Count> limit;
    std::vector<Point> past; ///< At the start, at the end of each day, and now.
    /// At the period's end, by the pace of the last week. The first hours say too little, so they count as
    /// longer.
    double expected = 0;
    /// The same, for a chart. Absent during those hours.
    std::optional<double> projected;

    /// `row` has its days, and the bounds of its period.
    [[nodiscard]] static QuotaCourse of(const UsageRow &row, const TimeZone &zone, std::optional<Count> limit,
                                        WallTime now);

    /// If it does before the period ends.
    [[nodiscard]] std::optional<WallTime> runsOutAt() const;
};

} // namespace headgate
