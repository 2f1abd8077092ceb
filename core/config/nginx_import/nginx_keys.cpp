#include "core/config/nginx_import/nginx_keys.h"

#include "core/base/address_range.h"
#include "core/base/header_field.h"
#include "core/base/text.h"

namespace headgate::nginx {
namespace {

struct Expression {
    std::vector<std::string> variables;
    bool hasText = false;
};

Expression expressionOf(std::string_view text)
{
    Expression expression;
    while (!text.empty()) {
        if (!text.starts_with('$')) {
            expression.hasText = true;
            text.remove_prefix(1);
            continue;
        }
        const bool isBraced = text.starts_with("${");
        text.remove_prefix(isBraced ? 2 : 1);
        std::string &name = expression.variables.emplace_back();
        for (; !text.empty() && (isLetter(text[0]) || isDigit(text[0]) || text[0] == '_');
             text.remove_prefix(1))
            name += text[0];
        if (isBraced)
            takeUntil(text, '}');
    }
    return expression;
}

/// `x_api_key` gives `X-Api-Key`.
std::string headerNamed(std::string_view variable)
{
    std::vector<std::string> words;
    while (!variable.empty()) {
        const std::string_view word = takeUntil(variable, '_');
        words.push_back(word.empty() ? "" : upperCased(word.substr(0, 1)) + lowerCased(word.substr(1)));
    }
    return joined(words, "-");
}

std::optional<std::string> keyPartOf(const std::string &variable)
{
    const std::string name = lowerCased(variable);
    const auto isOfFamily = [&name](std::string_view prefix) {
        return name.starts_with(prefix) && name != prefix;
    };
    if (name == "binary_remote_addr" || name == "remote_addr")
        return "ip";
    if (name == "host" || name == "connection")
        return name;
    if (name == "uri" || name == "document_uri" || name == "request_uri")
        return "path";
    if (isOfFamily("http_"))
        return "header:" + headerNamed(name.substr(5));
    if (isOfFamily("arg_"))
        return "query:" + variable.substr(4);
    if (isOfFamily("cookie_"))
        return "cookie:" + variable.substr(7);
    return std::nullopt;
}

/// The `geo` or `map` block that sets a variable.
const Directive *definitionOf(std::string_view variable, const Directive &http)
{
    for (const Directive &directive : http.block) {
        if ((directive.name == "geo" || directive.name == "map") && !directive.arguments.empty() &&
            equalsIgnoringCase(directive.arguments.back().text, variable))
            return &directive;
    }
    return nullptr;
}

/// A variable's value, by the client's address or by the method.
struct Table {
    Condition::On on;
    std::vector<std::pair<std::string, std::string>> rows;
    std::string otherwise;
};

std::optional<Table> rowsOf(const Directive &block, Condition::On on)
{
    Table table{on};
    for (const Directive &row : block.block) {
        if (row.arguments.size() != 1 || row.name.starts_with('~'))
            return std::nullopt;
        if (row.name == "default")
            table.otherwise = row.argument(0);
        else
            table.rows.emplace_back(row.name, row.argument(0));
    }
    return table;
}

std::optional<Table> tableOf(const Directive &block, const Directive &http)
{
    const std::string_view source = block.arguments.size() > 1 ? block.argument(0) : "$remote_addr";
    if (source == "$remote_addr")
        return rowsOf(block, Condition::On::Addresses);
    if (source == "$request_method")
        return rowsOf(block, Condition::On::Methods);
    const Directive *geo = definitionOf(source, http);
    std::optional<Table> table =
        geo && geo->name == "geo" && block.name == "map" ? tableOf(*geo, http) : std::nullopt;
    const std::optional<Table> map = rowsOf(block, Condition::On::Addresses);
    if (!table || !map)
        return std::nullopt;
    const auto translate = [&map](std::string &value) {
        const auto row = std::find_if(map->rows.begin(), map->rows.end(), [&value](const auto &each) {
            return equalsIgnoringCase(each.first, value);
        });
        value = row == map->rows.end() ? map->otherwise : row->second;
    };
    translate(table->otherwise);
    for (auto &row : table->rows)
        translate(row.second);
    return table;
}

/// A route can list ranges, but cannot take a smaller range out of one.
bool canBeListed(const Table &table, const Condition &condition)
{
    if (table.on == Condition::On::Methods)
        return std::all_of(condition.values.begin(), condition.values.end(),
                           [](const std::string &method) { return isHttpToken(method) && method != "*"; });
    return std::all_of(condition.values.begin(), condition.values.end(), [&](const std::string &value) {
        const Result<AddressRange> listed = AddressRange::parse(value);
        return listed && std::none_of(table.rows.begin(), table.rows.end(), [&](const auto &row) {
                   const Result<AddressRange> range = AddressRange::parse(row.first);
                   return !range || (listed->covers(*range) && !contains(condition.values, row.first));
               });
    });
}

/// For a table that gives some requests an empty key and all others the same expression: that expression.
std::optional<std::string> readExemptions(const Table &table, ZoneKey &key)
{
    Condition condition{.on = table.on, .counts = table.otherwise.empty()};
    std::string expression = table.otherwise;
    for (const auto &[match, value] : table.rows) {
        if (expression.empty())
            expression = value;
        if (!value.empty() && value != expression)
            return std::nullopt;
        if (value.empty() != table.otherwise.empty())
            condition.values.push_back(match);
    }
    if (!canBeListed(table, condition))
        return std::nullopt;
    if (!condition.values.empty())
        key.condition = std::move(condition);
    return expression;
}

void handleMissingValues(const Expression &expression, ZoneKey &key, const Directive &zone, Notes &notes)
{
    const auto mayBeMissing = [](const std::string &part) { return contains(part, ':'); };
    if (std::none_of(key.parts.begin(), key.parts.end(), mayBeMissing))
        return;
    const bool mayBeEmpty = !expression.hasText && !key.isPerServer &&
                            std::all_of(key.parts.begin(), key.parts.end(), mayBeMissing);
    if (mayBeEmpty && !key.condition && key.parts.size() == 1 && key.parts[0].starts_with("header:")) {
        key.condition = {Condition::On::Header, {key.parts[0].substr(7)}};
        notes.add(
            zone,
            concat(
                "as in nginx, a request without ", key.condition->values[0],
                R"( is not limited by this zone. To count it by its address, remove "headers" from the routes.)"));
    } else if (mayBeEmpty) {
        notes.add(zone,
                  "nginx does not limit a request whose key is empty. Here it is counted by its address.");
    } else if (!contains(key.parts, "ip")) {
        notes.add(zone, "in nginx, requests that lack a part of this key share a counter. Here each is "
                        "counted by its address.");
    }
}

} // namespace

std::optional<ZoneKey> keyOfZone(const Directive &zone, const Directive &http, Notes &notes)
{
    const auto leaveOut = [&](std::string_view reason) {
        notes.add(zone, concat(reason, ", so the limits of this zone are left out"));
        return std::nullopt;
    };
    ZoneKey key;
    std::optional<std::string> text(zone.argument(0));
    if (const Directive *definition = definitionOf(*text, http)) {
        const std::optional<Table> table = tableOf(*definition, http);
        text = table ? readExemptions(*table, key) : std::nullopt;
        if (!text)
            return leaveOut(concat("the ", definition->name, " that sets ", inQuotes(zone.argument(0)),
                                   " is more than a plain list of addresses or methods to exempt"));
    }
    if (text->empty())
        return leaveOut("the key is always empty");
    const Expression expression = expressionOf(*text);
    for (const std::string &variable : expression.variables) {
        if (equalsIgnoringCase(variable, "server_name")) {
            key.isPerServer = true;
            continue;
        }
        const std::optional<std::string> part = keyPartOf(variable);
        if (!part)
            return leaveOut(concat("no key counts by $", variable));
        if (equalsIgnoringCase(variable, "request_uri"))
            notes.add(zone, "$request_uri is counted by its path alone, without the query");
        key.parts.push_back(*part);
    }
    handleMissingValues(expression, key, zone, notes);
    return key;
}

} // namespace headgate::nginx
