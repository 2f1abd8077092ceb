#include "core/manage/runtime/usage_reporter.h"

#include "core/limits/actions/model/key_action.h"
#include "core/limits/engine/key_label.h"
#include "core/limits/redis/redis_reports.h"

#include <QUuid>

#include <algorithm>

namespace headgate {
namespace {

constexpr std::size_t maxOpenReports = 4;
constexpr Duration reportLife = 2min;

Count usedIn(const CalendarUsage &usage, bool isOfPeriod)
{
    return !isOfPeriod ? usage.sum : usage.period ? usage.period->admitted : 0;
}

} // namespace

Result<CounterNames::Entries::value_type> UsageReporter::policyOf(const UsageQuery &query) const
{
    const CounterNames::Entries entries = m_names.all();
    std::vector<std::string> inUse;
    for (const auto &[name, entry] : entries) {
        if (entry.isInUse)
            inUse.push_back(name);
    }
    if (const auto found = entries.find(query.policy.empty() && inUse.size() == 1 ? inUse[0] : query.policy);
        found != entries.end())
        return *found;
    return Error{.message =
                     inUse.empty() ? "usage is counted by calendar policies, and there is none"
                     : query.policy.empty()
                         ? concat("there are several calendar policies, so name one: ", joined(inUse, ", "))
                         : concat("there is no calendar policy ", inQuotes(query.policy),
                                  nearestKnown("one", query.policy, inUse)),
                 .field = "policy"};
}

UsageQuestion UsageReporter::questionOf(const UsageQuery &query, const std::string &policy,
                                        const CounterNames::Entry &entry, const TimeZone &zone) const
{
    using std::chrono::days;
    const Date today = zone.dateOf(m_clock.wallTime());
    UsageQuestion question{.space = entry.spaceNumber(), .isByDay = query.byDay};
    if (!query.from && !query.to)
        question.at = m_clock.wallTime();
    if (!question.at || query.byDay) {
        question.from = query.from.value_or(question.at ? today - days(31) : Date());
        question.to = query.to.value_or(today + days(1));
    }
    if (query.key.empty())
        return question;
    question.key = query.key;
    if (const Serving *serving = m_monitor.serving()) {
        const PolicyFile &file = serving->snapshot()->file();
        if (const Policy *running = file.policyNamed(policy))
            question.key = labelFor(query.key, *running, file);
    }
    return question;
}

void UsageReporter::gather(const UsageQuestion &question, const CounterNames::Entry &entry,
                           const Callback<UsageAnswer> &done)
{
    if (!entry.isInRedis)
        return m_counters.read(question, done);
    Serving *serving = m_monitor.serving();
    RedisClient *redis =
        serving ? serving->stores().clientFor(entry.scope == "region" ? Scope::Region : Scope::Global)
                : nullptr;
    if (!redis)
        return done(Error{
            "this policy counts in Redis, so its usage can be read only while the gateway runs with that"});
    readSharedUsage(*redis, serving->stores().prefix(), question, answeredEvenIfDropped(done));
}

void UsageReporter::readUsage(const UsageQuery &query, Callback<UsagePage> done)
{
    if (!query.report.empty()) {
        const auto open =
            std::ranges::find(m_open, query.report, [](const Report &each) { return each.head.report; });
        if (open == m_open.end())
            return done(Error{.message = "that report is no longer kept: start again from its first page",
                              .field = "report"});
        open->lastRead = m_clock.now();
        return done(pageOf(*open, query));
    }
    if (query.from && query.to && query.from > query.to)
        return done(Error{.message = R"("from" must not be after "to")", .field = "from"});
    const auto policy = policyOf(query);
    if (!policy)
        return done(policy.error());
    const TimeZone zone = TimeZone::named(policy->second.timeZone).value_or(TimeZone());
    gather(questionOf(query, policy->first, policy->second, zone), policy->second,
           [this, query, name = policy->first, zone, done = std::move(done)](Result<UsageAnswer> answer) {
               if (!answer)
                   return done(answer.error());
               if (answer->isTooLarge())
                   return done(Error{.message = concat("that is more than ", UsageAnswer::maxDays,
                                                       " figures: ask for fewer days at a time"),
                                     .field = "from"});
               Report report{{name, zone.name()}, zone, answer->question().at.has_value(), {}, m_clock.now()};
               fill(report, *std::move(answer), query.search);
               report.head.report = QUuid::createUuid().toString(QUuid::Id128).toStdString();
               UsagePage page = pageOf(report, query);
               if (!page.report.empty())
                   m_open.push_back(std::move(report));
               // One that is being paged through outlasts those of which only the first page was wanted.
               if (m_open.size() > maxOpenReports)
                   m_open.erase(std::ranges::min_element(m_open, {}, &Report::lastRead));
               done(std::move(page));
           });
}

void UsageReporter::fill(Report &report, UsageAnswer answer, std::string_view search)
{
    for (auto &[key, usage] : answer.keys()) {
        const Count used = usedIn(usage, report.isOfPeriod);
        if (used == 0 || !holdsIgnoringCase(key, search))
            continue;
        report.head.sum += used;
        report.rows.emplace_back(key, std::move(usage));
    }
    report.head.total = report.rows.size();
    std::ranges::stable_sort(report.rows, std::greater(),
                             [&report](const auto &row) { return usedIn(row.second, report.isOfPeriod); });
}

UsagePage UsageReporter::pageOf(const Report &report, const UsageQuery &query)
{
    UsagePage page = report.head;
    const std::size_t first = std::min(query.offset, report.rows.size());
    for (const auto &[key, usage] :
         std::span(report.rows).subspan(first, std::min(query.count, report.rows.size() - first))) {
        UsageRow &row = page.rows.emplace_back(UsageRow{key, usedIn(usage, report.isOfPeriod)});
        std::pair range(Date::min(), Date::max());
        if (const std::optional<CalendarMeter::Tally> &period = usage.period) {
            row.counted = period->used;
            row.periodStart = period->start;
            row.periodEnd = period->end();
            range = {report.zone.dateOf(period->start), report.zone.dateOf(period->end() - 1s)};
        }
        for (const auto &[day, used] : usage.days) {
            if (day >= range.first && day <= range.second)
                row.days[formatDate(day)] += used;
        }
    }
    if (first + page.rows.size() == report.rows.size())
        page.report.clear();
    return page;
}

void UsageReporter::tick()
{
    std::erase_if(m_open,
                  [this](const Report &report) { return m_clock.now() - report.lastRead > reportLife; });
}

} // namespace headgate
