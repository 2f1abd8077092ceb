// Splits a file into lines of UTF-8, whatever its line ends and byte order mark, in a buffer of fixed size.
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
    bool refill();

    std::unique_ptr<LogFile> m_file;
    std::vector<char> m_buffer;
    std::string_view m_unread;                            ///< Of `m_buffer`.
    std::optional<QStringConverter::Encoding> m_encoding; ///< Known from the first bytes on.
    // For all but UTF-8. They keep a character that two chunks share.
    QStringDecoder m_decoder;
    QStringEncoder m_encoder{QStringConverter::Utf8};
    char m_lineEnd = '\n';
    std::uint64_t m_number = 0;
};

} // namespace headgate
