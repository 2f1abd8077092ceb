#include "core/observe/access_logs/line_parser.h"

#include "core/observe/access_logs/envelope.h"
#include "core/observe/access_logs/known_layouts.h"

namespace headgate {
namespace {

void clearEntry(LogEntry &entry)
{
    entry.headers.clear();
    entry = {.headers = std::move(entry.headers)};
}

} // namespace

std::optional<LineOutcome> LineParser::parse(std::string_view line, LogEntry &entry)
{
    if (line.starts_with('#'))
        return readDirective(line);
    const Unwrapped inner = withoutEnvelope(line, m_unwrapped);
    const LineOutcome outcome = parseWhole(inner, entry);
    constexpr int mostPrefixes = 2;
    std::string_view rest = inner.text;
    for (int i = 0; i < mostPrefixes && !outcome.fault.empty() && withoutPrefix(rest) != rest; ++i) {
        rest = withoutPrefix(rest);
        if (const LineOutcome again = parseWhole({rest}, entry); again.fault.empty())
            return again;
    }
    return outcome;
}

LineOutcome LineParser::parseWhole(const Unwrapped &inner, LogEntry &entry)
{
    const auto otherwise = [](LineOutcome outcome, std::string_view fault) {
        return outcome.fault == unknownFormat ? LineOutcome{fault} : outcome;
    };
    if (m_stated)
        return otherwise(parseBy(*m_stated, inner.text, entry),
                         "the line does not fit the log format that was given");
    if (inner.text.starts_with('{')) {
        clearEntry(entry);
        return m_json.parse(inner, entry);
    }
    if (!m_w3cWithSpaces || !m_w3cWithTabs)
        return parseText(inner.text, entry);
    const LineOutcome outcome =
        parseBy(contains(inner.text, '\t') ? *m_w3cWithTabs : *m_w3cWithSpaces, inner.text, entry);
    if (outcome.fault.empty())
        return outcome;
    // Logs of other kinds may have been joined to this one.
    const LineOutcome other = parseText(inner.text, entry);
    return other.fault.empty() ? other
                               : otherwise(outcome, "the line does not have the fields that #Fields names");
}

std::optional<LineOutcome> LineParser::readDirective(std::string_view line)
{
    if (takeUntil(line, ':') != "#Fields")
        return std::nullopt;
    m_w3cWithSpaces.reset();
    Result<LogLayout> layout = LogLayout::ofW3cFields(line, ' ');
    if (!layout)
        return LineOutcome{m_faultOfHeader = layout.error().message};
    m_w3cWithSpaces = *std::move(layout);
    m_w3cWithTabs = *LogLayout::ofW3cFields(line, '\t');
    return std::nullopt;
}

LineOutcome LineParser::parseText(std::string_view line, LogEntry &entry)
{
    // The common format is the start of others, which only their ends tell from it. Most lines end as it
    // does.
    for (const LogLayout &layout : line.ends_with('"') ? std::span<const LogLayout>() : knownLayouts()) {
        if (!layout.hasEndingOf(line))
            continue;
        if (const LineOutcome outcome = parseBy(layout, line, entry); outcome.fault.empty())
            return outcome;
    }
    clearEntry(entry);
    const LineOutcome common = m_text.parse(line, entry);
    if (common.fault.empty())
        return common;
    for (const LogLayout &layout : knownLayouts()) {
        if (const LineOutcome outcome = parseBy(layout, line, entry); outcome.fault != unknownFormat)
            return outcome;
    }
    return common;
}

LineOutcome LineParser::parseBy(const LogLayout &layout, std::string_view line, LogEntry &entry)
{
    clearEntry(entry);
    return layout.parse(line, m_fields, m_unescaper, entry);
}

} // namespace headgate
