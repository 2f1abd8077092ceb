// Reads a line of the common or combined log format, or of HAProxy's HTTP log.
#pragma once

#include "core/logs/log_fields.h"

namespace headgate {

class TextLineParser {
public:
    /// Fills an empty entry, with views into the line and into this parser.
    [[nodiscard]] LineOutcome parse(std::string_view line, LogEntry &entry);

private:
    LineOutcome parseCommon(std::string_view before, std::string_view after, LogEntry &entry);
    LineOutcome parseHaproxy(std::string_view before, std::string_view after, LogEntry &entry);
    std::optional<std::string_view> takeQuoted(std::string_view &text);
    std::string_view withoutHashEscapes(std::string_view text);

    std::string m_timeText; ///< Lines in a row tend to have the same time.
    std::optional<LogTime> m_time;
    std::string m_unescaped; ///< Has room for the whole line, so views into it stay valid.
    std::string m_spareTarget;
};

} // namespace headgate
