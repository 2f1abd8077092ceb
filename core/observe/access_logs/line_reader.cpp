#include "core/observe/access_logs/line_reader.h"

#include "core/base/text.h"

#include <rapidjson/encodings.h>
#include <rapidjson/stream.h>

#include <cstring>

namespace headgate {
namespace {

constexpr std::size_t longestLine = 256 * 1024;
constexpr std::size_t chunkBytes = 64 * 1024;
constexpr std::string_view byteOrderMark = "\xef\xbb\xbf";

/// Files that were joined have a mark in mid-file, and one that was truncated under its writer has zeros.
std::string_view withoutPadding(std::string_view text)
{
    while (text.starts_with('\0'))
        text.remove_prefix(1);
    if (text.starts_with(byteOrderMark))
        text.remove_prefix(byteOrderMark.size());
    return trimmed(text);
}

} // namespace

// A chunk of UTF-16 may grow by half as it is decoded.
LineReader::LineReader(std::unique_ptr<LogFile> file)
    : m_file(std::move(file)), m_buffer(longestLine + 2 * chunkBytes)
{
}

std::optional<LineReader::Line> LineReader::next()
{
    bool isTooLong = false;
    while (true) {
        std::size_t end = m_unread.find(m_lineEnd);
        const bool isWhole = end != std::string_view::npos;
        if (!isWhole) {
            if (m_unread.size() > longestLine) {
                m_unread.remove_prefix(std::min(m_unread.find_first_not_of('\0'), m_unread.size()));
                if (m_unread.size() > longestLine) {
                    isTooLong = true;
                    m_unread.remove_prefix(m_unread.size());
                }
            }
            if (refill())
                continue;
            if (m_unread.empty() && !isTooLong)
                return std::nullopt;
            end = m_unread.size();
        }
        const std::string_view text = withoutPadding(m_unread.substr(0, end));
        m_unread.remove_prefix(isWhole ? end + 1 : end);
        ++m_number;
        if (isTooLong || text.size() > longestLine)
            return Line{m_number, {}, "the line is longer than 256 KiB"};
        if (text.empty())
            continue;
        if (!isWhole && !m_file->trouble().empty())
            return Line{m_number, {}, "the line is cut short"};
        return Line{m_number, text};
    }
}

bool LineReader::refill()
{
    if (!m_unread.empty())
        std::memmove(m_buffer.data(), m_unread.data(), m_unread.size());
    char *const fresh = m_buffer.data() + m_unread.size();
    const std::size_t count = m_file->read({fresh, chunkBytes});
    const bool isFirst = m_encoding == Encoding::Unknown;
    if (isFirst) {
        const std::string_view start(fresh, std::min<std::size_t>(count, 4));
        const auto hasZeros = [&](int at) {
            return start.size() == 4 && start[at] == 0 && start[at + 2] == 0 && start[1 - at] != 0;
        };
        m_encoding = start.starts_with("\xff\xfe") || hasZeros(1)   ? Encoding::Utf16Little
                     : start.starts_with("\xfe\xff") || hasZeros(0) ? Encoding::Utf16Big
                                                                    : Encoding::Utf8;
    }
    const std::size_t added = m_encoding == Encoding::Utf8 ? count : decodeUtf16(fresh, count);
    m_unread = {m_buffer.data(), m_unread.size() + added};
    if (isFirst && !contains(m_unread, '\n') && contains(trimmed(m_unread), '\r'))
        m_lineEnd = '\r';
    return count > 0;
}

std::size_t LineReader::decodeUtf16(char *bytes, std::size_t size)
{
    m_wide.assign(bytes, size);
    rapidjson::InsituStringStream out(bytes);
    out.PutBegin();
    const int high = m_encoding == Encoding::Utf16Little ? 1 : 0;
    for (std::size_t i = 0; i + 1 < size; i += 2) {
        char32_t code = std::uint8_t(m_wide[i + high]) << 8 | std::uint8_t(m_wide[i + 1 - high]);
        const char32_t before = std::exchange(m_highSurrogate, (code & 0xfc00) == 0xd800 ? code : 0);
        if ((code & 0xfc00) == 0xdc00)
            code = before != 0 ? 0x10000 + ((before & 0x3ff) << 10 | (code & 0x3ff)) : 0xfffd;
        if (m_highSurrogate == 0)
            rapidjson::UTF8<>::Encode(out, code);
    }
    return out.PutEnd(bytes);
}

} // namespace headgate
