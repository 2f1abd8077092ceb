#include "core/engine/form_search.h"

#include "core/base/text.h"

namespace headgate {
namespace {

/// What follows the path in a name, as in `a[]` or `a[0]`, picks an item of its value.
bool isNamed(std::string_view name, std::string_view path)
{
    constexpr std::string_view separators = ".[] ";
    while (!path.empty()) {
        const std::string_view step = takeUntil(path, '.');
        const bool isAnyItem = name.starts_with("[]") || name.starts_with("][]");
        if (step == "*" && isAnyItem) {
            name.remove_prefix(name.find("[]") + 1);
            continue;
        }
        name.remove_prefix(std::min(name.find_first_not_of(separators), name.size()));
        const std::string_view word = name.substr(0, name.find_first_of(separators));
        if (word.empty() || (step != "*" && !equalsIgnoringCase(word, step)))
            return false;
        name.remove_prefix(word.size());
    }
    return name.find_first_not_of("[]0123456789") == std::string_view::npos;
}

void add(JsonFindings &found, std::string value)
{
    found.parts = std::max<std::size_t>(found.parts, 1);
    found.hasMoreHits = found.hits.size() >= JsonFindings::mostHits;
    if (!found.hasMoreHits)
        found.hits.push_back({0, std::move(value)});
}

/// Whether a line of a part's head has a `name` parameter that is `path`.
bool namesField(std::string_view line, std::string_view path)
{
    while (!line.empty()) {
        std::string_view value = takeUntil(line, ';');
        const std::string_view parameter = trimmed(takeUntil(value, '='));
        if (equalsIgnoringCase(parameter, "name*")) // RFC 8187: a charset and a language come first.
            value.remove_prefix(value.rfind('\'') + 1);
        else if (!equalsIgnoringCase(parameter, "name"))
            continue;
        std::string name;
        appendPercentDecoded(name, trimmed(value));
        std::erase_if(name, [](char c) { return c == '"' || c == '\'' || c == '\\'; });
        if (isNamed(name, path))
            return true;
    }
    return false;
}

} // namespace

std::string formDecoded(std::string_view text)
{
    std::string spaced(text);
    std::replace(spaced.begin(), spaced.end(), '+', ' ');
    std::string decoded;
    appendPercentDecoded(decoded, spaced);
    return decoded;
}

void searchUrlEncoded(std::string_view pairs, std::string_view path, JsonFindings &found)
{
    while (!pairs.empty()) {
        // Older frameworks also split at a semicolon.
        std::string_view pair = pairs.substr(0, pairs.find_first_of("&;"));
        pairs.remove_prefix(std::min(pair.size() + 1, pairs.size()));
        if (contains(pair, '=') && isNamed(formDecoded(takeUntil(pair, '=')), path))
            add(found, formDecoded(trimmed(pair)));
    }
}

/// It goes by lines, and not by the boundary, on which parsers disagree.
void searchMultipart(std::string_view body, std::string_view path, JsonFindings &found)
{
    for (bool isWanted = false; !body.empty();) {
        const std::string_view line = trimmed(takeUntil(body, '\n'));
        if (!line.empty()) {
            isWanted = isWanted || namesField(line, path);
        } else if (std::exchange(isWanted, false)) {
            std::string_view value = body;
            add(found, std::string(trimmed(takeUntil(value, '\n'))));
        }
    }
}

} // namespace headgate
