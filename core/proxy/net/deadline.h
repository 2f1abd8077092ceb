// Timeouts that cost almost nothing to set and to cancel. Owned by one loop's thread.
#pragma once

#include "core/base/clock.h"

#include <boost/intrusive/list.hpp>

#include <functional>
#include <list>
#include <map>
#include <optional>

namespace headgate {

class Deadlines;

class Deadline
    : public boost::intrusive::list_base_hook<boost::intrusive::link_mode<boost::intrusive::auto_unlink>> {
public:
    Deadline(Deadlines &deadlines, std::function<void()> onExpired)
        : m_deadlines(deadlines), m_onExpired(std::move(onExpired))
    {
    }

    /// Replaces any earlier setting.
    void set(Duration timeout);
    void cancel() { unlink(); }
    /// Whether its time has come, though the loop may not have looked yet.
    [[nodiscard]] bool isDue() const;

private:
    friend class Deadlines;

    Deadlines &m_deadlines;
    std::function<void()> m_onExpired;
    Instant m_due;
};

/// For waits whose lengths all differ. Alarms ring in the order of their times, and setting one costs a
/// search.
class Alarm {
public:
    using Schedule = std::multimap<Instant, Alarm *>;

    Alarm(Deadlines &deadlines, std::function<void()> onDue)
        : m_deadlines(deadlines), m_onDue(std::move(onDue))
    {
    }
    Alarm(const Alarm &) = delete;
    Alarm &operator=(const Alarm &) = delete;
    ~Alarm() { cancel(); }

    /// Replaces any earlier setting.
    void set(Instant due);
    void cancel();
    [[nodiscard]] bool isSet() const { return m_entry.has_value(); }

private:
    friend class Deadlines;

    Deadlines &m_deadlines;
    std::function<void()> m_onDue;
    std::optional<Schedule::iterator> m_entry;
};

/// Deadlines of equal length expire in the order in which they were set, and there are few lengths.
/// So each length has a queue, and nothing is ever sorted.
class Deadlines {
public:
    /// How often the loop looks, and so how late a deadline can be.
    static constexpr auto resolution = 25ms;

    explicit Deadlines(const Clock &clock) : m_clock(clock) {}
    void expire();

private:
    friend class Alarm;
    friend class Deadline;

    struct Queue {
        Duration timeout;
        boost::intrusive::list<Deadline, boost::intrusive::constant_time_size<false>> waiting;
    };

    const Clock &m_clock;
    std::list<Queue> m_queues;
    Alarm::Schedule m_alarms;
};

} // namespace headgate
