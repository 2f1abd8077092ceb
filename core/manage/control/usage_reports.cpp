#include "core/manage/control/usage_reports.h"

#include "core/base/clock.h"
#include "core/base/csv.h"
#include "core/base/text.h"

namespace headgate {

void readAllUsage(UsageReports &gateway, UsageQuery query, const std::function<bool(const UsagePage &)> &take,
                  const Done &done)
{
    query.count = query.byDay ? 500 : 10'000;
    gateway.readUsage(query, [&gateway, query, take, done](const Result<UsagePage> &page) mutable {
        if (!page)
            return done(page.error());
        if (!take(*page) || page->report.empty())
            return done(success);
        query.report = page->report;
        query.offset += page->rows.size();
        readAllUsage(gateway, query, take, done);
    });
}

std::string usageCsvHeadings(const UsageQuery &query)
{
    return query.byDay ? csvLine({"policy", "key", "day", "used"})
                       : csvLine({"policy", "key", "from", "to", "used"});
}

std::string usageCsvLines(const UsageQuery &query, const UsagePage &page)
{
    const auto textOf = [](std::optional<WallTime> time, std::optional<Date> day) {
        return time ? formatIsoTime(*time) : day ? formatDate(*day) : "";
    };
    std::string lines;
    for (const UsageRow &row : page.rows) {
        for (const auto &[day, used] : row.days)
            lines += csvLine({page.policy, row.key, day, concat(used)});
        if (!query.byDay)
            lines += csvLine({page.policy, row.key, textOf(row.periodStart, query.from),
                              textOf(row.periodEnd, query.to), concat(row.used)});
    }
    return lines;
}

} // namespace headgate
