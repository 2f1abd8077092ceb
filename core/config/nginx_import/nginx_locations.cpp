#include "core/config/nginx_import/nginx_locations.h"

#include "core/base/text.h"
#include "core/config/nginx_import/nginx_regex.h"
#include "core/config/policy/path_pattern.h"

namespace headgate::nginx {
namespace {

struct Location {
    /// In the order in which they are listed.
    enum class Kind { Exact, Prefix, Regex };

    const Directive *directive;
    Kind kind;
    bool stopsRegexes;
    Condition condition;
};

/// After `break` or `last`, some requests never come to what follows.
bool mayLeave(const Directive &directive)
{
    return directive.name == "break" ||
           (directive.name == "rewrite" && contains(std::array{"break", "last"}, directive.argument(2))) ||
           (directive.name == "if" && std::ranges::any_of(directive.block, mayLeave));
}

bool redirects(const Directive &location)
{
    const Directive *answer = location.find("return");
    return (answersByItself(location) && answer->argument(0).starts_with("30")) ||
           std::ranges::any_of(location.all("rewrite"),
                               [](const Directive *rewrite) { return sendsClientAway(*rewrite); });
}

bool turnsAway(const Directive &location)
{
    return location.find("deny") || answersByItself(location) || redirects(location);
}

void leaveOut(const Nesting &nesting, const std::string &cause, Notes &notes)
{
    const Directive &location = *nesting.back();
    const Nesting outer(nesting.begin(), nesting.end() - 1);
    const std::string why =
        concat("no route can match the location on line ", location.position.line, ": ", cause);

    if (limitDirectivesIn(nesting) != limitDirectivesIn(outer) || location.find("location"))
        loseLimitsIn(nesting, why, notes);
    else if (turnsAway(location)) // It is mostly a guard for hidden files.
        notes.difference(location, why + ". nginx turns its requests away, and here they get the limits of "
                                         "the next one that matches.");
    else if (std::ranges::any_of(outer.back()->all("location"), [&outer](const Directive *other) {
                 return other->find("location") ||
                        limitDirectivesIn(deeper(outer, *other)) != limitDirectivesIn(outer);
             }))
        notes.partial(location, why + ". Its requests get the limits of the next one that matches.");
}

/// Nothing for one that is named, or that no route can match.
std::optional<Location> readLocation(const Nesting &nesting, Notes &notes)
{
    const Directive &directive = *nesting.back();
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

    if (modifier.starts_with('~')) {
        const Result<std::string> regex = translatedRegex(path);
        const PathNicety nicety = regex ? nicetyOf(*regex, modifier == "~*") : PathNicety::None;
        if (regex &&
            (nicety == PathNicety::None || (nicety == PathNicety::OnlyPlainPaths && !turnsAway(directive))))
            return Location{&directive, Location::Kind::Regex, false, {.regexes = {{"path", *regex}}}};
        leaveOut(nesting,
                 regex ? "it looks for a trailing slash or for letter case, which routes ignore"
                       : regex.error().message,
                 notes);
        return std::nullopt;
    }
    const Condition condition{.prefix = std::string(path.empty() ? "/" : path), .isExact = modifier == "="};
    if (path.starts_with('@'))
        return std::nullopt;
    if (condition.isExact && path != "/" && redirects(directive) &&
        std::ranges::none_of(directive.block, &Directive::isLimit)) {
        // It mostly adds or strips a slash, and as a route it would take the path that it leads to.
        notes.other(directive, "this location only redirects, so it is left out");
        return std::nullopt;
    }
    if (!PathPattern::parse(condition.route()["path"].text) || path.find("//") != std::string_view::npos) {
        notes.difference(directive, concat("location ", inQuotes(path),
                                           " is no path that a client can ask for, so it is left out"));
        return std::nullopt;
    }
    return Location{&directive, condition.isExact ? Location::Kind::Exact : Location::Kind::Prefix,
                    modifier == "^~", condition};
}

std::vector<Choice> choicesWithin(const std::vector<Choice> &choices, const Condition &scope)
{
    std::vector<Choice> narrowed;
    for (const Choice &choice : choices) {
        if (std::optional<Condition> both = scope.with(choice.condition))
            narrowed.push_back({*std::move(both), choice.nesting, choice.isFinal});
    }
    return narrowed;
}

std::vector<Choice> choicesOf(const Location &location, const Nesting &nesting, Notes &notes)
{
    std::vector<Choice> choices =
        choicesWithin(choicesIn(deeper(nesting, *location.directive), notes), location.condition);
    for (Choice &choice : choices)
        choice.isFinal = choice.isFinal || location.kind != Location::Kind::Prefix;
    return choices;
}

} // namespace

// In each block nginx takes an exact match, or else searches inside the longest prefix. Unless that search is
// final or the prefix has ^~, the block's first matching regular expression then wins over it.
std::vector<Choice> choicesIn(const Nesting &nesting, Notes &notes)
{
    constexpr std::size_t mostChoices = 10'000;
    std::vector<Location> locations;
    for (const Directive *directive : nesting.back()->all("location")) {
        if (std::optional<Location> location = readLocation(deeper(nesting, *directive), notes))
            locations.push_back(*std::move(location));
    }
    std::ranges::stable_sort(locations, {}, [](const Location &location) {
        return std::pair(location.kind, -std::ssize(location.condition.prefix));
    });
    std::vector<Choice> ofRegexes;
    for (const Location &location : locations) {
        if (location.kind == Location::Kind::Regex)
            std::ranges::move(choicesOf(location, nesting, notes), std::back_inserter(ofRegexes));
    }

    // Both lists are built from the back. A prefix that yields to the expressions stands behind them, unless
    // it lies inside one that does not. Then it has a copy of them before it.
    std::vector<Choice> ahead;
    std::vector<Choice> behind{{{}, nesting}};
    for (auto location = locations.rbegin(); location != locations.rend(); ++location) {
        if (location->kind == Location::Kind::Regex)
            continue;
        const std::vector<Choice> own = choicesOf(*location, nesting, notes);
        for (auto choice = own.rbegin(); choice != own.rend(); ++choice) {
            const bool yields = !choice->isFinal && !location->stopsRegexes;
            const bool isBehind = yields && std::ranges::none_of(ahead, [&choice](const Choice &later) {
                                      return later.condition.with(choice->condition).has_value();
                                  });
            (isBehind ? behind : ahead).push_back(*choice);
            const std::vector<Choice> copies =
                yields && !isBehind ? choicesWithin(ofRegexes, choice->condition) : std::vector<Choice>();
            ahead.insert(ahead.end(), copies.rbegin(), copies.rend());
            if (ahead.size() > mostChoices)
                fail(*nesting.back(),
                     concat("the locations of this block would take more than ", mostChoices, " routes"));
        }
    }
    std::ranges::reverse(ahead);
    std::ranges::move(ofRegexes, std::back_inserter(ahead));
    ahead.insert(ahead.end(), behind.rbegin(), behind.rend());
    return ahead;
}

bool answersByItself(const Directive &block)
{
    const auto answer = std::ranges::find(block.block, "return", &Directive::name);
    return answer != block.block.end() && std::none_of(block.block.begin(), answer, mayLeave);
}

bool sendsClientAway(const Directive &rewrite)
{
    const std::string_view target = rewrite.argument(1);
    return rewrite.argument(2) == "redirect" || rewrite.argument(2) == "permanent" ||
           target.starts_with("http://") || target.starts_with("https://") || target.starts_with("$scheme");
}

void loseLimitsIn(const Nesting &nesting, const std::string &cause, Notes &notes)
{
    if (answersByItself(*nesting.back()) && nesting.back()->name == "server")
        return;
    for (const Directive *limit : answersByItself(*nesting.back()) ? Nesting() : limitDirectivesIn(nesting))
        notes.lose(*limit, cause);
    for (const Directive *location : nesting.back()->all("location"))
        loseLimitsIn(deeper(nesting, *location), cause, notes);
}

} // namespace headgate::nginx
