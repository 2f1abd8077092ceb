#include "core/config/nginx_import/nginx_keys.h"

#include "core/base/text.h"
#include "core/config/nginx_import/nginx_variables.h"

namespace headgate::nginx {
namespace {

/// These are the same for all that reaches one gateway.
bool isFixed(const std::string &variable)
{
    return contains(std::array{"scheme", "server_port", "server_addr", "hostname"}, lowerCased(variable));
}

/// A request that lacks a part of a policy's key is counted by its address. In nginx it shares a counter with
/// all that lack it, or has none, so each part that may be missing makes two cases.
void addKeyCases(std::vector<KeyCase> &cases, const Case &given, std::size_t settled, const Directive &zone,
                 Notes &notes)
{
    constexpr std::size_t mostOptionalParts = 4;
    ZoneKey key;
    std::vector<std::string> optional;
    for (const auto &[text, isVariable] : given.value.parts) {
        const std::optional<std::string> part = isVariable ? keyPartOf(text) : std::nullopt;
        key.expression += part ? '{' + *part + '}' : text;
        if (isVariable && equalsIgnoringCase(text, "server_name"))
            key.isPerServer = true;
        else if (isVariable && !part && !isFixed(text))
            return cases.push_back({given.condition, {}, concat("no key counts by $", text)});
        if (!part || contains(key.parts, *part))
            continue;
        key.parts.push_back(*part);
        if (contains(*part, ':') && *part != "header:Host")
            optional.push_back(text);
        if (equalsIgnoringCase(text, "request_uri"))
            notes.partial(zone, "$request_uri is counted by its path alone, so requests that differ in their "
                                "query share a counter");
    }
    if (optional.size() > mostOptionalParts && !contains(key.parts, "ip"))
        notes.partial(zone, "in nginx, requests that lack a part of this key share a counter. Here each is "
                            "counted by its address.");
    if (settled == optional.size() || optional.size() > mostOptionalParts || contains(key.parts, "ip"))
        return cases.push_back(
            {given.condition, given.value.parts.empty() ? std::nullopt : std::optional(key)});

    const std::string subject = *keyPartOf(optional[settled]);
    const Condition present = *given.condition.with(Condition::having(subject));
    addKeyCases(cases, {present, given.value}, settled + 1, zone, notes);
    if (present == given.condition)
        return;
    const Expression without = given.value.replacing(optional[settled], {});
    if (without.parts.empty())
        notes.difference(zone, concat("as in nginx, this zone does not limit a request without ", subject));
    addKeyCases(cases, {given.condition, without}, settled, zone, notes);
}

} // namespace

std::vector<KeyCase> keysOfZone(const Directive &zone, const Directive &http, Notes &notes)
{
    try {
        std::vector<KeyCase> cases;
        for (const Case &each : Variables(http, notes).casesOf(Expression::parse(zone.argument(0))))
            addKeyCases(cases, each, 0, zone, notes);
        return cases;
    } catch (const Untranslatable &failure) {
        return {{.loss = failure.cause}};
    }
}

} // namespace headgate::nginx
