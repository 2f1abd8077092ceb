#include "core/config/nginx_import/nginx_variables.h"

#include "core/base/address_range.h"
#include "core/base/digest.h"
#include "core/base/header_field.h"
#include "core/base/regex_set.h"
#include "core/config/nginx_import/nginx_regex.h"
#include "core/config/policy/key.h"

namespace headgate::nginx {
namespace {

constexpr std::size_t mostCases = 2000;
constexpr std::size_t mostSteps = 100'000;

[[noreturn]] void giveUpOn(const Directive &block, std::string_view why)
{
    throw Untranslatable{concat("the ", block.name, " of ", block.file, ':', block.position.line, ' ', why)};
}

/// The rows of a map, in the order in which nginx tries them.
struct MapRows {
    struct Row {
        std::string text; ///< The whole value, or else a regular expression.
        bool isRegex;
        const Directive *directive;
    };

    std::vector<Row> rows;
    Expression otherwise;

    explicit MapRows(const Directive &map)
    {
        std::vector<Row> wildcards;
        std::vector<Row> regexes;
        const bool hasHostnames = map.find("hostnames");
        for (const Directive &row : map.block) {
            const std::string_view key = row.name;
            if (row.arguments.size() != 1)
                continue;
            if (key == "default") {
                otherwise = Expression::parse(row.argument(0));
            } else if (key.starts_with('~')) {
                const Result<std::string> regex = translatedRegex(key.substr(key.starts_with("~*") ? 2 : 1));
                if (!regex)
                    giveUpOn(map, concat("has a row on line ", row.position.line,
                                         " that no route can match: ", regex.error().message));
                regexes.push_back({key.starts_with("~*") ? "(?i:" + *regex + ')' : *regex, true, &row});
            } else if (hasHostnames &&
                       (key.starts_with('.') || key.starts_with("*.") || key.ends_with(".*"))) {
                wildcards.push_back({regexOfWildcardHost(key), true, &row});
            } else {
                rows.push_back({std::string(key.substr(key.starts_with('\\') ? 1 : 0)), false, &row});
            }
        }
        std::ranges::stable_sort(rows, {}, [](const Row &row) { return row.directive->argument(0); });
        std::ranges::stable_sort(wildcards, std::greater(), [](const Row &row) {
            return std::pair(!row.directive->name.ends_with('*'), row.directive->name.size());
        });
        rows.insert(rows.end(), wildcards.begin(), wildcards.end());
        rows.insert(rows.end(), regexes.begin(), regexes.end());
    }

    /// nginx tries no expression on an empty value.
    [[nodiscard]] Expression valueFor(const std::string &text) const
    {
        const auto found = std::ranges::find_if(rows, [&text](const Row &row) {
            return row.isRegex ? !text.empty() && RegexSet::finds(row.text, text)
                               : equalsIgnoringCase(row.text, text);
        });
        return found == rows.end() ? otherwise : Expression::parse(found->directive->argument(0));
    }
};

/// Joins `next` to `last` if they differ in one list, or in one expression.
bool join(Case &last, const Case &next)
{
    if (last.value != next.value)
        return false;
    for (const auto list : {&Condition::methods, &Condition::addresses}) {
        if ((last.condition.*list).empty() || (next.condition.*list).empty())
            continue;
        std::vector<std::string> both = std::exchange(last.condition.*list, next.condition.*list);
        const bool isAlike = last.condition == next.condition;
        if (isAlike)
            std::ranges::copy(next.condition.*list, std::back_inserter(both));
        last.condition.*list = std::move(both);
        if (isAlike)
            return true;
    }
    if (last.condition.regexes.empty() || next.condition.regexes.empty())
        return false;
    std::string &regex = last.condition.regexes.back().regex;
    std::string own = std::exchange(regex, next.condition.regexes.back().regex);
    // Flags such as (?i) would reach into the next alternative.
    const bool isAlike =
        last.condition == next.condition && own.find("(?i)") == std::string::npos && own.size() < 20'000;
    regex = isAlike ? std::move(own.append(1, '|').append(regex)) : std::move(own);
    return isAlike;
}

void addCase(std::vector<Case> &cases, const Condition &scope, const Case &next)
{
    std::optional<Condition> both = scope.with(next.condition);
    if (!both)
        return;
    Case narrowed{*std::move(both), next.value};
    while (narrowed.condition == Condition() && !cases.empty() && cases.back().value == narrowed.value)
        cases.pop_back();
    if (cases.empty() || !join(cases.back(), narrowed))
        cases.push_back(std::move(narrowed));
    if (cases.size() > mostCases)
        throw Untranslatable{concat("its key differs for more than ", mostCases, " kinds of request")};
}

/// HEAD comes first, because a route for GET takes it too.
std::vector<Case> casesOfMethod(const Directive *map)
{
    std::vector<std::string> methods{"HEAD", "GET", "OPTIONS", "POST", "PUT", "PATCH", "DELETE"};
    for (const MapRows::Row &row : map ? MapRows(*map).rows : std::vector<MapRows::Row>()) {
        if (!row.isRegex && isHttpToken(row.text) && row.text != "*" &&
            !contains(methods, upperCased(row.text)))
            methods.push_back(upperCased(row.text));
    }
    std::vector<Case> cases;
    cases.reserve(methods.size() + 1);
    for (const std::string &method : methods)
        cases.push_back({{.methods = {method}}, {{{method}}}});
    cases.push_back({{}, {{{"?"}}}});
    return cases;
}

std::vector<Case> casesOfGeo(const Directive &geo)
{
    const std::string_view source = geo.arguments.size() > 1 ? geo.argument(0) : "$remote_addr";
    if (source != "$remote_addr" || geo.find("ranges") || geo.find("delete"))
        giveUpOn(geo, "has ranges, deletes some, or reads another address than the client's");
    Expression otherwise;
    std::vector<std::tuple<int, std::string, std::string>> rows;
    for (const Directive &row : geo.block) {
        const Result<AddressRange> range = AddressRange::parse(row.name);
        if (row.name == "default")
            otherwise.parts.assign(row.argument(0).empty() ? 0 : 1, {std::string(row.argument(0))});
        else if (range)
            rows.emplace_back(-range->bits(), row.argument(0), row.name);
        else if (!row.name.starts_with("proxy"))
            giveUpOn(geo, concat("has a row on line ", row.position.line, " that is no address"));
    }
    std::ranges::sort(rows); // The narrowest range counts.
    std::vector<Case> cases;
    for (const auto &[bits, value, range] : rows)
        addCase(cases, {}, {{.addresses = {range}}, value.empty() ? Expression() : Expression{{{value}}}});
    addCase(cases, {}, {{}, otherwise});
    return cases;
}

Condition conditionOfRow(const MapRows::Row &row, const std::string &subject, const Directive &map)
{
    if (subject == "ip") {
        if (row.isRegex || !IpAddress::parse(row.text))
            giveUpOn(map,
                     concat("has a row on line ", row.directive->position.line, " that is no plain address"));
        return {.addresses = {row.text}};
    }
    // A key that a map lists is a secret, which a policy file holds as a digest.
    if (!row.isRegex && subject.starts_with("header:") && KeyPart::parse(subject)->soundsLikeCredential())
        return {.headers = {{subject.substr(subject.find(':') + 1), digestLabel(row.text)}}};
    if (row.isRegex && subject == "path" && nicetyOf(row.text, false) == PathNicety::OnlyOddPaths)
        giveUpOn(map, concat("has a row on line ", row.directive->position.line,
                             " that looks for a trailing slash or for letter case, which routes ignore"));
    if (!row.isRegex)
        return {.regexes = {{subject, concat(contains(subject, ':') ? "(?i:^" : "(^",
                                             RegexSet::escaped(row.text), "$)")}}};
    const Condition found{.regexes = {{subject, row.text}}};
    return contains(subject, ':') && RegexSet::finds(row.text, "") ? *Condition::having(subject).with(found)
                                                                   : found;
}

} // namespace

const Directive *Variables::definitionOf(std::string_view variable) const
{
    const auto found = std::ranges::find_if(m_http.block, [variable](const Directive &directive) {
        return (directive.name == "geo" || directive.name == "map") && !directive.arguments.empty() &&
               equalsIgnoringCase(directive.arguments.back().text, concat('$', variable));
    });
    return found == m_http.block.end() ? nullptr : &*found;
}

std::vector<Case> Variables::casesOf(const Expression &expression)
{
    constexpr std::size_t mostParts = 100;
    const auto part = std::ranges::find_if(expression.parts, [this](const Expression::Part &each) {
        return each.isVariable && (each.text == "request_method" || definitionOf(each.text));
    });
    if (part == expression.parts.end())
        return {{{}, expression}};
    if (contains(m_open, lowerCased(part->text)) || m_open.size() > mostParts ||
        expression.parts.size() > mostParts || ++m_steps > mostSteps)
        throw Untranslatable{concat('$', part->text, " depends on itself, or on too many others")};

    const Directive *block = definitionOf(part->text);
    m_open.push_back(lowerCased(part->text));
    const std::vector<Case> own = !block                 ? casesOfMethod(nullptr)
                                  : block->name == "geo" ? casesOfGeo(*block)
                                                         : casesOfMap(*block);
    m_open.pop_back();
    std::vector<Case> cases;
    for (const Case &outer : own) {
        for (const Case &inner : casesOf(expression.replacing(part->text, outer.value)))
            addCase(cases, outer.condition, inner);
    }
    return cases;
}

std::vector<Case> Variables::casesOfMap(const Directive &map)
{
    const MapRows rows(map);
    std::vector<Case> cases;
    for (const Case &source : map.argument(0) == "$request_method"
                                  ? casesOfMethod(&map)
                                  : casesOf(Expression::parse(map.argument(0)))) {
        if (!source.value.isConstant() && source.value.parts.size() > 1)
            giveUpOn(map, "looks up several variables joined, which no route can match");
        for (const Case &row : source.value.isConstant()
                                   ? std::vector<Case>{{{}, rows.valueFor(source.value.text())}}
                                   : casesOfLookup(map, source.value.parts[0].text)) {
            const std::optional<Condition> scope = source.condition.with(row.condition);
            for (const Case &inner : scope ? casesOf(row.value) : std::vector<Case>())
                addCase(cases, *scope, inner);
        }
    }
    return cases;
}

std::vector<Case> Variables::casesOfLookup(const Directive &map, const std::string &variable)
{
    const std::optional<std::string> subject = keyPartOf(variable);
    if (!subject || subject == "connection" || variable == "binary_remote_addr")
        giveUpOn(map, concat("looks up $", variable, ", which no route can match"));
    const MapRows rows(map);
    std::vector<Case> cases;
    for (const MapRows::Row &row : rows.rows) {
        if (row.text.empty())
            continue;
        const Expression written = Expression::parse(row.directive->argument(0));
        Expression value = written;
        for (const Expression::Part &part : written.parts) {
            if (part.isVariable && row.isRegex &&
                (parseInteger(part.text) ||
                 row.directive->name.find('<' + part.text + '>') != std::string::npos))
                value = value.replacing(part.text, {{{variable, true}}});
        }
        if (value != written)
            m_notes.partial(*row.directive, concat("nginx counts by the part of $", variable,
                                                   " that this captures. Here the whole value counts."));
        if (variable == "request_uri" &&
            (row.text.find_first_of("=&") != std::string::npos || row.text.find("\\?") != std::string::npos ||
             (row.isRegex ? row.text.find("^/") == std::string::npos : contains(row.text, '?'))))
            m_notes.partial(
                *row.directive,
                "this row may look at the query, and the route matches it against the path alone");
        else if (variable == "request_uri" && (!row.isRegex || row.text.find('$') != std::string::npos))
            m_notes.difference(map, "$request_uri is matched by its path alone, whatever query follows");
        addCase(cases, {}, {conditionOfRow(row, *subject, map), value});
    }
    if (contains(*subject, ':')) {
        addCase(cases, {}, {Condition::having(*subject), rows.otherwise});
        addCase(cases, {}, {{}, rows.valueFor("")});
    } else {
        addCase(cases, {}, {{}, rows.otherwise});
    }
    return cases;
}

} // namespace headgate::nginx
