// What calendar counters have admitted, as their stores tell it.
#pragma once

#include "core/limits/limiter/calendar_meter.h"

#include <map>

namespace headgate {

/// Thirteen months, and those of a billing day that began before them.
inline constexpr int daysOfUsageKept = 440;

struct UsageQuestion {
    std::uint64_t space = 0;
    std::optional<std::string> key; ///< Without one, all.
    std::optional<WallTime> at;     ///< Asks for the period that holds it.
    Date from;                      ///< With `to`, which counts too, it asks for those days.
    Date to{std::chrono::days(-1)};
    bool isByDay = false; ///< Otherwise they are summed.
};

struct CalendarUsage {
    std::optional<CalendarMeter::Tally> period;
    Count sum = 0;
    std::vector<std::pair<Date, Count>> days; ///< In no order, and one may stand twice.
};

/// The answer to a question, as it is gathered.
class UsageAnswer {
public:
    static constexpr std::size_t maxDays = 10'000'000;

    explicit UsageAnswer(UsageQuestion question) : m_question(std::move(question)) {}

    [[nodiscard]] const UsageQuestion &question() const { return m_question; }

    /// These two pass over what was not asked for.
    void setMeter(const std::string &key, const CalendarMeter &meter)
    {
        if (const CalendarMeter::Tally *tally = m_question.at ? meter.tallyAt(*m_question.at) : nullptr)
            m_keys[key].period = *tally;
    }

    void addDay(const std::string &key, Date day, Count admitted)
    {
        if (day < m_question.from || day > m_question.to || admitted == 0)
            return;
        CalendarUsage &usage = m_keys[key];
        usage.sum += admitted;
        if (m_question.isByDay && ++m_days <= maxDays)
            usage.days.emplace_back(day, admitted);
    }

    [[nodiscard]] bool isTooLarge() const { return m_days > maxDays; }
    [[nodiscard]] std::map<std::string, CalendarUsage> &keys() { return m_keys; }

private:
    UsageQuestion m_question;
    std::map<std::string, CalendarUsage> m_keys;
    std::size_t m_days = 0;
};

} // namespace headgate
