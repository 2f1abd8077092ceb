// A time zone's offsets from UTC, read from Qt once. Immutable, so safe on any thread.
#pragma once

#include "core/base/duration.h"

#include <memory>
#include <string>
#include <vector>

namespace headgate {

/// A day of the calendar, in whichever zone is meant.
using Date = std::chrono::sys_days;

/// `2026-02-25`
[[nodiscard]] std::string formatDate(Date date);
[[nodiscard]] std::optional<Date> parseDate(std::string_view text);

/// It knows the changes from 2000 to 2100, and keeps the nearest offset beyond them.
class TimeZone {
public:
    /// A time in which the offset stays the same.
    struct Stretch {
        WallTime from;
        WallTime to;
        Duration offset;
    };

    /// UTC.
    TimeZone();
    /// By an IANA name, such as `Europe/Berlin`, in any letter case.
    [[nodiscard]] static std::optional<TimeZone> named(std::string_view name);
    [[nodiscard]] static const std::vector<std::string> &names();

    [[nodiscard]] const std::string &name() const { return m_rules->name; }
    [[nodiscard]] Stretch stretchAt(WallTime time) const;
    /// The first moment of that day, which is not midnight where the clocks skip that.
    [[nodiscard]] WallTime startOf(Date date) const;
    [[nodiscard]] Date dateOf(WallTime time) const;

private:
    struct Rules {
        std::string name;
        std::vector<Stretch> stretches; ///< In order, and with no gap.
    };

    std::shared_ptr<const Rules> m_rules;
};

} // namespace headgate
