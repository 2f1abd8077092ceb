#include "core/observe/telemetry/event_filter.h"

#include "core/config/document/record.h"

namespace headgate {
namespace {

/// Up to a space that is not in quotes. Two quotation marks inside quotes stand for one.
std::string takeWord(std::string_view &text)
{
    std::string word;
    for (bool isQuoted = false; !text.empty() && (isQuoted || !isSpace(text.front()));
         text.remove_prefix(1)) {
        if (isQuoted && text.starts_with("\"\"")) {
            text.remove_prefix(1);
            word += '"';
        } else if (text.front() == '"') {
            isQuoted = !isQuoted;
        } else {
            word += text.front();
        }
    }
    return word;
}

} // namespace

Result<EventFilter> EventFilter::parse(std::string_view text)
{
    EventFilter filter;
    while (!(text = trimmed(text)).empty()) {
        const std::string_view whole = text;
        Term term{.isNegated = text.starts_with('-')};
        text.remove_prefix(term.isNegated ? 1 : 0);
        const std::string name =
            lowerCased(text.substr(0, std::find_if_not(text.begin(), text.end(), isLetter) - text.begin()));
        if (!name.empty() && text.substr(name.size()).starts_with(':')) {
            const std::vector<std::string> &names = fieldNames();
            const auto known = std::find(names.begin(), names.end(), name);
            if (known == names.end())
                return Error{concat("events have no field ", inQuotes(name), didYouMean(name, names))};
            term.firstColumn = name == "who" ? 0 : known - names.begin();
            term.columns = name == "who" ? Key + 1 : 1;
            text.remove_prefix(name.size() + 1);
        }
        const bool isQuoted = text.starts_with('"');
        term.value = takeWord(text);
        term.isPrefix = !isQuoted && term.value.ends_with('*');
        term.value.resize(term.value.size() - (term.isPrefix ? 1 : 0));
        term.written = whole.substr(0, whole.size() - text.size());
        if (!term.value.empty() || isQuoted)
            filter.m_terms.push_back(std::move(term));
    }
    return filter;
}

std::string EventFilter::term(std::string_view field, std::string_view value)
{
    if (!value.empty() && value.find_first_of(" \"*") == std::string_view::npos)
        return concat(field, ':', value);
    std::string out = concat(field, ":\"");
    for (const char c : value)
        out.append(c == '"' ? 2 : 1, c);
    return out + '"';
}

const std::vector<std::string> &EventFilter::fieldNames()
{
    static const std::vector<std::string> names{"client", "tenant",  "key",      "code",   "kind",  "tier",
                                                "policy", "route",   "path",     "method", "actor", "node",
                                                "on",     "request", "protocol", "call",   "who"};
    return names;
}

std::vector<std::string> EventFilter::choicesOf(std::string_view field)
{
    const auto listOf = [](const auto &names) {
        return std::vector<std::string>(names.begin(), names.end());
    };
    if (field == "protocol")
        return {"http/2",   "grpc",      "websocket",   "socket.io",
                "json-rpc", "json-list", "y-websocket", "hocuspocus"};
    if (field == "kind")
        return listOf(namesOf(Event::Kind()));
    return field == "on" ? listOf(namesOf(Event::Subject())) : std::vector<std::string>();
}

bool EventFilter::Term::fits(std::string_view text) const
{
    if (columns == ColumnCount)
        return holdsIgnoringCase(text, value);
    return isPrefix ? startsWithIgnoringCase(text, value) : equalsIgnoringCase(text, value);
}

std::optional<Error> EventFilter::mistake() const
{
    for (const Term &term : m_terms) {
        if (std::ranges::count(term.written, '"') % 2 != 0)
            return Error{concat("a quotation mark is not closed in ", inQuotes(term.written))};
        if (term.columns != 1)
            continue;
        const std::string &field = fieldNames()[term.firstColumn];
        if (term.firstColumn == Code && !std::ranges::all_of(term.value, isDigit))
            return Error{concat("a code is a number, such as 429 or 40*, and not ", inQuotes(term.value))};
        // Plain HTTP/1 has no protocol.
        if (field == "protocol" && term.value.empty())
            continue;
        if (const std::vector<std::string> choices = choicesOf(field);
            !choices.empty() &&
            std::ranges::none_of(choices, [&term](const std::string &choice) { return term.fits(choice); }))
            return Error{concat(inQuotes(field), " is one of ", joined(choices, ", "))};
    }
    return std::nullopt;
}

std::string_view EventFilter::soleRequestId() const
{
    if (m_terms.size() != 1 || m_terms[0].isNegated || m_terms[0].isPrefix)
        return {};
    const Term &term = m_terms[0];
    return term.firstColumn == RequestId || (term.columns == ColumnCount && term.value.size() >= 16)
               ? std::string_view(term.value)
               : "";
}

} // namespace headgate
