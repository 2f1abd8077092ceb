#include "core/observe/access_logs/access_log.h"

#include "core/observe/access_logs/line_parser.h"
#include "core/observe/access_logs/line_reader.h"
#include "core/observe/access_logs/sorting_window.h"

#include <filesystem>
#include <set>

namespace headgate {

struct OpenLog {
    OpenLog(std::unique_ptr<LogFile> file, const LogLayout *layout) : lines(std::move(file)), parser(layout)
    {
    }

    LineReader lines;
    LineParser parser;
};

namespace {

constexpr std::size_t listedSkips = 20;
constexpr LogFormat statedFormat{"the log format that was given"};

constexpr std::pair<LogTrait, std::string_view> doubts[]{
    {LogTrait::WholeSeconds,
     "The log gives times in whole seconds, so the requests of one second count as simultaneous."},
    {LogTrait::NoDuration, "The log does not say how long requests took. nginx logs the time of a request's "
                           "end, so a slow one may have arrived earlier."},
    {LogTrait::NoQuery, "Headgate's access log has the tenant and the tier of each request, but no query, "
                        "and no header but User-Agent."},
    {LogTrait::NoZone, "The log gives times without a zone; they are read as UTC."},
    {LogTrait::Captures, "HAProxy logs captured headers without their names, so they are left out."},
    {LogTrait::CutPath,
     "HAProxy cut some lines short. Their requests are replayed as far as they were logged."},
    {LogTrait::GuessedForwarded, "An address at an unusual place in the lines was taken for X-Forwarded-For. "
                                 "If it is something else, give the layout with --log-format."},
};

/// Of the first line that can be read, if one comes early.
WallTime firstTimeIn(OpenLog &log)
{
    LogEntry entry;
    for (std::optional<LineReader::Line> line; (line = log.lines.next()) && line->number < 1000;) {
        if (const auto outcome = log.parser.parse(line->text, entry); outcome && outcome->fault.empty())
            return entry.time;
    }
    return WallTime::min();
}

} // namespace

/// A file is open only from its first time on, so that thousands of them take no more memory than a few.
struct AccessLog::Source {
    std::string path;
    std::uint64_t size = 0;
    std::unique_ptr<OpenLog> log;
    WallTime last = WallTime::min();
    WallTime reached =
        WallTime::min(); ///< The earlier of its last two times, so that one wrong date stalls nothing.
};

struct AccessLog::State {
    std::optional<LogLayout> layout;
    std::vector<Source> sources; ///< A heap of those that have not ended, with the least advanced in front.
    bool hasSeveralFiles = false;
    std::uint64_t size = 0;
    std::uint64_t sizeOfEnded = 0;
    SortingWindow window;
    LogEntry parsed;
    LogEntry current;
    std::vector<const LogFormat *> formats;
    LogTraits traits;
    std::uint64_t unusedAddresses = 0;
    std::uint64_t skipped = 0;
    std::vector<SkippedLine> skippedLines;
    std::vector<std::string> troubles;

    [[nodiscard]] const LogLayout *statedLayout() const { return layout ? &*layout : nullptr; }
};

AccessLog::AccessLog(std::unique_ptr<State> state) : m_state(std::move(state)) {}

AccessLog::~AccessLog() = default;

Status AccessLog::checkLogFormat(std::string_view logFormat)
{
    const Result<LogLayout> layout = LogLayout::ofLogFormat(logFormat, statedFormat);
    return layout ? success : Status(layout.error());
}

Result<std::unique_ptr<AccessLog>> AccessLog::open(const std::vector<std::string> &paths,
                                                   std::string_view logFormat)
{
    auto state = std::make_unique<State>();
    if (!logFormat.empty()) {
        Result<LogLayout> layout = LogLayout::ofLogFormat(logFormat, statedFormat);
        if (!layout)
            return layout.error();
        state->layout = *std::move(layout);
    }
    state->hasSeveralFiles = paths.size() > 1;
    std::set<std::string> seen;
    for (const std::string &path : paths) {
        Result<std::unique_ptr<LogFile>> file = LogFile::open(path);
        if (!file)
            return file.error();
        std::error_code failure;
        const std::string real = std::filesystem::canonical(path, failure);
        if (!seen.insert(failure ? path : real).second)
            return Error{.message = "This log is given twice, which would count its requests twice.",
                         .file = path};
        Source &source = state->sources.emplace_back(Source{path, (*file)->size()});
        state->size += source.size;
        source.log = std::make_unique<OpenLog>(*std::move(file), state->statedLayout());
        if (state->hasSeveralFiles && source.size > 0 && path != "-")
            source.reached = source.last = firstTimeIn(*std::exchange(source.log, nullptr));
    }
    for (const Source &packed : state->sources) {
        const auto isItsOrigin = [&packed](const Source &other) {
            return other.last == packed.last && other.path + ".gz" == packed.path;
        };
        if (std::ranges::any_of(state->sources, isItsOrigin))
            return Error{.message = "This log is given unpacked too, which would count its requests twice.",
                         .file = packed.path};
    }
    std::ranges::make_heap(state->sources, std::greater(), &Source::reached);
    return std::unique_ptr<AccessLog>(new AccessLog(std::move(state)));
}

const LogEntry *AccessLog::next()
{
    State &state = *m_state;
    while (!state.sources.empty() && !state.window.isFull())
        readLine();
    return state.window.take(state.current) ? &state.current : nullptr;
}

void AccessLog::readLine()
{
    State &state = *m_state;
    if (state.hasSeveralFiles)
        std::ranges::pop_heap(state.sources, std::greater(), &Source::reached);
    Source &source = state.sources.back();
    if (!source.log) {
        if (Result<std::unique_ptr<LogFile>> file = LogFile::open(source.path))
            source.log = std::make_unique<OpenLog>(*std::move(file), state.statedLayout());
        else
            state.troubles.push_back(file.error().text());
    }
    const std::optional<LineReader::Line> line = source.log ? source.log->lines.next() : std::nullopt;
    if (!line) {
        if (source.log && !source.log->lines.file().trouble().empty())
            state.troubles.push_back((state.hasSeveralFiles ? source.path + ": " : "") +
                                     source.log->lines.file().trouble());
        state.sizeOfEnded += source.size;
        return state.sources.pop_back();
    }
    const std::optional<LineOutcome> outcome =
        line->fault.empty() ? source.log->parser.parse(line->text, state.parsed) : LineOutcome{line->fault};
    if (outcome)
        note(source, line->number, *outcome);
    if (outcome && outcome->fault.empty()) {
        state.window.add(state.parsed);
        source.reached = std::min(std::exchange(source.last, state.parsed.time), state.parsed.time);
    }
    if (state.hasSeveralFiles)
        std::ranges::push_heap(state.sources, std::greater(), &Source::reached);
}

void AccessLog::note(const Source &source, std::uint64_t number, const LineOutcome &outcome)
{
    State &state = *m_state;
    if (!outcome.fault.empty()) {
        if (++state.skipped <= listedSkips)
            state.skippedLines.push_back({source.path, number, std::string(outcome.fault)});
        return;
    }
    state.traits.add(outcome.traits);
    state.unusedAddresses += outcome.traits.has(LogTrait::UnusedAddress) ? 1 : 0;
    if (!contains(state.formats, outcome.format))
        state.formats.push_back(outcome.format);
}

std::uint64_t AccessLog::skipped() const
{
    return m_state->skipped;
}

const std::vector<SkippedLine> &AccessLog::skippedLines() const
{
    return m_state->skippedLines;
}

std::uint64_t AccessLog::linesWithUnusedAddress() const
{
    return m_state->unusedAddresses;
}

std::vector<std::string> AccessLog::caveats() const
{
    std::vector<std::string> sentences;
    std::set<std::string_view> formats;
    for (const LogFormat *format : m_state->formats)
        formats.insert(format->name);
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
                   "add false refusals, so name rotated logs one by one, and do not join them."));
    }
    sentences.insert(sentences.end(), m_state->troubles.begin(), m_state->troubles.end());
    return sentences;
}

double AccessLog::progress() const
{
    if (m_state->sources.empty())
        return 1;
    auto read = double(m_state->sizeOfEnded);
    for (const Source &source : m_state->sources)
        read += source.log ? source.log->lines.file().progress() * double(source.size) : 0;
    return m_state->size == 0 ? 0 : std::min(1.0, read / double(m_state->size));
}

} // namespace headgate
