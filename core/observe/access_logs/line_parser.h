// Reads the lines of one file, each in whichever format it has.
#pragma once

#include "core/observe/access_logs/json_line.h"
#include "core/observe/access_logs/log_layout.h"
#include "core/observe/access_logs/text_line.h"

namespace headgate {

class LineParser {
public:
    /// With a layout, which must outlive this, no other format is tried.
    explicit LineParser(const LogLayout *stated = nullptr) : m_stated(stated) {}

    /// Fills the entry, with views into the line and into this. Nothing for a comment or a W3C directive.
    [[nodiscard]] std::optional<LineOutcome> parse(std::string_view line, LogEntry &entry);

private:
    std::optional<LineOutcome> readDirective(std::string_view line);
    LineOutcome parseWhole(const Unwrapped &inner, LogEntry &entry);
    LineOutcome parseText(std::string_view line, LogEntry &entry);
    LineOutcome parseBy(const LogLayout &layout, std::string_view line, LogEntry &entry);

    const LogLayout *m_stated;
    std::optional<LogLayout> m_w3cWithSpaces;
    std::optional<LogLayout> m_w3cWithTabs; ///< CloudFront's header has spaces, and its lines have tabs.
    std::string m_faultOfHeader;
    TextLineParser m_text;
    JsonLineParser m_json;
    LineFields m_fields;
    Unescaper m_unescaper;
    std::string m_unwrapped;
};

} // namespace headgate
