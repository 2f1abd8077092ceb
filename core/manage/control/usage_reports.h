// What a gateway's calendar policies have admitted, for each key. With Redis, it is that of all nodes.
#pragma once

#include "core/base/time_zone.h"
#include "core/base/usage.h"
#include "core/manage/control/callback.h"

#include <map>

namespace headgate {

struct UsageQuery {
    std::string policy; ///< It may be left out if there is only one calendar policy.
    std::string key;    ///< Empty for all.
    std::string search;
    /// Days of the policy's time zone, and both count. With neither, it is each key's present period.
    std::optional<Date> from;
    std::optional<Date> to;
    bool byDay = false;
    std::size_t offset = 0;
    std::size_t count = 100;
    std::string report; ///< Of an earlier page, for more of the very same figures.

    static void fields(auto &self, auto &&visit)
    {
        visit("policy", self.policy);
        visit("key", self.key);
        visit("search", self.search);
        visit("from", self.from);
        visit("to", self.to);
        visit("byDay", self.byDay);
        visit("offset", self.offset);
        visit("count", self.count);
        visit("report", self.report);
    }
};

struct UsageRow {
    std::string key;
    Count used = 0; ///< All that was admitted.
    // These three are for the present period.
    std::optional<Count> counted; ///< Against the limit. It is less after a reset.
    std::optional<WallTime> periodStart;
    std::optional<WallTime> periodEnd;
    std::map<std::string, Count> days;

    static void fields(auto &self, auto &&visit)
    {
        visit("key", self.key);
        visit("used", self.used);
        visit("counted", self.counted);
        visit("periodStart", self.periodStart);
        visit("periodEnd", self.periodEnd);
        visit("days", self.days);
    }
};

struct UsagePage {
    std::string policy;
    std::string timeZone;
    std::size_t total = 0;      ///< How many rows all pages have.
    Count sum = 0;              ///< What they have used.
    std::vector<UsageRow> rows; ///< The most used first.
    std::string report;         ///< Set if there are more.

    static void fields(auto &self, auto &&visit)
    {
        visit("policy", self.policy);
        visit("timeZone", self.timeZone);
        visit("total", self.total);
        visit("sum", self.sum);
        visit("rows", self.rows);
        visit("report", self.report);
    }
};

class UsageReports {
public:
    virtual ~UsageReports() = default;

    virtual void readUsage(const UsageQuery &query, Callback<UsagePage> done) = 0;
};

/// Reads page after page, for as long as `take` returns true. `gateway` must outlive it.
void readAllUsage(UsageReports &gateway, UsageQuery query, const std::function<bool(const UsagePage &)> &take,
                  const Done &done);

/// The headings, and then a line for each key or, `byDay`, for each of its days.
[[nodiscard]] std::string usageCsvHeadings(const UsageQuery &query);
[[nodiscard]] std::string usageCsvLines(const UsageQuery &query, const UsagePage &page);

} // namespace headgate
