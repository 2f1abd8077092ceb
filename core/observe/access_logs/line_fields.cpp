#include "core/observe/access_logs/line_fields.h"

namespace headgate {
namespace {

/// A count of units, each so many seconds long; or a text with its own units, as Caddy and Google write.
std::optional<Duration> parseElapsed(std::string_view text, double unit)
{
    const bool isSeconds = text.size() > 1 && text.ends_with('s') && isDigit(text[text.size() - 2]);
    const std::optional<double> count = parseNumber(text.substr(0, text.size() - (isSeconds ? 1 : 0)));
    if (!count)
        return text.empty() ? std::nullopt : parseDuration(text);
    const std::chrono::duration<double> elapsed(*count * (isSeconds ? 1 : unit));
    if (elapsed < 0s || elapsed > longestDuration || (unit == 0 && !isSeconds))
        return std::nullopt;
    return std::chrono::round<Duration>(elapsed);
}

bool mayBeAddress(std::string_view value)
{
    return value.size() >= 7 && (isDigit(value[0]) || value[0] == '[');
}

} // namespace

void LineFields::start(LogEntry &entry, const LogFormat &format)
{
    m_entry = &entry;
    m_format = &format;
    m_values = {};
    m_otherValues.clear();
    m_usedTexts = 0;
}

std::string &LineFields::spareText()
{
    return m_usedTexts++ < m_spareTexts.size() ? m_spareTexts[m_usedTexts - 1] : m_spareTexts.emplace_back();
}

void LineFields::noteFormat(const LogFormat &format)
{
    if (m_format == &nginxJsonFormat || m_format == &caddyFormat || format.isHeadgate)
        m_format = &format;
}

void LineFields::take(const FieldMeaning &meaning, std::string_view name, std::string_view value)
{
    if (isPlaceholder(value))
        return;
    if (const auto role = std::size_t(meaning.role); role < roles) {
        if (m_values[role].empty() || meaning.rank < m_ranks[role]) {
            std::swap(m_values[role], value);
            m_ranks[role] = meaning.rank;
        }
        if (meaning.role == FieldRole::Client && !value.empty())
            m_otherValues.push_back(value);
        return;
    }
    name = name.substr(meaning.nameStart, name.size() - meaning.nameStart - meaning.nameSuffix);
    if (meaning.role == FieldRole::Cookie) {
        addHeader(*m_entry, "Cookie", spareText().assign(name).append(1, '=').append(value));
    } else if (meaning.role == FieldRole::Header && contains(name, '_')) {
        std::string &dashed = spareText().assign(name);
        std::ranges::replace(dashed, '_', '-');
        addHeader(*m_entry, dashed, value);
    } else if (meaning.role == FieldRole::Header) {
        addHeader(*m_entry, name, value);
    } else if (meaning.role == FieldRole::Unknown && mayBeAddress(value)) {
        m_otherValues.push_back(value);
    }
}

void LineFields::addMissingHeader(std::string_view name, std::string_view value)
{
    if (!value.empty() && !findHeader(m_entry->headers, name))
        addHeader(*m_entry, name, value);
}

bool LineFields::setTarget()
{
    using enum FieldRole;
    const LineFields &fields = *this;
    m_entry->host = fields[Host].empty() ? findHeader(m_entry->headers, "Host").value_or("") : fields[Host];
    std::string_view target = fields[Target];
    if (target.empty()) {
        target = fields[Path];
        if (!target.empty() && !fields[Query].empty() && !contains(target, '?'))
            target = spareText().assign(target).append(1, '?').append(fields[Query]);
    }
    // nginx's `uri` is the path after rewrites, so the request line comes first.
    std::string &spare = spareText();
    return setRequestLine(*m_entry, fields[RequestLine], spare) ||
           setRequest(*m_entry, fields[Method], target.empty() ? fields[RequestLine] : target, spare);
}

bool LineFields::setClient()
{
    using enum FieldRole;
    const LineFields &fields = *this;
    std::string_view forwarded = fields[Forwarded];
    for (const std::string_view name :
         {"X-Forwarded-For", "CF-Connecting-IP", "True-Client-IP", "X-Real-IP"}) {
        if (forwarded.empty())
            forwarded = findHeader(m_entry->headers, name).value_or("");
    }
    const std::string_view endpoint = fields[ClientAndPort];
    const std::string_view peer = endpoint.empty() ? fields[Client] : endpoint.substr(0, endpoint.rfind(':'));
    const std::optional<IpAddress> client = peer.empty() ? lastHop(forwarded) : parseLogAddress(peer);
    if (!client)
        return false;
    m_entry->client = *client;
    // Traefik's ClientHost is X-Forwarded-For if the request had that, and else the peer.
    if (!forwarded.empty() && (peer.empty() || parseLogAddress(forwarded) != client))
        addMissingHeader("X-Forwarded-For", forwarded);
    return true;
}

std::optional<Duration> LineFields::statedDuration() const
{
    using enum FieldRole;
    const LineFields &fields = *this;
    if (!fields[Seconds].empty())
        return parseElapsed(fields[Seconds], 1);
    if (!fields[Milliseconds].empty())
        return parseElapsed(fields[Milliseconds], 1e-3);
    if (!fields[TimeTaken].empty())
        return parseElapsed(fields[TimeTaken], contains(fields[TimeTaken], '.') ? 1 : 1e-3);
    return parseElapsed(fields[Elapsed], m_format->durationUnit);
}

LineOutcome LineFields::setTime()
{
    using enum FieldRole;
    const LineFields &fields = *this;
    LogEntry &entry = *m_entry;
    std::string_view end = fields[End];
    if (!fields[Date].empty() && end.size() > 2 && end[2] == ':') // W3C logs are in UTC.
        end = spareText().assign(fields[Date]).append(1, 'T').append(end).append(1, 'Z');
    std::optional<LogTime> time = parseLogTime(fields[Start]);
    const bool isEnd = !time;
    if (isEnd)
        time = parseLogTime(end.empty() ? fields[Date] : end);
    if (!time)
        return {badTime};
    LineOutcome outcome{.traits = time->traits, .format = m_format};
    entry.time = time->time;
    entry.duration = statedDuration();
    if (const std::optional<LogTime> ended = isEnd || entry.duration ? std::nullopt : parseLogTime(end);
        ended && ended->time >= entry.time && ended->time - entry.time <= longestDuration)
        entry.duration = ended->time - entry.time;
    if (isEnd && !entry.duration)
        outcome.traits.add(LogTrait::NoDuration);
    else if (isEnd && time->traits.has(LogTrait::WholeSeconds))
        entry.time -= std::chrono::round<std::chrono::seconds>(*entry.duration);
    else if (isEnd)
        entry.time -= *entry.duration;
    // While it was in a queue, it held no slot.
    if (const std::optional<Duration> queued = parseElapsed(fields[Queued], 1e-3);
        queued && entry.duration >= queued)
        *entry.duration -= *queued;
    return outcome;
}

LineOutcome LineFields::finish()
{
    using enum FieldRole;
    const LineFields &fields = *this;
    LogEntry &entry = *m_entry;
    if (!setTarget())
        return {badRequest};
    if (m_format->hasPathTemplates && contains(entry.target, '{'))
        return {"the line has a template in place of the path; log $context.path as path"};
    // Caddy names a failed request in its error log too, and both often go to one stream.
    if (fields[Logger].starts_with("http.") && !fields[Logger].starts_with("http.log.access"))
        return {"the line is from another log of Caddy than its access log"};
    addMissingHeader("Referer", fields[Referer]);
    addMissingHeader("User-Agent", fields[UserAgent]);
    if (!setClient())
        return {badClient};
    const double status = parseNumber(fields[StatusCode]).value_or(0);
    entry.status = status >= 0 && status <= 999 ? int(status) : 0;
    if (m_format->logsSocketAsZero && entry.status == 0 && entry.method == "GET")
        entry.status = 101;
    const std::optional<std::string_view> upgrade = findHeader(entry.headers, "Upgrade");
    entry.websocket = upgrade ? listHas(*upgrade, "websocket") : entry.status == 101;

    LineOutcome outcome = setTime();
    if (m_format->isHeadgate) {
        entry.tenant = fields[Tenant];
        entry.tier = fields[Tier];
        outcome.traits.add(LogTrait::NoQuery);
    } else if (std::ranges::any_of(m_otherValues, [&entry](std::string_view value) {
                   return isUnusedAddress(value, entry);
               })) {
        outcome.traits.add(LogTrait::UnusedAddress);
    }
    return outcome;
}

} // namespace headgate
