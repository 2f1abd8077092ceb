// Reads a line of the common or combined log format, or of HAProxy's HTTP log.
#pragma once

#include "core/observe/access_logs/log_fields.h"

namespace headgate {

class TextLineParser {
public:
    /// Fills an empty entry, with views into the line and into this parser.
    [[nodiscard]] LineOutcome parse(std::string_view line, LogEntry &entry);

private:
    struct KnownTime {
        std::string text;
        std::optional<LogTime> time;
    };

    const std::optional<LogTime> &timeOf(std::string_view text);
    LineOutcome parseCommon(std::string_view before, std::string_view after, LogEntry &entry);
    LineOutcome parseHaproxy(std::string_view before, std::string_view after, LogEntry &entry);
    std::optional<std::string_view> takeQuoted(std::string_view &text);
    std::optional<std::string_view> takeFurtherField(std::string_view &text);

    std::array<KnownTime, 64> m_knownTimes; ///< Nearby lines share a few times, which are slow to read.
    Unescaper m_unescaper;
    bool m_hasBackslash = false; ///< The line has, which few do.
    std::string m_spareTarget;
};

} // namespace headgate
