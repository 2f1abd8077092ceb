// Makes usage reports, from the ledger or from Redis. Owned by the runtime's thread.
#pragma once

#include "core/manage/control/usage_reports.h"
#include "core/manage/runtime/counter_names.h"
#include "core/manage/runtime/monitor.h"

#include <deque>

namespace headgate {

class UsageReporter final : public UsageReports {
public:
    UsageReporter(const Clock &clock, const Monitor &monitor, CounterKeeper &counters,
                  const CounterNames &names)
        : m_clock(clock), m_monitor(monitor), m_counters(counters), m_names(names)
    {
    }

    void readUsage(const UsageQuery &query, Callback<UsagePage> done) override;
    /// Lets go of the reports that nobody has paged through for a while.
    void tick();

private:
    /// All rows of one question, as they were at one moment.
    struct Report {
        UsagePage head;
        TimeZone zone;
        bool isOfPeriod = false;
        std::vector<std::pair<std::string, CalendarUsage>> rows;
        Instant lastRead;
    };

    [[nodiscard]] Result<CounterNames::Entries::value_type> policyOf(const UsageQuery &query) const;
    [[nodiscard]] UsageQuestion questionOf(const UsageQuery &query, const std::string &policy,
                                           const CounterNames::Entry &entry, const TimeZone &zone) const;
    void gather(const UsageQuestion &question, const CounterNames::Entry &entry,
                const Callback<UsageAnswer> &done);
    static void fill(Report &report, UsageAnswer answer, std::string_view search);
    [[nodiscard]] static UsagePage pageOf(const Report &report, const UsageQuery &query);

    const Clock &m_clock;
    const Monitor &m_monitor;
    CounterKeeper &m_counters;
    const CounterNames &m_names;
    std::deque<Report> m_open; ///< Those with more than one page.
};

} // namespace headgate
