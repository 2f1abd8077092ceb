// Splits a file into lines of UTF-8, whatever its line ends and byte order mark, in a buffer of fixed size.
#pragma once

#include "core/observe/access_logs/log_file.h"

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
    enum class Encoding : std::uint8_t { Unknown, Utf8, Utf16Little, Utf16Big };

    bool refill();
    std::size_t decodeUtf16(char *bytes, std::size_t size);

    std::unique_ptr<LogFile> m_file;
    std::vector<char> m_buffer;
    std::string_view m_unread; ///< Of `m_buffer`.
    std::string m_wide;
    char32_t m_highSurrogate = 0;
    Encoding m_encoding = Encoding::Unknown;
    char m_lineEnd = '\n';
    std::uint64_t m_number = 0;
};

} // namespace headgate
