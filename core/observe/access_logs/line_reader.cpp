#include "core/observe/access_logs/line_reader.h"

#include "core/base/encoding.h"
#include "core/base/text.h"

#include <QString>

#include <cstring>

namespace headgate {
namespace {

constexpr std::size_t longestLine = 256 * 1024;
constexpr std::size_t chunkBytes = 64 * 1024;

/// Files that were joined have a mark in mid-file, and one that was truncated under its writer has zeros.
std::string_view withoutPadding(std::string_view text)
{
    while (text.starts_with('\0'))
        text.remove_prefix(1);
    if (text.starts_with(byteOrderMark))
        text.remove_prefix(byteOrderMark.size());
    return trimmed(text);
}

bool startsAsJsonArray(std::string_view text)
{
    text = withoutPadding(text);
    return text.starts_with('[') &&
           (trimmed(text.substr(1)).starts_with('{') || trimmed(text.substr(1)) == "]");
}

} // namespace

// A chunk of UTF-16 may grow by half as it is decoded.
LineReader::LineReader(std::unique_ptr<LogFile> file)
    : m_file(std::move(file)), m_buffer(longestLine + 2 * chunkBytes)
{
}

std::optional<LineReader::Line> LineReader::next()
{
    if (!m_encoding)
        refill();
    if (m_isInArray && reachesNextObject())
        return nextObject();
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
        if (text == "{" && !isTooLong) {
            consume(m_unread.find('{'));
            return nextObject();
        }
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

bool LineReader::reachesNextObject()
{
    do
        consume(m_unread.find_first_not_of("[], \t\r\n\xef\xbb\xbf"));
    while (m_unread.empty() && refill());
    m_isInArray = m_unread.starts_with('{');
    return m_isInArray;
}

LineReader::Line LineReader::nextObject()
{
    const std::uint64_t number = m_number + 1;
    bool isTooLong = false;
    ObjectScan scan;
    while (!reachesEndOfObject(scan)) {
        if (scan.scanned > longestLine) {
            isTooLong = true;
            consume(std::exchange(scan.scanned, 0));
        }
        if (!refill()) {
            consume(m_unread.size());
            return Line{number, {}, "the file ends inside this object"};
        }
    }
    const std::string_view text = consume(scan.scanned);
    return isTooLong || text.size() > longestLine ? Line{number, {}, "the object is longer than 256 KiB"}
                                                  : Line{number, text};
}

bool LineReader::reachesEndOfObject(ObjectScan &scan) const
{
    while (scan.scanned < m_unread.size()) {
        const char c = m_unread[scan.scanned++];
        if (std::exchange(scan.isEscaped, false))
            continue;
        if (c == '"')
            scan.isInString = !scan.isInString;
        else if (scan.isInString)
            scan.isEscaped = c == '\\';
        else if (c == '{')
            ++scan.depth;
        else if (c == '}' && --scan.depth == 0)
            return true;
    }
    return false;
}

std::string_view LineReader::consume(std::size_t size)
{
    const std::string_view taken = m_unread.substr(0, size);
    m_number += std::ranges::count(taken, m_lineEnd);
    m_unread.remove_prefix(taken.size());
    return taken;
}

bool LineReader::refill()
{
    if (!m_unread.empty())
        std::memmove(m_buffer.data(), m_unread.data(), m_unread.size());
    char *const fresh = m_buffer.data() + m_unread.size();
    const std::size_t count = m_file->read({fresh, chunkBytes});
    const bool isFirst = !m_encoding;
    if (isFirst) {
        m_encoding = encodingOf({fresh, count});
        m_decoder = QStringDecoder(*m_encoding);
    }
    std::size_t added = count;
    if (m_encoding != QStringConverter::Utf8)
        added = m_encoder.appendToBuffer(fresh, QString(m_decoder(QByteArrayView(fresh, count)))) - fresh;
    m_unread = {m_buffer.data(), m_unread.size() + added};
    if (isFirst && !contains(m_unread, '\n') && contains(trimmed(m_unread), '\r'))
        m_lineEnd = '\r';
    if (isFirst)
        m_isInArray = startsAsJsonArray(m_unread);
    return count > 0;
}

} // namespace headgate
