// Past traffic: a line or a whole file of an access log, or a recording. The first byte says which.
#include "core/observe/access_logs/access_log.h"
#include "core/observe/access_logs/line_parser.h"
#include "core/observe/recording/traffic_record.h"
#include "tests/fuzz/fuzzing.h"

#include <zlib.h>

namespace headgate {
namespace {

/// Reads every byte that the entry points at.
std::string checkedSummaryOf(const LogEntry &entry)
{
    check(isHttpToken(entry.method) && (entry.target.starts_with('/') || entry.target == "*"),
          "an entry is a request");
    check(entry.status >= 0 && entry.status <= 999 && entry.duration.value_or(0s) >= 0s,
          "its status and duration are in range");
    std::string out = concat(entry.time.time_since_epoch().count(), ' ', entry.client.text(), ' ',
                             entry.method, ' ', entry.host, ' ', entry.target, ' ', entry.status);
    for (const HeaderField &field : entry.headers)
        append(out, ' ', field.name, ": ", field.value);
    return out;
}

std::string readWith(LineParser &parser, std::string_view line)
{
    LogEntry entry;
    const std::optional<LineOutcome> outcome = parser.parse(line, entry);
    return !outcome ? "" : outcome->fault.empty() ? checkedSummaryOf(entry) : std::string(outcome->fault);
}

/// A first line with a `$` in it is the layout of the others.
void fuzzLines(std::string_view lines)
{
    static constexpr LogFormat format;
    const bool hasLayout = contains(lines.substr(0, lines.find('\n')), '$');
    const Result<LogLayout> layout =
        hasLayout ? LogLayout::ofLogFormat(takeUntil(lines, '\n'), format) : Error{};
    LineParser used(layout ? &*layout : nullptr);
    for (bool hasHeader = false; !lines.empty();) {
        const std::string_view line = trimmed(takeUntil(lines, '\n'));
        hasHeader = hasHeader || line.starts_with('#');
        LineParser fresh(layout ? &*layout : nullptr);
        if (const std::string read = readWith(used, line); !hasHeader)
            checkEqual(read, readWith(fresh, line), "a line reads the same after any other");
    }
}

void fuzzLogFile(std::string_view bytes)
{
    const Result<std::unique_ptr<AccessLog>> opened = AccessLog::open({scratchFile("access.log", bytes)});
    if (!isAccepted(opened))
        return;
    AccessLog &log = **opened;
    for (WallTime last = WallTime::min(); const LogEntry *entry = log.next(); last = entry->time) {
        check(entry->time >= last, "time never goes back", checkedSummaryOf(*entry));
        check(log.progress() >= 0 && log.progress() <= 1, "progress is a fraction");
    }
    check(log.skippedLines().size() == std::min<std::uint64_t>(log.skipped(), 20),
          "skipped lines are listed");
}

void fuzzRecording(std::string_view bytes)
{
    for (TrafficRecord record; decodeRecord(bytes, record) == Decoded::Record;) {
        for (const auto &[path, findings] : record.fields) {
            for (const JsonFindings::Hit &hit : findings.hits)
                check(hit.part < findings.parts, "a hit is in one of the parts");
        }
        std::string encoded;
        encodeRecord(encoded, record);
        TrafficRecord copy;
        std::string_view rest = std::string_view(encoded).substr(0, encoded.size() - 1);
        check(decodeRecord(rest, copy) == Decoded::Incomplete, "a record that is cut short is incomplete");
        rest = encoded;
        check(decodeRecord(rest, copy) == Decoded::Record && rest.empty(), "a record reads back");
        std::string again;
        encodeRecord(again, copy);
        checkEqual(again, encoded, "a record reads back the same");
    }
}

/// With its length and its checksum, which no mutation would find.
std::string sealed(std::string_view body)
{
    std::string out;
    const auto appendNumber = [&out](std::uint64_t number) {
        for (; number >= 0x80; number >>= 7)
            out += static_cast<char>(number | 0x80);
        out += static_cast<char>(number);
    };
    appendNumber(body.size());
    out += body;
    appendNumber(crc32_z(0, reinterpret_cast<const Bytef *>(body.data()), body.size()));
    return out;
}

} // namespace

void fuzz(std::string_view input)
{
    switch (takeByte(input)) {
    case 'f':
        return fuzzLogFile(input);
    case 'r':
        return fuzzRecording(concat(sealed(input), input));
    default:
        return fuzzLines(input);
    }
}

} // namespace headgate
