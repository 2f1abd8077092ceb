#include "core/observe/access_logs/log_layout.h"

#include <QRegularExpression>

namespace headgate {
namespace {

constexpr LogFormat w3cFormat{"the W3C extended log format"};

/// Joins the quoted parts of `log_format NAME 'a' 'b';`, or of `'a' 'b'`. Any other text is the format
/// itself.
std::string formatIn(std::string_view text)
{
    text = trimmed(text);
    if (!text.starts_with("log_format") && !text.starts_with('\''))
        return std::string(text);
    std::string format;
    for (std::size_t open = 0; (open = text.find_first_of("'\"#")) != std::string_view::npos;) {
        if (text[open] == '#') {
            text.remove_prefix(std::min(text.find('\n', open), text.size()));
            continue;
        }
        const std::size_t close = std::min(findUnescaped(text, text[open], open + 1), text.size());
        format += text.substr(open + 1, close - open - 1);
        text.remove_prefix(std::min(close + 1, text.size()));
    }
    return format;
}

std::string_view takeVariable(std::string_view &text)
{
    const bool isBraced = text.starts_with("${");
    text.remove_prefix(isBraced ? 2 : 1);
    const auto *const end =
        std::ranges::find_if_not(text, [](char c) { return isLetter(c) || isDigit(c) || c == '_'; });
    const std::string_view name(text.begin(), end);
    text.remove_prefix(name.size());
    text.remove_prefix(isBraced && text.starts_with('}') ? 1 : 0);
    return name;
}

} // namespace

void LogLayout::add(std::string_view name)
{
    std::string spare;
    Field &field = m_fields.emplace_back(Field{std::string(name), meaningOfField(name, spare)});
    field.spaces = name == "time_local" ? 1 : name == "request" ? 2 : 0;
    field.mayHaveSpaces =
        name == "remote_user" || (name.starts_with("http_") && field.meaning.role != FieldRole::Forwarded);
}

Result<LogLayout> LogLayout::ofLogFormat(std::string_view text, const LogFormat &format)
{
    const std::string whole =
        QString::fromStdString(formatIn(text))
            .replace(QRegularExpression(R"(\$uri\$is_args\$(args|query_string))"), "$request_uri")
            .replace("\\t", "\t")
            .replace("\\\"", "\"")
            .replace("\\'", "'")
            .trimmed()
            .toStdString();
    LogLayout layout;
    layout.m_format = &format;
    for (std::string_view rest = whole; !rest.empty();) {
        if (!rest.starts_with('$')) {
            (layout.m_fields.empty() ? layout.m_start : layout.m_fields.back().after) += rest.front();
            rest.remove_prefix(1);
            continue;
        }
        const std::string_view name = takeVariable(rest);
        if (name.empty())
            return Error{"the log format has a $ with no name after it"};
        layout.add(name);
        const std::size_t count = layout.m_fields.size();
        if (count < 2 || !layout.m_fields[count - 2].after.empty())
            continue;
        Field &before = layout.m_fields[count - 2];
        const FieldRole role = layout.m_fields.back().meaning.role;
        before.endsAtPath = role == FieldRole::Target || role == FieldRole::Path;
        if (before.endsAtPath)
            continue;
        if (before.meaning.role != FieldRole::Unknown || role != FieldRole::Unknown)
            return Error{concat("the log format has nothing between $", before.name, " and $", name,
                                ", so they cannot be told apart")};
        layout.m_fields.pop_back();
    }
    if (layout.m_fields.empty())
        return Error{
            "the log format has no variable, such as $remote_addr. In a shell, put it in single quotes."};
    return std::move(layout).checked();
}

Result<LogLayout> LogLayout::ofW3cFields(std::string_view names, char separator)
{
    LogLayout layout;
    layout.m_format = &w3cFormat;
    layout.m_isW3c = true;
    for (names = trimmed(names); !names.empty();) {
        const std::string_view name = names.substr(0, names.find_first_of(" \t"));
        names = trimmed(names.substr(name.size()));
        layout.add(name);
        layout.m_fields.back().after.assign(names.empty() ? 0 : 1, separator);
    }
    return std::move(layout).checked();
}

Result<LogLayout> LogLayout::checked() &&
{
    using enum FieldRole;
    const auto has = [this](std::initializer_list<FieldRole> roles) {
        return std::ranges::any_of(
            m_fields, [roles](const Field &field) { return contains(roles, field.meaning.role); });
    };
    const auto lacks = [this](std::string_view what, std::string_view inNginx, std::string_view inW3c) {
        return Error{concat(m_isW3c ? "the #Fields line" : "the log format", " has no ", what, ", such as ",
                            m_isW3c ? inW3c : inNginx)};
    };
    if (!has({Start, End}))
        return lacks("time", "$time_local, $time_iso8601 or $msec", "date and time");
    if (!has({Client, ClientAndPort, Forwarded}))
        return lacks("client address", "$remote_addr", "c-ip");
    if (!has({RequestLine}) && !(has({Method}) && has({Target, Path})))
        return lacks("request", "$request, or $request_method and $request_uri", "cs-method and cs-uri-stem");
    return std::move(*this);
}

bool LogLayout::hasEndingOf(std::string_view line) const
{
    const std::string &ending = m_fields.back().after;
    return ending.size() > 1 && line.ends_with(ending);
}

std::size_t LogLayout::Field::lengthIn(std::string_view rest) const
{
    if (after.empty())
        return endsAtPath ? rest.find('/') : rest.size();
    std::size_t at = 0;
    for (int skipped = 0; (at = findUnescaped(rest, after.front(), at)) != std::string_view::npos; ++at) {
        const bool fits = rest.substr(at).starts_with(after);
        if (after.front() != ' ' || mayHaveSpaces) {
            if (fits)
                break;
            continue;
        }
        // Lists of hops and of upstreams have `, ` or ` : ` between their items.
        const bool isInList = (at > 0 && rest[at - 1] == ',') ||
                              (!after.starts_with(" :") &&
                               (rest.substr(at).starts_with(" : ") || rest.substr(0, at).ends_with(" :")));
        if (!isInList && skipped++ >= spaces)
            return fits ? at : std::string_view::npos;
    }
    return at;
}

LineOutcome LogLayout::parse(std::string_view line, LineFields &fields, Unescaper &unescaper,
                             LogEntry &entry) const
{
    if (!line.starts_with(m_start))
        return {unknownFormat};
    unescaper.startLine(line);
    fields.start(entry, *m_format);
    line.remove_prefix(m_start.size());
    for (const Field &field : m_fields) {
        // IIS puts + for a space, but the format also allows a value in quotation marks.
        const bool isQuoted = m_isW3c && line.starts_with('"') && field.after != "\t";
        const std::size_t length = !m_isW3c ? field.lengthIn(line)
                                   : field.after.empty()
                                       ? line.size()
                                       : line.find(field.after, isQuoted ? line.find('"', 1) : 0);
        if (length == std::string_view::npos)
            return {unknownFormat};
        std::string_view value = line.substr(0, length);
        line.remove_prefix(length + field.after.size());
        if (field.meaning.role == FieldRole::ServerAddress)
            continue;
        if (isQuoted && value.size() > 1)
            value = value.substr(1, value.size() - 2);
        if (!m_isW3c)
            value = unescaper.withoutBackslashes(value);
        else if (value.find(",+") != std::string_view::npos)
            value = unescaper.withoutPluses(value);
        else if (field.meaning.role == FieldRole::Header || field.meaning.role == FieldRole::Forwarded)
            value = unescaper.withoutHexEscapes(value, '%');
        if (field.meaning.role == FieldRole::StatusCode && !isPlaceholder(value) && !parseInteger(value))
            return {unknownFormat};
        fields.take(field.meaning, field.name, value);
    }
    return fields.finish();
}

} // namespace headgate
