#include "core/observe/access_logs/log_fields.h"

#include "core/base/address_range.h"
#include "core/base/clock.h"

#include <charconv>

namespace headgate {
namespace {

std::optional<LogTime> parseCalendarTime(std::string_view text)
{
    const std::optional<WallTime> time = parseIsoTime(text);
    if (!time)
        return std::nullopt;
    LogTime result{*time};
    if (text.find_first_of(".,") == std::string_view::npos)
        result.traits.add(LogTrait::WholeSeconds);
    if (text.find_first_of("+-ZzU", std::string_view("2026-02-25").size()) == std::string_view::npos)
        result.traits.add(LogTrait::NoZone);
    return result;
}

/// Spells `25/Feb/2026:14:40:00 +0100` as RFC 3339 does, and reads that.
std::optional<LogTime> parseCommonTime(std::string_view text)
{
    constexpr std::string_view months = "janfebmaraprmayjunjulaugsepoctnovdec";
    constexpr std::size_t dateLength = std::string_view("25/Feb/2026:").size();
    std::array<char, 48> iso{};
    if (text.size() <= dateLength || text.size() > iso.size() || text[6] != '/')
        return std::nullopt;
    const std::array name{toLower(text[3]), toLower(text[4]), toLower(text[5])};
    const std::size_t place = months.find({name.data(), name.size()});
    if (place == std::string_view::npos || place % 3 != 0)
        return std::nullopt;
    const std::size_t month = place / 3 + 1;
    iso = {text[7], text[8], text[9], text[10], '-', char('0' + month / 10), char('0' + month % 10),
           '-',     text[0], text[1], 'T'};
    text.copy(&iso[dateLength - 1], std::string_view::npos, dateLength);
    return parseCalendarTime({iso.data(), text.size() - 1});
}

/// The unit is the one that gives a date between 1973 and 5138.
std::optional<LogTime> parseEpochTime(std::string_view text)
{
    std::optional<double> count = parseNumber(text);
    if (!count || *count < 1e8 || *count >= 1e20)
        return std::nullopt;
    LogTime result;
    if (*count < 1e11 && !contains(text, '.'))
        result.traits.add(LogTrait::WholeSeconds);
    while (*count >= 1e11)
        *count /= 1000;
    result.time = WallTime(std::chrono::round<Duration>(std::chrono::duration<double>(*count)));
    return result;
}

} // namespace

std::optional<LogTime> parseLogTime(std::string_view text)
{
    if (text.size() < 9)
        return std::nullopt;
    if (text[2] == '/')
        return parseCommonTime(text);
    return text[4] == '-' || text[4] == '/' ? parseCalendarTime(text) : parseEpochTime(text);
}

std::optional<IpAddress> parseLogAddress(std::string_view text)
{
    if (text.starts_with('['))
        return IpAddress::parse(text.substr(1, text.find(']') - 1));
    const std::size_t colon = text.find(':');
    return IpAddress::parse(
        colon != std::string_view::npos && colon == text.rfind(':') ? text.substr(0, colon) : text);
}

std::optional<IpAddress> lastHop(std::string_view hops)
{
    return parseLogAddress(trimmed(hops.substr(hops.rfind(',') + 1)));
}

bool isInternal(const IpAddress &address)
{
    static const auto ranges = [] {
        std::vector<AddressRange> all;
        for (const char *range :
             {"10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "127.0.0.0/8", "100.64.0.0/10",
              "169.254.0.0/16", "0.0.0.0/8", "::/127", "fc00::/7", "fe80::/10"})
            all.push_back(*AddressRange::parse(range));
        return all;
    }();
    return anyCovers(ranges, address);
}

bool isUnusedAddress(std::string_view value, const LogEntry &entry)
{
    const std::optional<IpAddress> address = lastHop(value);
    if (!address || *address == entry.client || isInternal(*address))
        return false;
    for (std::string_view hops = findHeader(entry.headers, "X-Forwarded-For").value_or(""); !hops.empty();) {
        if (parseLogAddress(trimmed(takeUntil(hops, ','))) == address)
            return false;
    }
    return true;
}

bool setRequest(LogEntry &entry, std::string_view method, std::string_view target, std::string &spare)
{
    if (method == "-" || !isHttpToken(method))
        return false;
    if (!target.starts_with('/') && target != "*") {
        if (!startsWithIgnoringCase(target, "http://") && !startsWithIgnoringCase(target, "https://"))
            return false;
        target.remove_prefix(target.find('/') + 2);
        const std::string_view authority = target.substr(0, target.find_first_of("/?"));
        entry.host = authority.substr(authority.rfind('@') + 1);
        target.remove_prefix(authority.size());
        if (!target.starts_with('/'))
            target = spare.assign(1, '/').append(target);
    }
    entry.method = method;
    entry.target = target;
    return true;
}

bool setRequestLine(LogEntry &entry, std::string_view line, std::string &spare)
{
    const std::string_view method = takeUntil(line, ' ');
    if (const std::size_t space = line.rfind(' ');
        space != std::string_view::npos && line.substr(space).starts_with(" HTTP/"))
        line = line.substr(0, space);
    return setRequest(entry, method, trimmed(line), spare);
}

std::optional<char> hexByte(std::string_view text)
{
    std::uint8_t byte = 0;
    if (text.size() < 2 || std::from_chars(text.data(), text.data() + 2, byte, 16).ptr != text.data() + 2)
        return std::nullopt;
    return char(byte);
}

std::size_t findUnescaped(std::string_view text, char wanted, std::size_t start)
{
    std::size_t at = text.find(wanted, start);
    for (; at != std::string_view::npos; at = text.find(wanted, at + 1)) {
        std::size_t backslashes = 0;
        while (at - backslashes > start && text[at - backslashes - 1] == '\\')
            ++backslashes;
        if (backslashes % 2 == 0)
            break;
    }
    return at;
}

void Unescaper::startLine(std::string_view line)
{
    m_text.clear();
    if (m_text.capacity() < line.size())
        m_text.reserve(line.size());
}

std::string_view Unescaper::withoutBackslashes(std::string_view value)
{
    if (value.find('\\') == std::string_view::npos)
        return value;
    const std::size_t start = m_text.size();
    for (std::size_t i = 0; i < value.size(); ++i) {
        char c = value[i];
        if (c == '\\' && i + 1 < value.size()) {
            const std::size_t letter = std::string_view("\"\\/bnrtv").find(value[i + 1]);
            const std::optional<char> byte = hexByte(value.substr(i + 2));
            if (letter != std::string_view::npos) {
                c = "\"\\/\b\n\r\t\v"[letter];
                ++i;
            } else if (byte && value[i + 1] == 'x') {
                c = *byte;
                i += 3;
            }
        }
        m_text += c;
    }
    return std::string_view(m_text).substr(start);
}

std::string_view Unescaper::withoutPluses(std::string_view value)
{
    const std::size_t start = m_text.size();
    std::ranges::replace_copy(value, std::back_inserter(m_text), '+', ' ');
    return std::string_view(m_text).substr(start);
}

std::string_view Unescaper::withoutHexEscapes(std::string_view value, char mark)
{
    if (value.find(mark) == std::string_view::npos)
        return value;
    const std::size_t start = m_text.size();
    for (std::size_t i = 0; i < value.size(); ++i) {
        const std::optional<char> byte = value[i] == mark ? hexByte(value.substr(i + 1)) : std::nullopt;
        m_text += byte.value_or(value[i]);
        i += byte ? 2 : 0;
    }
    return std::string_view(m_text).substr(start);
}

} // namespace headgate
