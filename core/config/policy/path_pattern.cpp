#include "core/config/policy/path_pattern.h"

#include "core/base/regex_set.h"
#include "core/base/text.h"

namespace headgate {
namespace {

/// Most paths are, and this finds it out in one pass.
bool isNormal(std::string_view path)
{
    char before = 0;
    for (const char c : path) {
        if (c == '%' || c == ';' || c == '\\' || c == '\0' || c != toLower(c) ||
            (before == '/' && (c == '/' || c == '.')))
            return false;
        before = c;
    }
    return path.starts_with('/') && before != '/';
}

/// Appends one segment as it was sent, and returns whether the two readings differ on it.
bool appendSegment(NormalPath &path, std::string_view segment, NormalPath::Reading reading)
{
    const bool isLenient = reading == NormalPath::Reading::Lenient;
    const std::size_t parameters = segment.find(';');
    std::string decoded;
    path.wellFormed = appendPercentDecoded(decoded, isLenient ? segment.substr(0, parameters) : segment) &&
                      !contains(decoded, '\0') && path.wellFormed;
    path.text += '/';
    for (const char c : decoded) {
        if (c == '/' || c == '\\')
            path.text += isLenient ? "/" : c == '/' ? "%2f" : "%5c";
        else
            path.text += c;
    }
    return parameters != std::string_view::npos || decoded.find_first_of("/\\") != std::string::npos;
}

bool mixesDotsWithOtherDividers(std::string_view rawPath)
{
    std::string decoded;
    appendPercentDecoded(decoded, rawPath);
    if (!contains(rawPath, ';') && !contains(decoded, '\\'))
        return false;
    std::replace_if(
        decoded.begin(), decoded.end(), [](char c) { return c == ';' || c == '\\'; }, '/');
    return concat('/', decoded, '/').find("/../") != std::string::npos;
}

} // namespace

void NormalPath::assign(std::string_view rawPath, Reading reading)
{
    climbsAboveRoot = hasOtherReading = stepsUp = isAmbiguous = false;
    wellFormed = true;
    if (isNormal(rawPath)) {
        text = rawPath;
        return;
    }
    text.clear();
    isAmbiguous = mixesDotsWithOtherDividers(rawPath);
    while (!rawPath.empty())
        hasOtherReading = appendSegment(*this, takeUntil(rawPath, '/'), reading) || hasOtherReading;

    // Segments move towards the front, so the text is rewritten in place.
    std::size_t end = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view next = takeUntil(rest, '/');
        if (next == "..") {
            stepsUp = true;
            climbsAboveRoot = climbsAboveRoot || end == 0;
            end = end == 0 ? 0 : text.rfind('/', end - 1);
        } else if (!next.empty() && next != ".") {
            text[end++] = '/';
            for (const char c : next)
                text[end++] = toLower(c);
        }
    }
    text.resize(end);
}

std::string_view NormalPath::segment(std::size_t index) const
{
    std::string_view rest = text;
    for (std::size_t i = 0; i <= index; ++i)
        takeUntil(rest, '/');
    return takeUntil(rest, '/');
}

Result<PathPattern> PathPattern::parse(std::string_view text)
{
    const auto failure = [text](std::string_view problem) {
        return Error{concat("the path ", inQuotes(text), ' ', problem)};
    };
    if (!text.starts_with('/'))
        return failure("must start with /");
    if (text.find_first_of("?#") != std::string_view::npos)
        return failure("has a query, but routes match the path alone");

    PathPattern pattern;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view written = takeUntil(rest, '/');
        if (written == "*" && rest.empty()) {
            pattern.coversBelow = true;
        } else if (written.find("**") != std::string_view::npos) {
            return failure(R"(has **, but * stays within a segment. Use a final /*, or "matches".)");
        } else if (written.starts_with(':') && contains(written, '*')) {
            return failure("has * in the name of a parameter");
        } else if (written.starts_with('{') && written.ends_with('}')) {
            return failure("has a parameter in braces. Write it as :name.");
        } else if (written.starts_with(':')) {
            if (written.size() == 1 || pattern.indexOfParameter(written.substr(1)))
                return failure("needs a name of its own after each colon");
            pattern.segments.push_back({std::string(written.substr(1)), true});
        } else {
            NormalPath literal;
            literal.assign(written);
            if (!literal.wellFormed || literal.climbsAboveRoot)
                return failure("has a bad percent escape or a .. segment");
            if (contains(written, '*') &&
                std::ranges::count(written, '*') != std::ranges::count(literal.text, '*'))
                return failure("has a segment with both * and %2a, or * behind a semicolon");
            for (std::string_view parts = literal.text; !parts.empty();) {
                if (const std::string_view part = takeUntil(parts, '/'); !part.empty())
                    pattern.segments.push_back(
                        {std::string(part), false, contains(written, '*') && contains(part, '*')});
            }
        }
    }
    return pattern;
}

bool PathPattern::Segment::covers(const Segment &other) const
{
    if (!hasWildcard)
        return isParameter || (other.isLiteral() && text == other.text);
    std::string_view parts = text;
    std::string_view rest = other.isParameter ? std::string_view("*") : other.text;
    const std::string_view first = takeUntil(parts, '*');
    if (!rest.starts_with(first))
        return false;
    rest.remove_prefix(first.size());
    while (contains(parts, '*')) {
        const std::string_view part = takeUntil(parts, '*');
        const std::size_t at = rest.find(part);
        if (at == std::string_view::npos)
            return false;
        rest.remove_prefix(at + part.size());
    }
    return rest.ends_with(parts);
}

std::string PathPattern::regex() const
{
    std::string regex = "^";
    for (const Segment &segment : segments) {
        regex += '/';
        if (segment.isParameter || (segment.hasWildcard && segment.text == "*")) {
            regex += "[^/]+";
            continue;
        }
        for (const char &c : segment.text)
            regex += segment.hasWildcard && c == '*' ? "[^/]*" : RegexSet::escaped({&c, 1});
    }
    return regex + (coversBelow ? "(/|$)" : "/?$");
}

std::optional<std::size_t> PathPattern::indexOfParameter(std::string_view name) const
{
    for (std::size_t i = 0; i < segments.size(); ++i) {
        if (segments[i].isParameter && segments[i].text == name)
            return i;
    }
    return std::nullopt;
}

} // namespace headgate
