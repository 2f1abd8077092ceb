#include "core/config/nginx_import/nginx_locations.h"

#include "core/base/text.h"
#include "core/config/nginx_import/nginx_paths.h"

namespace headgate::nginx {
namespace {

struct Location {
    /// In the order in which they are listed.
    enum class Kind { Exact, Prefix, Regex };

    const Directive *directive;
    Kind kind;
    bool stopsRegexes;
    std::size_t length;
    Paths paths;
};

Location readLocation(const Directive &directive, Notes &notes)
{
    if (directive.arguments.empty() || directive.arguments.size() > 2)
        fail(directive, "location takes a path, after one of = ^~ ~ ~* or alone");
    std::string_view path = directive.arguments.back().text;
    std::string_view modifier = directive.arguments.size() == 2 ? directive.argument(0) : "";
    for (const std::string_view attached : {"=", "^~", "~*", "~"}) {
        if (modifier.empty() && path.starts_with(attached)) {
            modifier = attached;
            path.remove_prefix(attached.size());
        }
    }
    if (!contains(std::array{"", "=", "^~", "~*", "~"}, modifier))
        fail(directive, directive.arguments[0], concat(inQuotes(modifier), " is not one of = ^~ ~ ~*"));

    using Kind = Location::Kind;
    const Kind kind = modifier.starts_with('~') ? Kind::Regex : modifier == "=" ? Kind::Exact : Kind::Prefix;
    const Paths paths = kind == Kind::Regex ? pathsOfRegex(path) : pathsOfLiteral(path, kind == Kind::Prefix);
    const std::string who = "location " + inQuotes(path);
    if (paths.patterns.empty() && kind == Kind::Regex)
        notes.add(
            directive,
            concat("no route can express the regular expression of ", who,
                   ", so it is left out. Its requests get the limits of the next location that matches."));
    else if (paths.patterns.empty())
        notes.add(directive, concat(who, " is no path that a client asks for, so it is left out"));
    if (paths.endsInsideSegment)
        notes.add(directive, concat(who, " does not end at a slash. nginx also matches paths whose last "
                                         "segment goes on, and a route matches whole segments."));
    if (paths.isLoose)
        notes.add(
            directive,
            concat(who,
                   " carries over roughly: a class of characters becomes any segment, and a dot only a dot"));
    return {&directive, kind, modifier == "^~", kind == Kind::Prefix ? path.size() : 0, paths};
}

void addWithin(std::vector<Choice> &out, const std::vector<Choice> &choices, const PathPattern &scope)
{
    for (const Choice &choice : choices) {
        if (std::optional<PathPattern> path = overlapOf(choice.path, scope))
            out.push_back({*std::move(path), choice.nesting, choice.isFinal});
    }
}

std::vector<Choice> choicesOf(const Location &location, Nesting nesting, Notes &notes)
{
    nesting.push_back(location.directive);
    const std::vector<Choice> inner = choicesIn(nesting, notes);
    std::vector<Choice> choices;
    for (const PathPattern &path : location.paths.patterns)
        addWithin(choices, inner, path);
    for (Choice &choice : choices)
        choice.isFinal = choice.isFinal || location.kind != Location::Kind::Prefix;
    return choices;
}

} // namespace

// In each block nginx takes an exact match, or else searches inside the longest prefix. Unless that search is
// final or the prefix has ^~, the block's first matching regular expression then wins over it.
std::vector<Choice> choicesIn(const Nesting &nesting, Notes &notes)
{
    std::vector<Location> locations;
    for (const Directive *directive : nesting.back()->all("location"))
        locations.push_back(readLocation(*directive, notes));
    std::stable_sort(locations.begin(), locations.end(), [](const Location &a, const Location &b) {
        return std::tie(a.kind, b.length) < std::tie(b.kind, a.length);
    });

    const PathPattern everything{.coversBelow = true};
    std::vector<Choice> ofRegexes;
    for (const Location &location : locations) {
        if (location.kind == Location::Kind::Regex)
            addWithin(ofRegexes, choicesOf(location, nesting, notes), everything);
    }
    std::vector<Choice> choices;
    for (const Location &location : locations) {
        if (location.kind == Location::Kind::Regex)
            break;
        for (Choice &choice : choicesOf(location, nesting, notes)) {
            if (!choice.isFinal && !location.stopsRegexes)
                addWithin(choices, ofRegexes, choice.path);
            choices.push_back(std::move(choice));
        }
    }
    addWithin(choices, ofRegexes, everything);
    choices.push_back({everything, nesting});
    return choices;
}

} // namespace headgate::nginx
