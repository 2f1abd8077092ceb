// A recording on disk: a line that names the format and its version, and then records. Owned by one thread.
#pragma once

#include "core/observe/recording/traffic_record.h"

#include <QFile>

namespace headgate {

class RecordingWriter {
public:
    /// A file that is already there is renamed to end in `.previous`.
    static Result<std::unique_ptr<RecordingWriter>> create(const std::string &path, std::uint64_t maxBytes);

    /// Takes encoded records. Once the file is full, it takes no more.
    Status write(std::string_view records);
    [[nodiscard]] bool isFull() const { return m_isFull; }

private:
    [[nodiscard]] Error fault() const;

    QFile m_file;
    std::uint64_t m_maxBytes = 0;
    bool m_isFull = false;
};

class RecordingReader {
public:
    [[nodiscard]] static bool isRecording(const std::string &path);
    static Result<std::unique_ptr<RecordingReader>> open(const std::string &path);

    /// Valid until the next call. Null after the last whole record.
    [[nodiscard]] const TrafficRecord *next();
    /// After the end: how much of the file was cut off or damaged.
    [[nodiscard]] std::uint64_t unreadBytes() const;
    [[nodiscard]] double progress() const;

private:
    QFile m_file;
    std::string m_buffer;
    std::string_view m_unread;
    TrafficRecord m_record;
};

} // namespace headgate
