#include "core/limits/engine/form_search.h"

#include "core/base/text.h"

namespace headgate {
namespace {

/// What follows the path in a name, as in `a[]` or `a[0]`, picks an item of its value.
bool isNamed(std::string_view name, std::string_view path)
{
    constexpr std::string_view separators = ".[] ";
    // PHP ends a name at a NUL, and reads these separators as `_`.
    name = name.substr(0, name.find('\0'));
    const auto asInPhp = [separators](char c) { return contains(separators, c) ? '_' : c; };
    if (std::ranges::equal(name, path, {}, asInPhp))
        return true;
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

void addHit(JsonFindings &found, std::string value)
{
    found.parts = std::max<std::size_t>(found.parts, 1);
    found.hasMoreHits = found.hits.size() >= JsonFindings::maxHits;
    if (!found.hasMoreHits)
        found.hits.push_back({0, std::move(value)});
}

/// Whether a part's head has a `name` parameter that is `path`, wherever it stands and however it is folded.
bool namesField(std::string_view head, std::string_view path)
{
    constexpr std::size_t longestParameter = 512;
    constexpr std::string_view word = "name";
    const std::string lowered = lowerCased(head);
    for (std::size_t at = lowered.find(word); at != std::string::npos; at = lowered.find(word, at + 1)) {
        std::string_view value = trimmed(head.substr(at + word.size(), longestParameter));
        if ((at > 0 && isLetter(head[at - 1])) || !(value.starts_with('=') || value.starts_with("*=")))
            continue;
        const bool hasCharset = takeUntil(value, '=') == "*";
        value = trimmed(value);
        value = value.substr(0, value.find_first_of(";\r\n"));
        if (hasCharset) // RFC 8187: that and a language come first.
            value.remove_prefix(value.rfind('\'') + 1);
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
            addHit(found, formDecoded(trimmed(pair)));
    }
}

/// It goes by lines, and not by the boundary, on which parsers disagree.
void searchMultipart(std::string_view body, std::string_view path, JsonFindings &found)
{
    for (std::string_view part = body; !body.empty();) {
        if (const std::string_view line = takeUntil(body, '\n'); !line.empty() && line != "\r")
            continue;
        const std::string_view head = std::exchange(part, body);
        if (std::string_view value = body; namesField(head.substr(0, head.size() - body.size()), path))
            addHit(found, std::string(trimmed(takeUntil(value, '\n'))));
    }
}

} // namespace headgate
