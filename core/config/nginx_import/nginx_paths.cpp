#include "core/config/nginx_import/nginx_paths.h"

#include "core/base/text.h"

namespace headgate::nginx {
namespace {

// An expression is spelled out into plain texts, in which these stand for what is not a character.
constexpr char startMark = '\1';
constexpr char endMark = '\2';
constexpr char segmentMark = '\3';
constexpr char restMark = '\4';
constexpr char unknownMark = '\5';

using Spellings = std::vector<std::string>;

class Speller {
public:
    explicit Speller(std::string_view regex) : m_rest(regex) {}

    [[nodiscard]] bool isLoose() const { return m_isLoose; }
    [[nodiscard]] bool isAtEnd() const { return m_rest.empty(); }

    Spellings alternatives()
    {
        Spellings all;
        do {
            const Spellings more = sequence();
            all.insert(all.end(), more.begin(), more.end());
        } while (take("|"));
        return all;
    }

private:
    static constexpr std::size_t maxSpellings = 256;

    static Spellings only(char c) { return {std::string(1, c)}; }

    bool take(std::string_view text)
    {
        const bool isThere = m_rest.starts_with(text);
        m_rest.remove_prefix(isThere ? text.size() : 0);
        return isThere;
    }

    Spellings sequence()
    {
        Spellings heads{""};
        while (!m_rest.empty() && m_rest[0] != '|' && m_rest[0] != ')') {
            Spellings tails = atom();
            if (take("?"))
                tails.emplace_back();
            Spellings longer;
            for (const std::string &head : heads) {
                for (const std::string &tail : tails)
                    longer.push_back(head + tail);
            }
            heads = longer.size() > maxSpellings ? only(unknownMark) : std::move(longer);
        }
        return heads;
    }

    Spellings group()
    {
        if (take("?<") || take("?P<"))
            takeUntil(m_rest, '>');
        else
            take("?:");
        const Spellings inner = alternatives();
        return take(")") ? inner : only(unknownMark);
    }

    /// After its opening bracket.
    Spellings characterClass()
    {
        const std::string_view members = takeUntil(m_rest, ']');
        if (members.starts_with('^') != contains(members, '/') || !take("+"))
            return only(unknownMark);
        m_isLoose = m_isLoose || members != "^/";
        return only(segmentMark);
    }

    Spellings atom()
    {
        if (take(".*"))
            return only(restMark);
        if (take("\\d+") || take("\\w+")) {
            m_isLoose = true;
            return only(segmentMark);
        }
        if (take("("))
            return group();
        if (take("["))
            return characterClass();
        const bool isEscaped = m_rest.size() > 1 && take("\\");
        const char c = m_rest[0];
        m_rest.remove_prefix(1);
        if (isEscaped)
            return only(isLetter(c) || isDigit(c) ? unknownMark : c);
        if (c == '^' || c == '$')
            return only(c == '^' ? startMark : endMark);
        m_isLoose = m_isLoose || c == '.';
        return only(contains(std::string_view("*+?{"), c) ? unknownMark : c);
    }

    std::string_view m_rest;
    bool m_isLoose = false;
};

bool addPattern(Paths &paths, std::string_view path, bool isPrefix)
{
    if (!path.starts_with('/'))
        return false;
    paths.endsInsideSegment =
        paths.endsInsideSegment || (isPrefix && !path.ends_with('/') && !path.ends_with(segmentMark));
    PathPattern pattern{.coversBelow = isPrefix};
    while (!path.empty()) {
        const std::string_view segment = takeUntil(path, '/');
        if (segment.size() == 1 && segment[0] == segmentMark)
            pattern.segments.push_back({"", true});
        else if (std::any_of(segment.begin(), segment.end(), isControl) || segment == "." || segment == "..")
            return false;
        else if (!segment.empty())
            pattern.segments.push_back({lowerCased(segment)});
    }
    paths.patterns.push_back(std::move(pattern));
    return true;
}

} // namespace

Paths pathsOfLiteral(std::string_view path, bool isPrefix)
{
    Paths paths;
    addPattern(paths, path, isPrefix);
    return paths;
}

Paths pathsOfRegex(std::string_view regex)
{
    constexpr std::size_t longestRegex = 2000;
    if (regex.size() > longestRegex)
        return {};
    Speller speller(regex);
    Paths paths;
    for (std::string &spelling : speller.alternatives()) {
        const auto dropLast = [&spelling](char mark) {
            const bool isThere = spelling.ends_with(mark);
            spelling.resize(spelling.find_last_not_of(mark) + 1);
            return isThere;
        };
        const bool isClosed = dropLast(endMark);
        const bool isPrefix = dropLast(restMark) || !isClosed;
        if (!spelling.starts_with(startMark) || !addPattern(paths, spelling.substr(1), isPrefix))
            return {};
    }
    paths.isLoose = speller.isLoose();
    return speller.isAtEnd() ? paths : Paths();
}

std::optional<PathPattern> overlapOf(const PathPattern &a, const PathPattern &b)
{
    if (a.segments.size() < b.segments.size())
        return overlapOf(b, a);
    if (a.segments.size() > b.segments.size() && !b.coversBelow)
        return std::nullopt;
    PathPattern both = a;
    both.coversBelow = a.coversBelow && b.coversBelow;
    for (std::size_t i = 0; i < b.segments.size(); ++i) {
        if (a.segments[i].isParameter)
            both.segments[i] = b.segments[i];
        else if (!b.segments[i].isParameter && a.segments[i].text != b.segments[i].text)
            return std::nullopt;
    }
    return both;
}

std::string textOf(const PathPattern &pattern)
{
    std::string text;
    int parameters = 0;
    for (const PathPattern::Segment &segment : pattern.segments) {
        text += '/';
        if (segment.isParameter)
            append(text, ":part", ++parameters);
        else
            appendPrintable(text, segment.text, "%*:{?#");
    }
    if (pattern.coversBelow)
        text += "/*";
    return text.empty() ? "/" : text;
}

} // namespace headgate::nginx
