#include "core/observe/access_logs/access_log.h"

#include "core/observe/access_logs/envelope.h"
#include "core/observe/access_logs/json_line.h"
#include "core/observe/access_logs/line_reader.h"
#include "core/observe/access_logs/sorting_window.h"
#include "core/observe/access_logs/text_line.h"

namespace headgate {
namespace {

constexpr std::size_t listedSkips = 20;

constexpr std::array<std::pair<LogTrait, std::string_view>, 8> formatNames{{
    {LogTrait::Common, "the common log format"},
    {LogTrait::Combined, "the combined log format"},
    {LogTrait::Haproxy, "HAProxy's HTTP log"},
    {LogTrait::Caddy, "Caddy's JSON"},
    {LogTrait::Envoy, "Envoy's JSON"},
    {LogTrait::Traefik, "Traefik's JSON"},
    {LogTrait::NginxJson, "JSON with nginx's field names"},
    {LogTrait::Headgate, "Headgate's own"},
}};

constexpr std::array<std::pair<LogTrait, std::string_view>, 5> doubts{{
    {LogTrait::WholeSeconds,
     "The log gives times in whole seconds, so the requests of one second count as simultaneous."},
    {LogTrait::NoDuration, "The log does not say how long requests took. nginx logs the time of a request's "
                           "end, so a slow one may have arrived earlier."},
    {LogTrait::Headgate, "Headgate's access log has the tenant and the tier of each request, but no query, "
                         "and no header but User-Agent."},
    {LogTrait::NoZone, "The log gives times without a zone; they are read as UTC."},
    {LogTrait::Captures, "HAProxy logs captured headers without their names, so they are left out."},
}};

} // namespace

struct AccessLog::State {
    LineReader lines;
    TextLineParser text;
    JsonLineParser json;
    SortingWindow window;
    std::string unwrapped;
    LogEntry parsed;
    LogEntry current;
    LogTraits traits;
    std::uint64_t skipped = 0;
    std::vector<SkippedLine> skippedLines;
    bool isRead = false;
};

AccessLog::AccessLog(std::unique_ptr<State> state) : m_state(std::move(state)) {}

AccessLog::~AccessLog() = default;

Result<std::unique_ptr<AccessLog>> AccessLog::open(const std::string &path)
{
    Result<std::unique_ptr<LogFile>> file = LogFile::open(path);
    if (!file)
        return file.error();
    std::unique_ptr<State> state(new State{.lines = LineReader(*std::move(file))});
    return std::unique_ptr<AccessLog>(new AccessLog(std::move(state)));
}

const LogEntry *AccessLog::next()
{
    State &state = *m_state;
    while (!state.isRead && !state.window.hasSettledEntry())
        readLine();
    return state.window.take(state.current) ? &state.current : nullptr;
}

void AccessLog::readLine()
{
    State &state = *m_state;
    const std::optional<LineReader::Line> line = state.lines.next();
    if (!line) {
        state.isRead = true;
        return;
    }
    LineOutcome outcome{.fault = line->fault};
    if (outcome.fault.empty()) {
        LogEntry &entry = state.parsed;
        entry.headers.clear();
        entry = {.headers = std::move(entry.headers)};
        const std::string_view text = withoutEnvelope(line->text, state.unwrapped);
        outcome = text.starts_with('{') ? state.json.parse(text, entry) : state.text.parse(text, entry);
    }
    if (outcome.fault.empty()) {
        state.traits.add(outcome.traits);
        state.window.add(state.parsed);
    } else if (++state.skipped <= listedSkips) {
        state.skippedLines.push_back({line->number, std::string(outcome.fault)});
    }
}

std::uint64_t AccessLog::skipped() const
{
    return m_state->skipped;
}

const std::vector<SkippedLine> &AccessLog::skippedLines() const
{
    return m_state->skippedLines;
}

std::vector<std::string> AccessLog::caveats() const
{
    std::vector<std::string> sentences;
    std::vector<std::string_view> formats;
    for (const auto &[trait, name] : formatNames) {
        if (m_state->traits.has(trait))
            formats.push_back(name);
    }
    if (!formats.empty())
        sentences.push_back(concat("The log was read as ", joined(formats, " and "), '.'));
    for (const auto &[trait, sentence] : doubts) {
        if (m_state->traits.has(trait))
            sentences.emplace_back(sentence);
    }
    if (const std::uint64_t late = m_state->window.lateEntries(); late > 0) {
        sentences.push_back(
            concat(late, late == 1 ? " line" : " lines",
                   " came too late to be sorted, and took the latest time replayed so far. That can "
                   "add false refusals, so join rotated logs with the oldest first."));
    }
    if (const std::string &trouble = m_state->lines.file().trouble(); !trouble.empty())
        sentences.push_back(trouble);
    return sentences;
}

double AccessLog::progress() const
{
    return m_state->isRead ? 1 : m_state->lines.file().progress();
}

} // namespace headgate
