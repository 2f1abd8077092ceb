#include "core/observe/access_logs/json_line.h"

#include <unordered_map>

namespace headgate {
namespace {

enum Role : std::uint8_t {
    Start,
    End,
    Client,
    Forwarded,
    Method,
    Target,
    Path,
    Query,
    RequestLine,
    Host,
    StatusCode,
    Elapsed,
    Seconds,
    Milliseconds,
    UserAgent,
    Referer,
    Tenant,
    Tier,
    Queued,
    RoleCount
};

/// For each role, its names in lower case and with `_` for `-`. An earlier name wins over a later one.
constexpr std::array<std::string_view, RoleCount> roleNames{
    "startutc startlocal start_time starttime",
    "ts msec time_iso8601 time_local timestamp time",
    "remote_ip remote_addr clientaddr downstream_remote_address downstream_remote_address_without_port "
    "downstream_direct_remote_address client_ip remote_address client_addr client ip",
    "http_x_forwarded_for x_forwarded_for forwarded_for xff clienthost",
    "method request_method requestmethod http_method",
    "request_uri requestpath x_envoy_original_path x_envoy_origin_path",
    "uri path request_path url",
    "args query_string query",
    "request request_line",
    "http_host authority requesthost host requestaddr vhost server_name",
    "status downstreamstatus response_code status_code response_status",
    "duration",
    "request_time",
    "duration_ms durationms",
    "http_user_agent user_agent useragent",
    "http_referer http_referrer referer referrer",
    "tenant",
    "tier",
    "queuems",
};

struct Meaning {
    Role role;
    int rank;
};

const Meaning *meaningOf(std::string_view name)
{
    static const auto meanings = [] {
        std::unordered_map<std::string_view, Meaning> all;
        for (std::size_t role = 0; role < roleNames.size(); ++role) {
            int rank = 0;
            for (std::string_view names = roleNames[role]; !names.empty();)
                all[takeUntil(names, ' ')] = {Role(role), rank++};
        }
        return all;
    }();
    const auto found = meanings.find(name);
    return found == meanings.end() ? nullptr : &found->second;
}

/// Gathers the fields at the top, in Caddy's `request`, and in its `request.headers`.
class Fields : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Fields> {
public:
    Fields(LogEntry &entry, std::string &name) : m_entry(entry), m_name(name) {}

    std::string_view operator[](Role role) const { return m_values[role]; }
    [[nodiscard]] LogTrait format() const { return m_format; }

    bool StartObject()
    {
        ++m_depth;
        return true;
    }

    bool EndObject(rapidjson::SizeType)
    {
        --m_depth;
        return true;
    }

    bool Key(const char *text, rapidjson::SizeType size, bool)
    {
        if (m_depth <= m_keys.size())
            m_keys[m_depth - 1] = {text, size};
        return true;
    }

    /// Numbers come here too.
    bool String(const char *text, rapidjson::SizeType size, bool)
    {
        const std::string_view value = trimmed({text, size});
        if (isPlaceholder(value))
            return true;
        if (m_depth == 1) {
            take(m_keys[0], value);
        } else if (m_depth == 2 && m_keys[0] == "request") {
            m_format = LogTrait::Caddy;
            take(m_keys[1], value);
        } else if (m_depth == 3 && m_keys[0] == "request" && m_keys[1] == "headers") {
            addHeader(m_entry, m_keys[2], value);
        }
        return true;
    }

private:
    void take(std::string_view key, std::string_view value)
    {
        m_name = key.substr(key.starts_with('@') || key.starts_with(':') ? 1 : 0);
        for (char &c : m_name)
            c = c == '-' ? '_' : toLower(c);
        const std::string_view name = m_name;
        if (key == "verdict")
            m_format = LogTrait::Headgate;
        else if (name == "requestpath")
            m_format = LogTrait::Traefik;
        else if (m_format == LogTrait::NginxJson && (name == "start_time" || name == "response_code"))
            m_format = LogTrait::Envoy;

        // Traefik capitalises a header's name, which tells it from nginx's `request_length` and the like.
        if (key.size() > 8 && key.starts_with("request_") && key[8] != toLower(key[8])) {
            addHeader(m_entry, key.substr(8), value);
        } else if (const Meaning *meaning = meaningOf(name)) {
            if (m_values[meaning->role].empty() || meaning->rank < m_ranks[meaning->role]) {
                m_values[meaning->role] = value;
                m_ranks[meaning->role] = meaning->rank;
            }
        } else if (name.starts_with("x_") || (name.starts_with("http_") && name != "http_version")) {
            key.remove_prefix(name.starts_with("x_") ? 0 : key.size() - name.size() + 5);
            char *const letters = const_cast<char *>(key.data()); // The parser's own copy of the line.
            std::replace(letters, letters + key.size(), '_', '-');
            addHeader(m_entry, key, value);
        }
    }

    LogEntry &m_entry;
    std::string &m_name;
    std::size_t m_depth = 0;
    std::array<std::string_view, 3> m_keys{};
    std::array<std::string_view, RoleCount> m_values{};
    std::array<int, RoleCount> m_ranks{};
    LogTrait m_format = LogTrait::NginxJson;
};

/// A count of units, each so many seconds long; or a text with its own units, as Caddy can write.
std::optional<Duration> parseElapsed(std::string_view text, double unit)
{
    const std::optional<double> count = parseNumber(text);
    if (!count)
        return text.empty() ? std::nullopt : parseDuration(text);
    const std::chrono::duration<double> elapsed(*count * unit);
    if (elapsed < 0s || elapsed > longestDuration)
        return std::nullopt;
    return std::chrono::round<Duration>(elapsed);
}

std::optional<Duration> durationOf(const Fields &fields)
{
    if (!fields[Seconds].empty())
        return parseElapsed(fields[Seconds], 1);
    if (!fields[Milliseconds].empty())
        return parseElapsed(fields[Milliseconds], 1e-3);
    switch (fields.format()) {
    case LogTrait::Caddy:
        return parseElapsed(fields[Elapsed], 1);
    case LogTrait::Envoy:
        return parseElapsed(fields[Elapsed], 1e-3);
    case LogTrait::Traefik:
        return parseElapsed(fields[Elapsed], 1e-9);
    default:
        return std::nullopt;
    }
}

LineOutcome setTime(LogEntry &entry, const Fields &fields)
{
    const bool isEnd = fields[Start].empty();
    const std::optional<LogTime> time = parseLogTime(fields[isEnd ? End : Start]);
    if (!time)
        return {badTime};
    LineOutcome outcome{.traits = time->traits};
    outcome.traits.add(fields.format());
    entry.time = time->time;
    entry.duration = durationOf(fields);
    if (isEnd && !entry.duration)
        outcome.traits.add(LogTrait::NoDuration);
    else if (isEnd && time->traits.has(LogTrait::WholeSeconds))
        entry.time -= std::chrono::round<std::chrono::seconds>(*entry.duration);
    else if (isEnd)
        entry.time -= *entry.duration;
    // While it was in a queue, it held no slot.
    if (const std::optional<Duration> queued =
            fields[Queued].empty() ? std::nullopt : parseElapsed(fields[Queued], 1e-3);
        queued && entry.duration >= queued)
        *entry.duration -= *queued;
    return outcome;
}

void addMissingHeader(LogEntry &entry, std::string_view name, std::string_view value)
{
    if (!findHeader(entry.headers, name))
        addHeader(entry, name, value);
}

bool setClient(LogEntry &entry, const Fields &fields)
{
    const std::optional<IpAddress> client =
        fields[Client].empty() ? lastHop(fields[Forwarded]) : parseLogAddress(fields[Client]);
    if (!client)
        return false;
    entry.client = *client;
    // Traefik's ClientHost is X-Forwarded-For if the request had that, and else the peer.
    if (fields.format() != LogTrait::Traefik || parseLogAddress(fields[Forwarded]) != client)
        addMissingHeader(entry, "X-Forwarded-For", fields[Forwarded]);
    return true;
}

/// Without `escape=json`, nginx writes `\xHH`, which JSON does not have.
void assignAsJson(std::string &json, std::string_view line)
{
    json.clear();
    for (std::size_t at = 0; (at = line.find('\\')) != std::string_view::npos && at + 1 < line.size();) {
        const std::optional<char> byte = line[at + 1] == 'x' ? hexByte(line.substr(at + 2)) : std::nullopt;
        json += line.substr(0, byte ? at : at + 2);
        if (byte && static_cast<unsigned char>(*byte) >= 0x80)
            json += *byte;
        else if (byte)
            append(json, "\\u00", line.substr(at + 2, 2));
        line.remove_prefix(at + (byte ? 4 : 2));
    }
    json += line;
}

} // namespace

LineOutcome JsonLineParser::parse(std::string_view line, LogEntry &entry)
{
    assignAsJson(m_text, line);
    Fields fields(entry, m_name);
    rapidjson::InsituStringStream stream(m_text.data());
    constexpr unsigned flags = rapidjson::kParseInsituFlag | rapidjson::kParseIterativeFlag |
                               rapidjson::kParseNumbersAsStringsFlag | rapidjson::kParseTrailingCommasFlag;
    if (m_reader.Parse<flags>(stream, fields).IsError() || stream.Tell() != m_text.size())
        return {"the line is not well-formed JSON"};

    entry.host = fields[Host];
    const bool isOwn = fields.format() == LogTrait::Headgate;
    entry.tenant = isOwn ? fields[Tenant] : "";
    entry.tier = isOwn ? fields[Tier] : "";
    std::string_view target = fields[Target];
    if (target.empty()) {
        target = fields[Path];
        if (!target.empty() && !fields[Query].empty() && !contains(target, '?'))
            target = m_joinedTarget.assign(target).append(1, '?').append(fields[Query]);
    }
    // nginx's `uri` is the path after rewrites, so the request line comes first.
    if (!setRequestLine(entry, fields[RequestLine], m_spareTarget) &&
        !setRequest(entry, fields[Method], target.empty() ? fields[RequestLine] : target, m_spareTarget))
        return {badRequest};

    addMissingHeader(entry, "Referer", fields[Referer]);
    addMissingHeader(entry, "User-Agent", fields[UserAgent]);
    if (!setClient(entry, fields))
        return {badClient};
    const double status = parseNumber(fields[StatusCode]).value_or(0);
    entry.status = status >= 0 && status <= 999 ? int(status) : 0;
    const std::optional<std::string_view> upgrade = findHeader(entry.headers, "Upgrade");
    entry.websocket = upgrade ? listHas(*upgrade, "websocket") : entry.status == 101;
    return setTime(entry, fields);
}

} // namespace headgate
