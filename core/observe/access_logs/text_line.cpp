#include "core/observe/access_logs/text_line.h"

#include "core/base/clock.h"

namespace headgate {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::string_view unknownFormat = "the line is in no known access log format";
constexpr std::string_view cutShort = "the line is cut short";

constexpr void skipSpaces(std::string_view &text)
{
    while (!text.empty() && isSpace(text.front()))
        text.remove_prefix(1);
}

constexpr std::string_view takeWord(std::string_view &text)
{
    std::size_t length = 0;
    while (length < text.size() && !isSpace(text[length]))
        ++length;
    const std::string_view word(text.data(), length);
    text.remove_prefix(length);
    skipSpaces(text);
    return word;
}

/// Where `[25/Feb/` or `[2026-02-` opens. An address, a process number or a user name may have brackets too.
std::size_t findTime(std::string_view line)
{
    std::size_t open = line.find('[');
    for (; open != npos; open = line.find('[', open + 1)) {
        const std::string_view time = line.substr(open + 1);
        if (time.size() > 19 && isDigit(time[0]) &&
            ((time[2] == '/' && time[6] == '/') || (time[4] == '-' && time[7] == '-')))
            break;
    }
    return open;
}

std::optional<int> parseStatus(std::string_view text)
{
    const std::optional<std::int64_t> status = text == "-" || text == "-1" ? 0 : parseInteger(text);
    return status && *status >= 0 && *status <= 999 ? std::optional(int(*status)) : std::nullopt;
}

/// Collectors put a time, a file or a pod's name where Apache puts the host.
bool couldBeHost(std::string_view word)
{
    return !isPlaceholder(word) && word.find_first_of(" /") == npos && !word.ends_with(':') &&
           !parseIsoTime(word);
}

/// Reads `[HOST] CLIENT IDENT USER`. A syslog prefix or forwarded addresses may come first, and a user name
/// may have spaces, so the client is the first address before a `-`, or else the third word from the end.
bool setClient(LogEntry &entry, std::string_view words)
{
    std::string_view rest = words;
    std::array<std::string_view, 3> recent{};
    std::string_view word;
    std::optional<IpAddress> client;
    while (!client && !rest.empty()) {
        word = takeWord(rest);
        recent = {recent[1], recent[2], word};
        if (rest.starts_with('-'))
            client = parseLogAddress(word);
    }
    if (!client) {
        word = recent[0];
        client = parseLogAddress(word);
    }
    if (!client)
        return false;
    entry.client = *client;
    const std::string_view before = trimmed(words.substr(0, word.data() - words.data()));
    if (before.ends_with(','))
        addHeader(entry, "X-Forwarded-For", before.substr(0, before.size() - 1));
    else if (couldBeHost(before))
        entry.host = before;
    return true;
}

} // namespace

LineOutcome TextLineParser::parse(std::string_view line, LogEntry &entry)
{
    const std::size_t open = findTime(line);
    const std::size_t close = line.find(']', open);
    if (close == npos)
        return {unknownFormat};
    const std::optional<LogTime> &time = timeOf(line.substr(open + 1, close - open - 1));
    if (!time)
        return {badTime};
    entry.time = time->time;
    m_unescaped.clear();
    if (m_unescaped.capacity() < line.size())
        m_unescaped.reserve(line.size());

    const std::string_view before = trimmed(line.substr(0, open));
    const std::string_view after = trimmed(line.substr(close + 1));
    LineOutcome outcome =
        after.starts_with('"') ? parseCommon(before, after, entry) : parseHaproxy(before, after, entry);
    outcome.traits.add(time->traits);
    entry.websocket = entry.status == 101;
    return outcome;
}

const std::optional<LogTime> &TextLineParser::timeOf(std::string_view text)
{
    KnownTime &known = m_knownTimes[TextHash()(text) % m_knownTimes.size()];
    if (known.text != text) {
        known.text = text;
        known.time = parseLogTime(text);
    }
    return known.time;
}

LineOutcome TextLineParser::parseCommon(std::string_view before, std::string_view after, LogEntry &entry)
{
    if (!setClient(entry, before))
        return {badClient};
    const std::optional<std::string_view> request = takeQuoted(after);
    if (!request || after.empty())
        return {cutShort};
    if (!setRequestLine(entry, *request, m_spareTarget))
        return {badRequest};
    const std::optional<int> status = parseStatus(takeWord(after));
    if (!status)
        return {"the status is not a number from 0 to 999"};
    entry.status = *status;
    if (takeWord(after).empty())
        return {cutShort};

    LineOutcome outcome;
    outcome.traits.add(LogTrait::NoDuration);
    outcome.traits.add(after.starts_with('"') ? LogTrait::Combined : LogTrait::Common);
    constexpr std::array<std::string_view, 3> names{"Referer", "User-Agent", "X-Forwarded-For"};
    for (std::size_t i = 0; i < names.size() && after.starts_with('"'); ++i) {
        const std::optional<std::string_view> value = takeQuoted(after);
        if (!value)
            return {cutShort};
        // Formats of an operator's own put other things after the user agent.
        if (i < 2 || lastHop(*value))
            addHeader(entry, names[i], *value);
    }
    return outcome;
}

// CLIENT:PORT [TIME] FRONTEND BACKEND/SERVER TIMERS STATUS ... {CAPTURES} "REQUEST"
LineOutcome TextLineParser::parseHaproxy(std::string_view before, std::string_view after, LogEntry &entry)
{
    takeWord(after);
    takeWord(after);
    const std::string_view timers = takeWord(after);
    const std::optional<int> status = parseStatus(takeWord(after));
    if (std::count(timers.begin(), timers.end(), '/') != 4 || !status)
        return {unknownFormat};
    entry.status = *status;
    // A total with `+` was logged before the request's end.
    const std::optional<std::int64_t> total = parseInteger(timers.substr(timers.rfind('/') + 1));
    if (total && !contains(timers, '+') && *total >= 0 && *total <= longestDuration / 1ms)
        entry.duration = *total * 1ms;

    const std::string_view endpoint = before.substr(before.rfind(' ') + 1);
    const std::optional<IpAddress> client = parseLogAddress(endpoint.substr(0, endpoint.rfind(':')));
    if (!client)
        return {badClient};
    entry.client = *client;

    LineOutcome outcome;
    outcome.traits.add(LogTrait::Haproxy);
    if (contains(takeUntil(after, '"'), '{'))
        outcome.traits.add(LogTrait::Captures);
    if (!contains(after, '"'))
        return {cutShort};
    if (!setRequestLine(entry, withoutHashEscapes(takeUntil(after, '"')), m_spareTarget))
        return {badRequest};
    return outcome;
}

/// nginx escapes with `\xHH`; Apache also with `\"`, `\\` and C's letters.
std::optional<std::string_view> TextLineParser::takeQuoted(std::string_view &text)
{
    std::size_t end = text.find('"', 1);
    if (end == npos)
        return std::nullopt;
    std::string_view value = text.substr(1, end - 1);
    if (value.find('\\') != npos) {
        const std::size_t start = m_unescaped.size();
        for (end = 1; end < text.size() && text[end] != '"'; ++end) {
            char c = text[end];
            if (c == '\\' && end + 1 < text.size()) {
                const std::size_t letter = std::string_view("\"\\bnrtv").find(text[end + 1]);
                const std::optional<char> byte = hexByte(text.substr(end + 2));
                if (letter != npos) {
                    c = "\"\\\b\n\r\t\v"[letter];
                    ++end;
                } else if (byte && text[end + 1] == 'x') {
                    c = *byte;
                    end += 3;
                }
            }
            m_unescaped += c;
        }
        if (end == text.size())
            return std::nullopt;
        value = std::string_view(m_unescaped).substr(start);
    }
    text.remove_prefix(end + 1);
    skipSpaces(text);
    return value;
}

/// HAProxy escapes with `#HH`.
std::string_view TextLineParser::withoutHashEscapes(std::string_view text)
{
    if (text.find('#') == npos)
        return text;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::optional<char> byte = text[i] == '#' ? hexByte(text.substr(i + 1)) : std::nullopt;
        m_unescaped += byte.value_or(text[i]);
        i += byte ? 2 : 0;
    }
    return m_unescaped;
}

} // namespace headgate
