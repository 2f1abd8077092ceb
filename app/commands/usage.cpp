#include "app/attach_options.h"
#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "app/commands/remote.h"
#include "core/config/document/json.h"
#include "core/manage/control/usage_reports.h"

namespace headgate {
namespace {

Result<UsageQuery> queryOf(const CommandLine &line)
{
    using namespace std::chrono;
    UsageQuery query{.policy = line.value("policy"), .key = line.value("key"), .byDay = line.has("by-day")};
    for (const auto &[option, date] : {std::pair("from", &query.from), std::pair("to", &query.to)}) {
        if (line.has(option) && !(*date = parseDate(line.value(option))))
            return Error{concat("--", option, " takes a date, such as 2026-02-25")};
    }
    if (!line.has("month"))
        return query;
    if (query.from || query.to)
        return Error{"give --month, or --from and --to, not both"};
    if (!(query.from = parseDate(line.value("month") + "-01")))
        return Error{"--month takes one such as 2026-02"};
    query.to = Date(year_month_day(*query.from) + months(1)) - days(1);
    return query;
}

std::string usageTableOf(const UsageQuery &query, const UsagePage &all)
{
    std::vector<std::vector<std::string>> rows{{"Key",
                                                query.byDay              ? "Day"
                                                : query.from || query.to ? ""
                                                                         : "Until",
                                                "Used"}};
    for (const UsageRow &row : all.rows) {
        for (const auto &[day, used] : row.days)
            rows.push_back({row.key, day, concat(used)});
        if (!query.byDay)
            rows.push_back({row.key, row.periodEnd ? formatIsoTime(*row.periodEnd) : "", concat(row.used)});
    }
    return concat(tableOf(rows), all.policy, " admitted ", all.sum, " in all. Keys: ", all.total,
                  ". Time zone: ", all.timeZone, ".\n");
}

} // namespace

ExitCode runUsage(const QStringList &arguments)
{
    CommandLine line("headgatectl usage",
                     "Prints what a running gateway's calendar policy has admitted for each key.");
    line.addOption("policy", "The policy, if there is more than one with a calendar.", "NAME");
    line.addOption("key", "Only this key, such as a tenant.", "KEY");
    line.addOption("month", "A month, in place of each key's present period.", "YYYY-MM");
    line.addOption("from", "The first day, in the policy's time zone.", "YYYY-MM-DD");
    line.addOption("to", "The last day.", "YYYY-MM-DD");
    line.addOption("by-day", "A row for each key and day.");
    line.addFormatOption("format", "table (the default), json or csv.", {"table", "json", "csv"});
    addRemoteOptions(line);
    if (const auto exit = line.parse(arguments))
        return *exit;
    const Result<UsageQuery> query = queryOf(line);
    if (!query)
        return line.misuse(query.error().message);
    const auto access = readAttachOptions(line);
    if (const ExitCode *exit = std::get_if<ExitCode>(&access))
        return *exit;

    RemoteControl gateway(std::get<AdminAccess>(access));
    UsagePage all;
    const auto take = [&all](const UsagePage &page) {
        all = {page.policy, page.timeZone, page.total, page.sum, std::move(all.rows)};
        all.rows.insert(all.rows.end(), page.rows.begin(), page.rows.end());
        return true;
    };
    if (const Status read = await<std::monostate>(
            [&](const Done &done) { readAllUsage(gateway.usage(), *query, take, done); });
        !read)
        return failWith(read.error());
    const std::string format = line.value("format");
    printOut(format == "csv"    ? usageCsvHeadings(*query) + usageCsvLines(*query, all)
             : format == "json" ? writeJson(toNode(all))
                                : usageTableOf(*query, all));
    return ExitSuccess;
}

} // namespace headgate
