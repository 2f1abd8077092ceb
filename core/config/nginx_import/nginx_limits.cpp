#include "core/config/nginx_import/nginx_limits.h"

#include "core/base/text.h"
#include "core/config/document/record.h"

namespace headgate::nginx {
namespace {

constexpr std::int64_t largestNumber = 1'000'000'000;
constexpr int defaultStatus = 503;

std::int64_t numberIn(const Directive &directive, const Word &word, std::string_view digits, std::int64_t min,
                      std::int64_t max = largestNumber)
{
    const std::optional<std::int64_t> number = parseInteger(digits);
    if (!number || *number < min || *number > max)
        fail(directive, word, concat(inQuotes(word.text), " needs a whole number from ", min, " to ", max));
    return *number;
}

[[noreturn]] void failAsUnknown(const Directive &directive, const Word &word, std::string_view known)
{
    fail(directive, word,
         concat(directive.name, " has no parameter ", inQuotes(word.text), ". It takes ", known, '.'));
}

const Directive *settingIn(const Nesting &nesting, const std::string &name)
{
    const std::vector<const Directive *> found = inherited(nesting, name);
    if (found.size() > 1)
        fail(*found[1], name + " is given twice in one block");
    if (!found.empty() && found[0]->arguments.size() != 1)
        fail(*found[0], name + " takes one value");
    return found.empty() ? nullptr : found[0];
}

int statusIn(const Nesting &nesting, const std::string &kind)
{
    const Directive *stated = settingIn(nesting, kind + "_status");
    return stated ? static_cast<int>(numberIn(*stated, stated->arguments[0], stated->argument(0), 400, 599))
                  : defaultStatus;
}

bool isDryRun(const Nesting &nesting, const std::string &kind)
{
    const Directive *stated = settingIn(nesting, kind + "_dry_run");
    const std::string value = stated ? lowerCased(stated->argument(0)) : "off";
    if (value != "on" && value != "off")
        fail(*stated, stated->arguments[0], stated->name + " is on or off");
    return value == "on";
}

} // namespace

Zones::Zones(const Directive &http, Notes &notes) : m_http(http), m_notes(notes)
{
    for (const Directive &directive : http.block) {
        if (directive.name == "limit_req_zone" || directive.name == "limit_conn_zone")
            declare(directive);
    }
}

void Zones::declare(const Directive &directive)
{
    const bool hasRate = directive.name == "limit_req_zone";
    Zone zone{&directive};
    std::string name;
    for (std::size_t i = 1; i < directive.arguments.size(); ++i) {
        const Word &word = directive.arguments[i];
        std::string_view value = word.text;
        const std::string_view parameter = takeUntil(value, '=');
        if (parameter == "zone") {
            name = takeUntil(value, ':');
        } else if (parameter == "rate" && hasRate) {
            if (!value.ends_with("r/s") && !value.ends_with("r/m") && !parseInteger(value))
                fail(directive, word,
                     concat(inQuotes(word.text), " is not a rate, such as rate=10r/s or rate=30r/m"));
            zone.window = value.ends_with("r/m") ? "1m" : "1s";
            zone.rate = numberIn(directive, word, value.substr(0, value.rfind('r')), 1);
        } else if (word.text == "sync") {
            m_notes.difference(directive,
                               "sync does not carry over. Nodes share their counters through --redis.");
        } else {
            failAsUnknown(directive, word, hasRate ? "a key, zone= and rate=" : "a key and zone=");
        }
    }
    if (name.empty())
        fail(directive, directive.name + " needs a key, and then zone=NAME:SIZE");

    if (!m_zones.emplace(name, std::move(zone)).second)
        fail(directive, concat("the zone ", inQuotes(name), " is declared twice"));
}

Zones::Zone &Zones::zoneNamed(const std::string &name, const Directive &user)
{
    std::vector<std::string> known;
    for (auto &[candidate, zone] : m_zones) {
        if (zone.directive->name != user.name + "_zone")
            continue;
        if (candidate == name)
            return zone;
        known.push_back(candidate);
    }
    fail(user, concat("no ", user.name, "_zone declares the zone ", inQuotes(name),
                      known.empty()
                          ? ". Import the file that does, such as nginx.conf, or the folder that has both."
                          : didYouMean(name, known)));
}

std::string Zones::readRequestLimit(const Directive &directive, Node &policy)
{
    std::string name;
    std::int64_t burst = 0;
    std::int64_t undelayed = 0;
    for (const Word &word : directive.arguments) {
        std::string_view value = word.text;
        const std::string_view parameter = takeUntil(value, '=');
        if (parameter == "zone")
            name = value;
        else if (parameter == "burst")
            burst = numberIn(directive, word, value, 0);
        else if (parameter == "delay")
            undelayed = numberIn(directive, word, value, 0);
        else if (word.text == "nodelay")
            undelayed = largestNumber;
        else
            failAsUnknown(directive, word, "zone=, burst=, and nodelay or delay=");
    }
    if (name.empty())
        fail(directive, "limit_req needs zone=NAME");
    const Zone &zone = zoneNamed(name, directive);
    // nginx counts the excess over the one request that is in its turn.
    policy = Node::ofMap({{"algorithm", Node::ofText("token-bucket")},
                          {"limit", Node::ofInteger(zone.rate)},
                          {"window", Node::ofText(zone.window)},
                          {"burst", Node::ofInteger(burst + 1)}});
    if (undelayed < burst)
        policy.set("delayAfter", Node::ofInteger(undelayed + 1));
    return name;
}

std::string Zones::readConnectionLimit(const Directive &directive, Node &policy)
{
    if (directive.arguments.size() != 2)
        fail(directive, "limit_conn takes a zone and a number");
    const std::string &name = directive.arguments[0].text;
    zoneNamed(name, directive);
    policy = Node::ofMap(
        {{"algorithm", Node::ofText("concurrency")},
         {"limit", Node::ofInteger(numberIn(directive, directive.arguments[1], directive.argument(1), 1))}});
    return name;
}

std::vector<Limit> Zones::limitsIn(const Nesting &nesting)
{
    const std::vector<const Directive *> names = inherited(nesting, "server_name");
    std::vector<Limit> limits;
    for (const Directive *directive : limitDirectivesIn(nesting)) {
        const std::string &kind = directive->name;
        Limit limit{.status = statusIn(nesting, kind), .directive = directive};
        limit.zone = kind == "limit_req" ? readRequestLimit(*directive, limit.policy)
                                         : readConnectionLimit(*directive, limit.policy);
        if (std::ranges::count(limits, limit.zone, &Limit::zone) > 0)
            fail(*directive, concat("the zone ", inQuotes(limit.zone), " is used twice in one block"));
        Zone &zone = m_zones.at(limit.zone);
        if (zone.keys.empty())
            zone.keys = keysOfZone(*zone.directive, m_http, m_notes);
        limit.keys = zone.keys;
        if (isDryRun(nesting, kind))
            limit.policy.set("shadow", Node::ofBoolean(true));
        if (!names.empty())
            limit.server = names[0]->argument(0);
        limits.push_back(std::move(limit));
    }
    return limits;
}

void Zones::noteUnused() const
{
    for (const auto &[name, zone] : m_zones) {
        if (zone.keys.empty())
            m_notes.difference(*zone.directive,
                               concat("no limit uses the zone ", inQuotes(name), ", so it is left out"));
    }
}

} // namespace headgate::nginx
