#include "core/observe/telemetry/event_filter.h"

#include "core/config/document/record.h"

namespace headgate {
namespace {

/// `who` is the client, the tenant or the key.
const std::vector<std::string> fieldNames{"client", "tenant", "key",  "code",   "kind", "tier",
                                          "policy", "route",  "path", "method", "who"};
constexpr std::size_t who = 10;
constexpr std::size_t fieldsOfWho = 3;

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
        Term term{.isNegated = text.starts_with('-')};
        text.remove_prefix(term.isNegated ? 1 : 0);
        const std::string name =
            lowerCased(text.substr(0, std::find_if_not(text.begin(), text.end(), isLetter) - text.begin()));
        if (!name.empty() && text.substr(name.size()).starts_with(':')) {
            const auto known = std::find(fieldNames.begin(), fieldNames.end(), name);
            if (known == fieldNames.end())
                return Error{concat("events have no field ", inQuotes(name), didYouMean(name, fieldNames))};
            term.field = known - fieldNames.begin();
            text.remove_prefix(name.size() + 1);
        }
        const bool isQuoted = text.starts_with('"');
        term.value = takeWord(text);
        term.isPrefix = !isQuoted && term.value.ends_with('*');
        term.value.resize(term.value.size() - (term.isPrefix ? 1 : 0));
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

bool EventFilter::matches(const Event &event) const
{
    if (m_terms.empty())
        return true;
    const std::string code = concat(event.code);
    const std::array<std::string_view, 12> values{
        event.client, event.tenant, event.key,   code,       nameOfValue(event.kind),
        event.tier,   event.policy, event.route, event.path, event.method,
        event.cause,  event.answer};
    return std::all_of(m_terms.begin(), m_terms.end(), [&values](const Term &term) {
        const auto fits = [&term](std::string_view value) {
            return !term.field     ? holdsIgnoringCase(value, term.value)
                   : term.isPrefix ? startsWithIgnoringCase(value, term.value)
                                   : equalsIgnoringCase(value, term.value);
        };
        const std::size_t first = !term.field || term.field == who ? 0 : *term.field;
        const std::size_t count = !term.field ? values.size() : term.field == who ? fieldsOfWho : 1;
        return std::any_of(&values[first], values.data() + first + count, fits) != term.isNegated;
    });
}

} // namespace headgate
