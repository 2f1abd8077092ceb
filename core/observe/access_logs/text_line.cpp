#include "core/observe/access_logs/text_line.h"

#include "core/base/clock.h"

namespace headgate {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr LogFormat commonFormat{"the common log format"};
constexpr LogFormat combinedFormat{"the combined log format"};
constexpr LogFormat haproxyFormat{"HAProxy's HTTP log"};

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
    if (text.size() == 3 && std::ranges::all_of(text, isDigit))
        return (text[0] - '0') * 100 + (text[1] - '0') * 10 + (text[2] - '0');
    const std::optional<std::int64_t> status = text == "-" || text == "-1" ? 0 : parseInteger(text);
    return status && *status >= 0 && *status <= 999 ? std::optional(int(*status)) : std::nullopt;
}

/// Collectors put a time, a file or a pod's name where Apache puts the host.
bool couldBeHost(std::string_view word)
{
    return !isPlaceholder(word) && word.find_first_of(" /") == npos && !word.ends_with(':') &&
           !parseIsoTime(word);
}

/// An upstream's address has a port, and the hops of X-Forwarded-For have none.
std::optional<IpAddress> lastHopWithoutPort(std::string_view value)
{
    return IpAddress::parse(trimmed(value.substr(value.rfind(',') + 1)));
}

/// Reads `[HOST] CLIENT IDENT USER`. A syslog prefix or forwarded addresses may come first, and a user name
/// may have spaces, so the client is the first address before a `-`, or else the third word from the end.
bool setClient(LogEntry &entry, std::string_view words, LogTraits &traits)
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
    if (before.empty())
        return true;
    const bool isEnclosed = before.size() > 1 && ((before.front() == '"' && before.back() == '"') ||
                                                  (before.front() == '(' && before.back() == ')'));
    const std::string_view inner = isEnclosed ? before.substr(1, before.size() - 2) : before;
    if (before.ends_with(',')) {
        addHeader(entry, "X-Forwarded-For", before.substr(0, before.size() - 1));
    } else if (lastHopWithoutPort(inner)) {
        addHeader(entry, "X-Forwarded-For", inner);
        traits.add(LogTrait::GuessedForwarded);
    } else if (couldBeHost(inner)) {
        entry.host = inner;
    }
    return true;
}

} // namespace

LineOutcome TextLineParser::parse(std::string_view line, LogEntry &entry)
{
    const std::size_t open = findTime(line);
    const std::size_t close = line.find(']', open);
    if (close == npos || open == 0)
        return {unknownFormat};
    const std::optional<LogTime> &time = timeOf(line.substr(open + 1, close - open - 1));
    if (!time)
        return {badTime};
    entry.time = time->time;
    m_unescaper.startLine(line);
    m_hasBackslash = line.find('\\') != npos;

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
    LineOutcome outcome;
    if (!setClient(entry, before, outcome.traits))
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

    outcome.traits.add(LogTrait::NoDuration);
    outcome.format = after.starts_with('"') ? &combinedFormat : &commonFormat;
    constexpr std::array<std::string_view, 2> names{"Referer", "User-Agent"};
    for (const std::string_view name : names) {
        if (!after.starts_with('"'))
            break;
        const std::optional<std::string_view> value = takeQuoted(after);
        if (!value)
            return {cutShort};
        addHeader(entry, name, *value);
    }
    for (bool isFirst = true; !after.empty(); isFirst = false) {
        const std::optional<std::string_view> value = takeFurtherField(after);
        if (!value)
            return isFirst ? LineOutcome{cutShort} : outcome;
        if (value->size() < 3)
            continue;
        // nginx's `main` has X-Forwarded-For first. Further on, an internal address may be the server's own.
        const std::optional<IpAddress> hop = lastHopWithoutPort(*value);
        if (hop && !findHeader(entry.headers, "X-Forwarded-For") &&
            (isFirst || contains(*value, ',') || (!isInternal(*hop) && *hop != entry.client))) {
            addHeader(entry, "X-Forwarded-For", *value);
            if (!isFirst)
                outcome.traits.add(LogTrait::GuessedForwarded);
        } else if (isUnusedAddress(*value, entry)) {
            outcome.traits.add(LogTrait::UnusedAddress);
        }
    }
    return outcome;
}

/// A word, a list with commas, or a quoted text, with or without `name=` before it.
std::optional<std::string_view> TextLineParser::takeFurtherField(std::string_view &text)
{
    if (const std::size_t end = text.find_first_of("= \""); end != npos && text[end] == '=')
        text.remove_prefix(end + 1);
    if (text.starts_with('"'))
        return takeQuoted(text);
    const char *const start = text.data();
    std::string_view word = takeWord(text);
    while (word.ends_with(',') && !text.empty() && isDigit(text.front()))
        word = takeWord(text);
    return std::string_view(start, word.data() + word.size());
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

    LineOutcome outcome{.format = &haproxyFormat};
    if (contains(takeUntil(after, '"'), '{'))
        outcome.traits.add(LogTrait::Captures);
    // HAProxy cuts a line at 1,024 bytes, which a long query reaches.
    constexpr std::size_t surelyLong = 512;
    const bool isCut = !contains(after, '"');
    if (isCut && after.size() < surelyLong)
        return {cutShort};
    if (isCut)
        outcome.traits.add(LogTrait::CutPath);
    if (!setRequestLine(entry, m_unescaper.withoutHexEscapes(takeUntil(after, '"'), '#'), m_spareTarget))
        return {badRequest};
    return outcome;
}

std::optional<std::string_view> TextLineParser::takeQuoted(std::string_view &text)
{
    const std::size_t end = m_hasBackslash ? findUnescaped(text, '"', 1) : text.find('"', 1);
    if (end == npos)
        return std::nullopt;
    std::string_view value = text.substr(1, end - 1);
    if (m_hasBackslash)
        value = m_unescaper.withoutBackslashes(value);
    text.remove_prefix(end + 1);
    skipSpaces(text);
    return value;
}

} // namespace headgate
