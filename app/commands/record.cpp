#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "app/commands/remote.h"
#include "core/base/text.h"
#include "core/config/storage/pending_file.h"

namespace headgate {
namespace {

ExitCode printState(const CommandLine &line, bool isRecording, std::uint64_t size)
{
    return printAs(line,
                   Node::ofMap({{"isRecording", Node::ofBoolean(isRecording)},
                                {"size", Node::ofInteger(static_cast<std::int64_t>(size))}}),
                   tableOf({{"Recording", "Bytes"}, {isRecording ? "on" : "off", concat(size)}}));
}

ExitCode showRecording(RemoteControl &gateway, const CommandLine &line)
{
    constexpr std::uint64_t pastTheEnd = std::numeric_limits<std::int64_t>::max();
    const auto part = ask<RecordingPart>(gateway.tuning(), &Tuning::readRecording, pastTheEnd);
    return part ? printState(line, part->isRecording, part->size) : failWith(part.error());
}

template <bool IsOn>
ExitCode turn(RemoteControl &gateway, const CommandLine &line)
{
    const Status turned = ask<std::monostate>(gateway.tuning(), &Tuning::setRecording, IsOn);
    return turned ? showRecording(gateway, line) : failWith(turned.error());
}

/// Of a recording that goes on, it takes what there was at the first call.
ExitCode download(RemoteControl &gateway, const CommandLine &line)
{
    PendingFile file(line.argument(1));
    std::optional<RecordingPart> first;
    std::uint64_t offset = 0;
    while (!first || offset < first->size) {
        const auto part = ask<RecordingPart>(gateway.tuning(), &Tuning::readRecording, offset);
        if (!part)
            return failWith(part.error());
        if (!first)
            first = *part;
        const QByteArray bytes = QByteArray::fromBase64(QByteArray::fromStdString(part->base64))
                                     .left(static_cast<qsizetype>(first->size - offset));
        if (part->size < first->size || bytes.isEmpty())
            return failWith(
                {offset == 0 ? "the gateway has no recording" : "a new recording began during the download"});
        if (const Status written = file.write(bytes.toStdString()); !written)
            return failWith(written.error());
        offset += bytes.size();
    }
    const Status saved = file.commit();
    return saved ? printState(line, first->isRecording, offset) : failWith(saved.error());
}

} // namespace

ExitCode runRecord(const QStringList &arguments)
{
    CommandLine line("headgatectl record", "Records a running gateway's traffic, for replay and suggest.");
    const auto verbs = std::to_array<RemoteVerb>({{"start", {}, turn<true>},
                                                  {"stop", {}, turn<false>},
                                                  {"show", {}, showRecording},
                                                  {"download", "a FILE", download}});
    return runRemoteVerb(line, arguments, verbs, "FILE", "For download: where to save the recording.");
}

} // namespace headgate
