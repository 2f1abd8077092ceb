#include "core/observe/tuning/past_traffic.h"

#include "core/observe/recording/recording_file.h"
#include "core/observe/tuning/client_census.h"

namespace headgate {
namespace {

using OnRecord = std::function<void(const TrafficRecord &)>;

Error cancelled()
{
    return {"the replay was cancelled"};
}

/// False if it was cancelled.
template <typename Reader, typename OnItem>
bool readAll(Reader &reader, const PastTraffic &traffic, const OnItem &onItem)
{
    constexpr std::uint64_t itemsAtOnce = 16384;
    for (std::uint64_t count = 1; const auto *item = reader.next(); ++count) {
        onItem(*item);
        if (count % itemsAtOnce == 0 && traffic.onProgress && !traffic.onProgress(reader.progress()))
            return false;
    }
    return true;
}

TrafficNotes notesOfRecording(std::uint64_t unreadBytes)
{
    if (unreadBytes == 0)
        return {.hasDurations = true};
    return {.hasDurations = true,
            .skipped = 1,
            .skippedLines = {concat("The last ", unreadBytes, " bytes are cut off or damaged.")}};
}

Result<TrafficNotes> readRecording(const PastTraffic &traffic, const OnRecord &onRecord)
{
    const Result<std::unique_ptr<RecordingReader>> reader = RecordingReader::open(traffic.paths.front());
    if (!reader)
        return reader.error();
    if (!readAll(**reader, traffic, onRecord))
        return cancelled();
    return notesOfRecording((*reader)->unreadBytes());
}

Error nothingReadableIn(const AccessLog &log, const PastTraffic &traffic)
{
    if (log.skippedLines().empty()) {
        const std::vector<std::string> troubles = log.caveats();
        return {.message = "The log holds no request." + (troubles.empty() ? "" : ' ' + troubles.front()),
                .file = traffic.paths.size() == 1 ? traffic.paths.front() : ""};
    }
    const SkippedLine &first = log.skippedLines().front();
    return {.message =
                concat(noReadableLine, " Line ", first.number, ": ", first.reason, '.',
                       traffic.logFormat.empty() ? " Give a layout of your own with --log-format." : ""),
            .file = first.file};
}

Result<TrafficNotes> readLogs(const PastTraffic &traffic,
                              const std::function<void(const LogEntry &)> &onEntry)
{
    const Result<std::unique_ptr<AccessLog>> opened = AccessLog::open(traffic.paths, traffic.logFormat);
    if (!opened)
        return opened.error();
    AccessLog &log = **opened;
    TrafficNotes notes{.isLog = true};
    ClientCensus census(traffic.trustedProxies);
    if (!readAll(log, traffic, [&](const LogEntry &entry) {
            notes.hasDurations = notes.hasDurations || entry.duration;
            census.add(entry);
            onEntry(entry);
        }))
        return cancelled();
    if (census.requests() == 0)
        return nothingReadableIn(log, traffic);
    notes.skipped = log.skipped();
    for (const SkippedLine &line : log.skippedLines())
        notes.skippedLines.push_back(concat(
            "Line ", line.number, traffic.paths.size() > 1 ? " of " + line.file : "", ": ", line.reason));
    notes.caveats = log.caveats();
    notes.warnings = census.warnings(log.linesWithUnusedAddress());
    if (notes.skipped > census.requests())
        notes.warnings.push_back(concat("Most lines could not be read: ", notes.skipped, " of ",
                                        notes.skipped + census.requests(),
                                        ". If they are requests, give their layout with --log-format."));
    return notes;
}

} // namespace

Result<TrafficNotes> readTraffic(const PastTraffic &traffic, const OnRecord &onRecord,
                                 const std::function<void(const LogEntry &)> &onEntry)
{
    if (traffic.paths.empty())
        return readShare(traffic, 0, 1, [&onRecord](const TrafficRecord &record, std::uint64_t /*place*/) {
            onRecord(record);
        });
    const auto recording = std::ranges::find_if(traffic.paths, RecordingReader::isRecording);
    if (recording == traffic.paths.end())
        return readLogs(traffic, onEntry);
    if (traffic.paths.size() > 1 || !traffic.logFormat.empty())
        return Error{.message = "This is a recording, which is replayed alone and has no log format.",
                     .file = *recording};
    return readRecording(traffic, onRecord);
}

Result<TrafficNotes> readShare(const PastTraffic &traffic, std::size_t share, std::size_t shares,
                               const std::function<void(const TrafficRecord &, std::uint64_t)> &onRecord)
{
    TrafficRecord record;
    std::uint64_t place = 0;
    std::uint64_t unread = 0;
    for (std::size_t i = 0; i < traffic.records.size(); ++i) {
        std::string_view rest = *traffic.records[i];
        while (const std::optional<RecordBody> body = takeUnchecked(rest)) {
            ++place;
            if (body->id != 0 && body->id % shares != share)
                continue;
            if (decodeBody(body->bytes, record))
                onRecord(record, place);
            else
                unread += body->bytes.size();
        }
        unread += rest.size();
        if (traffic.onProgress &&
            !traffic.onProgress(static_cast<double>(i + 1) / static_cast<double>(traffic.records.size())))
            return cancelled();
    }
    return notesOfRecording(unread);
}

} // namespace headgate
