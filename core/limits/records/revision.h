// Which of two records about one target holds. Nodes that have seen the same records agree, in whatever order
// they saw them.
#pragma once

#include "core/base/text.h"

#include <tuple>

namespace headgate {

/// A record's text is its revision, a space, and a JSON object, on one line.
struct Revision {
    std::int64_t stamp = 0; ///< The microsecond of the change, or just above the stamp that it replaces.
    std::int64_t id = 0;
    bool isUndone = false;

    [[nodiscard]] static Revision in(std::string_view record)
    {
        const auto next = [&record] { return parseInteger(takeUntil(record, ' ')).value_or(0); };
        return {next(), next(), next() != 0};
    }

    /// `STAMP ID UNDONE`
    [[nodiscard]] std::string text() const { return concat(stamp, ' ', id, isUndone ? " 1" : " 0"); }

    [[nodiscard]] bool isAfter(const Revision &other) const
    {
        return std::tie(stamp, id, isUndone) > std::tie(other.stamp, other.id, other.isUndone);
    }
};

[[nodiscard]] inline std::string_view jsonOfRecord(std::string_view record)
{
    return record.substr(std::min(record.find('{'), record.size()));
}

} // namespace headgate
