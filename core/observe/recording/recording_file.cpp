#include "core/observe/recording/recording_file.h"

#include "core/base/text.h"
#include "core/config/document/format_version.h"
#include "core/config/storage/files.h"

#include <QFileInfo>

namespace headgate {
namespace {

constexpr std::string_view formatName = "Headgate recording, version ";
constexpr int version = 2;

} // namespace

Result<std::unique_ptr<RecordingWriter>> RecordingWriter::create(const std::string &path,
                                                                 std::uint64_t maxBytes)
{
    auto writer = std::make_unique<RecordingWriter>();
    const QString name = QString::fromStdString(path);
    const std::string firstLine = concat(formatName, version, '\n');
    // One that got no record, as on a full disk, must not push out the last one that did.
    if (const QFileInfo present(name); present.isFile() && present.size() <= std::ssize(firstLine)) {
        if (const Result<std::string> bytes = readFile(path); bytes && firstLine.starts_with(*bytes))
            QFile::remove(name);
    }
    if (QFileInfo(name).isFile()) {
        QFile::remove(name + ".previous");
        QFile::rename(name, name + ".previous");
    }
    writer->m_maxBytes = maxBytes;
    writer->m_file.setFileName(name);
    if (!writer->m_file.open(QIODevice::WriteOnly | QIODevice::NewOnly | QIODevice::Unbuffered,
                             QFile::ReadOwner | QFile::WriteOwner) ||
        writer->m_file.write(firstLine.c_str()) != std::ssize(firstLine))
        return writer->fault();
    return writer;
}

Error RecordingWriter::fault() const
{
    return {.message = "cannot write the recording: " + m_file.errorString().toStdString(),
            .file = m_file.fileName().toStdString()};
}

Status RecordingWriter::write(std::string_view records)
{
    constexpr std::uint64_t roomForMarker = 32;
    if (m_isFull)
        return success;
    const std::uint64_t room = m_maxBytes - std::min<std::uint64_t>(m_maxBytes, m_file.pos() + roomForMarker);
    std::string last;
    if (records.size() > room) {
        std::string_view rest = records.substr(0, room);
        for (TrafficRecord record; decodeRecord(rest, record) == Decoded::Record;) {
        }
        last = records.substr(0, room - rest.size());
        encodeRecord(last, {.kind = TrafficRecord::Kind::Full});
        records = last;
        m_isFull = true;
    }
    if (m_file.write(records.data(), std::ssize(records)) != std::ssize(records))
        return fault();
    return success;
}

bool RecordingReader::isRecording(const std::string &path)
{
    QFile file(QString::fromStdString(path));
    return QFileInfo(file).isFile() && file.open(QIODevice::ReadOnly) &&
           file.read(formatName.size()).toStdString() == formatName;
}

Result<std::unique_ptr<RecordingReader>> RecordingReader::open(const std::string &path)
{
    auto reader = std::make_unique<RecordingReader>();
    reader->m_file.setFileName(QString::fromStdString(path));
    if (!reader->m_file.open(QIODevice::ReadOnly))
        return Error{.message = "cannot read the file: " + reader->m_file.errorString().toStdString(),
                     .file = path};
    const std::string line = reader->m_file.readLine(64).toStdString();
    const std::int64_t stated =
        line.starts_with(formatName) && line.ends_with('\n')
            ? parseInteger(trimmed(std::string_view(line).substr(formatName.size()))).value_or(0)
            : 0;
    if (stated < 1 || stated > version)
        return Error{.message = stated > version ? newerFormatMessage(stated, version)
                                                 : "the first line of the recording is damaged",
                     .file = path};
    return reader;
}

const TrafficRecord *RecordingReader::next()
{
    for (Decoded result; (result = decodeRecord(m_unread, m_record)) != Decoded::Record;) {
        const QByteArray more = result == Decoded::Incomplete ? m_file.read(1 << 18) : QByteArray();
        if (more.isEmpty())
            return nullptr;
        m_unread = m_buffer = concat(m_unread, std::string_view(more.constData(), more.size()));
    }
    return &m_record;
}

std::uint64_t RecordingReader::unreadBytes() const
{
    return m_unread.size() + m_file.size() - m_file.pos();
}

double RecordingReader::progress() const
{
    return static_cast<double>(m_file.pos()) / static_cast<double>(m_file.size());
}

} // namespace headgate
