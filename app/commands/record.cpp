#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "app/commands/remote.h"
#include "core/base/text.h"

#include <QSaveFile>

namespace headgate {
namespace {

ExitCode printState(const CommandLine &line, bool isRecording, std::uint64_t size)
{
    return printAs(line,
                   Node::ofMap({{"isRecording", Node::ofBoolean(isRecording)},
                                {"size", Node::ofInteger(static_cast<std::int64_t>(size))}}),
                   tableOf({{"Recording", "Bytes"}, {isRecording ? "on" : "off", concat(size)}}));
}

ExitCode show(RemoteControl &gateway, const CommandLine &line)
{
    constexpr std::uint64_t pastTheEnd = std::numeric_limits<std::int64_t>::max();
    const auto part = ask<RecordingPart>(gateway, &Control::readRecording, pastTheEnd);
    return part ? printState(line, part->isRecording, part->size) : failWith(part.error());
}

template <bool IsOn>
ExitCode turn(RemoteControl &gateway, const CommandLine &line)
{
    const Status turned = ask<std::monostate>(gateway, &Control::setRecording, IsOn);
    return turned ? show(gateway, line) : failWith(turned.error());
}

/// Of a recording that goes on, it takes what there was at the first call.
ExitCode download(RemoteControl &gateway, const CommandLine &line)
{
    QSaveFile file(QString::fromStdString(line.argument(1)));
    const auto failToWrite = [&] {
        return failWith(
            {.message = "cannot write it: " + file.errorString().toStdString(), .file = line.argument(1)});
    };
    if (!file.open(QIODevice::WriteOnly))
        return failToWrite();
    std::optional<RecordingPart> first;
    std::uint64_t offset = 0;
    while (!first || offset < first->size) {
        const auto part = ask<RecordingPart>(gateway, &Control::readRecording, offset);
        if (!part)
            return failWith(part.error());
        if (!first)
            first = *part;
        if (part->size < first->size || part->base64.empty())
            return failWith(
                {offset == 0 ? "the gateway has no recording" : "a new recording began during the download"});
        const QByteArray bytes = QByteArray::fromBase64(QByteArray::fromStdString(part->base64))
                                     .left(static_cast<qsizetype>(first->size - offset));
        if (file.write(bytes) <= 0)
            return failToWrite();
        offset += bytes.size();
    }
    // Qt 6.4's commit() does not notice a flush that fails.
    return file.flush() && file.commit() ? printState(line, first->isRecording, offset) : failToWrite();
}

} // namespace

ExitCode runRecord(const QStringList &arguments)
{
    CommandLine line("headgatectl record", "Records a running gateway's traffic, for replay and suggest.");
    constexpr auto verbs = std::to_array<RemoteVerb>({{"start", false, turn<true>},
                                                      {"stop", false, turn<false>},
                                                      {"show", false, show},
                                                      {"download", true, download}});
    return runRemoteVerb(line, arguments, verbs, "For download: where to save the recording.");
}

} // namespace headgate
