// Splits a file into lines of UTF-8, whatever its line ends and byte order mark, in a buffer of fixed size.
// JSON that is one array, or is spread over lines, is split into its objects.
#pragma once

#include "core/observe/access_logs/log_file.h"

#include <QStringConverter>

namespace headgate {

class LineReader {
public:
    struct Line {
        std::uint64_t number = 0;
        std::string_view text;  ///< Trimmed. It lasts until the next call.
        std::string_view fault; ///< Why there is no text.
    };

    explicit LineReader(std::unique_ptr<LogFile> file);

    /// The next line that is not blank.
    [[nodiscard]] std::optional<Line> next();
    [[nodiscard]] const LogFile &file() const { return *m_file; }

private:
    /// How far the search for the end of a JSON object has come.
    struct ObjectScan {
        std::size_t scanned = 0;
        int depth = 0;
        bool isInString = false;
        bool isEscaped = false;
    };

    /// False once the array has ended.
    bool reachesNextObject();
    Line nextObject();
    [[nodiscard]] bool reachesEndOfObject(ObjectScan &scan) const;
    std::string_view consume(std::size_t size);
    bool refill();

    std::unique_ptr<LogFile> m_file;
    std::vector<char> m_buffer;
    std::string_view m_unread;                            ///< Of `m_buffer`.
    std::optional<QStringConverter::Encoding> m_encoding; ///< Known from the first bytes on.
    // For all but UTF-8. They keep a character that two chunks share.
    QStringDecoder m_decoder;
    QStringEncoder m_encoder{QStringConverter::Utf8};
    char m_lineEnd = '\n';
    bool m_isInArray = false;
    std::uint64_t m_number = 0;
};

} // namespace headgate
