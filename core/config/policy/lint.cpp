#include "core/config/policy/lint.h"

#include "core/base/text.h"
#include "core/config/policy/route_shadowing.h"
#include "core/config/policy/settlement_reader.h"

#include <set>

namespace headgate {
namespace {

/// What the routes and policies of a file name, by index.
struct Uses {
    explicit Uses(const PolicyFile &file)
    {
        for (const Route &route : file.routes) {
            std::vector<std::size_t> named = route.policies;
            for (const MessageRule &rule : route.messages)
                named.insert(named.end(), rule.policies.begin(), rule.policies.end());
            policies.insert(named.begin(), named.end());
            if (!route.requireToken && !route.signedIn.value_or(false))
                policiesOfAnonymous.insert(named.begin(), named.end());
            if (route.respond)
                responses.insert(*route.respond);
        }
        for (const Policy &policy : file.policies)
            responses.insert(policy.response);
    }

    std::set<std::size_t> policies;
    std::set<std::size_t> policiesOfAnonymous;
    std::set<std::size_t> responses;
};

std::string textOfLimit(Count limit)
{
    return limit == unlimited ? "unlimited" : concat(limit);
}

class Linter {
public:
    explicit Linter(const PolicyFile &file) : m_file(file), m_root(file.document), m_uses(file) {}

    std::vector<Error> run()
    {
        findUnreachableRoutes();
        findUnusedResponses();
        findJoinedMembers();
        findParametersWithSuffixes();
        findEmptyCostTables();
        findWildcardKeys();
        findUnreadUsage();
        findAbsentParameters();
        findOddBans();
        findUnframedRules();
        for (std::size_t policy = 0; policy < m_file.policies.size(); ++policy) {
            const std::string &name = m_file.policies[policy].name;
            if (!m_uses.policies.contains(policy))
                warnAtName(m_root["policies"].children.at(policy), concat("policies/", name),
                           concat("no route names the policy ", inQuotes(name), ", so it limits nothing"));
            for (std::size_t tier = 0; tier < m_file.tiers.size(); ++tier)
                compareWithLowerTiers(tier, policy);
        }
        std::stable_sort(m_warnings.begin(), m_warnings.end(), [](const Error &a, const Error &b) {
            return std::tie(a.position->line, a.position->column) <
                   std::tie(b.position->line, b.position->column);
        });
        return std::move(m_warnings);
    }

private:
    void warnAtName(const Node &node, std::string field, std::string message)
    {
        m_warnings.push_back(
            {.message = std::move(message), .position = node.namePosition, .field = std::move(field)});
    }

    void findUnreachableRoutes()
    {
        const auto shadowing = shadowingOf(m_file.routes);
        for (std::size_t i = 0; i < shadowing.size(); ++i) {
            if (shadowing[i].empty())
                continue;
            std::vector<std::string> takers;
            for (const std::size_t taker : shadowing[i])
                takers.push_back(inQuotes(m_file.routes[taker].label));
            warnAtName(m_root["routes"].children[i]["path"], concat("routes/", i, "/path"),
                       concat("route ", inQuotes(m_file.routes[i].label),
                              " is unreachable: all of its requests match ", joined(takers, " or "),
                              " first. Move it up, or remove it."));
        }
    }

    void findUnusedResponses()
    {
        for (std::size_t i = UnavailableResponse + 1; i < m_file.responses.size(); ++i) {
            const std::string &name = m_file.responses[i].name;
            if (!m_uses.responses.contains(i))
                warnAtName(m_root["responses"][name], concat("responses/", name),
                           concat("no policy or route names the response ", inQuotes(name),
                                  ", so it is never sent"));
        }
    }

    void findJoinedMembers()
    {
        for (const Node &tier : m_root["tiers"].children) {
            const Node &members = tier["members"];
            if (members.items().size() == 1 && members.items()[0].text.find(", ") != std::string::npos)
                warnAtName(members, concat("tiers/", tier.name, "/members"),
                           concat(inQuotes(members.items()[0].text),
                                  " is one tenant. For several, write a list: [a, b]."));
        }
    }

    void findParametersWithSuffixes()
    {
        const auto isInName = [](char c) {
            return isLetter(c) || isDigit(c) || c == '_' || c == '-' || (c & 0x80) != 0;
        };
        for (std::size_t i = 0; i < m_file.routes.size(); ++i) {
            for (const auto &segment : m_file.routes[i].path.segments) {
                const auto end = std::find_if_not(segment.text.begin(), segment.text.end(), isInName);
                if (segment.isParameter && end != segment.text.end())
                    warnAtName(m_root["routes"].children[i]["path"], concat("routes/", i, "/path"),
                               concat(inQuotes(':' + segment.text), " matches any whole segment: ",
                                      inQuotes(std::string(end, segment.text.end())),
                                      " is only a part of the parameter's name"));
            }
        }
    }

    void findEmptyCostTable(const Node &cost, const std::string &field)
    {
        if (cost.kind == Node::Kind::Map && !isByAnswer(cost) && cost["values"].children.empty())
            warnAtName(
                cost, field,
                R"(this cost has no "values" to look the field up in, so every value costs the default. )"
                "A number in the field is not taken as the cost.");
    }

    void findEmptyCostTables()
    {
        for (const Node &policy : m_root["policies"].children)
            findEmptyCostTable(policy["cost"], concat("policies/", policy.name, "/cost"));
        for (std::size_t route = 0; route < m_file.routes.size(); ++route) {
            const std::vector<Node> &rules = m_root["routes"].children[route]["messages"].children;
            for (std::size_t rule = 0; rule < rules.size(); ++rule)
                findEmptyCostTable(rules[rule]["cost"],
                                   concat("routes/", route, "/messages/", rule, "/cost"));
        }
    }

    void findOddBans()
    {
        for (const Policy &policy : m_file.policies) {
            const Node &ban = m_root["policies"][policy.name]["ban"];
            const auto warnOf = [&](const char *field, bool isOdd, const char *message) {
                if (policy.ban && isOdd && ban.find(field))
                    warnAtName(ban[field], concat("policies/", policy.name, "/ban/", field), message);
            };
            warnOf("for", policy.key.size() == 1 && hasSource(policy.key, KeyPart::Source::Everyone),
                   "all callers share this policy's one key, so a ban keeps all of them out");
            warnOf("max", !ban.find("growth"), R"(without "growth", all bans are as long as the first)");
            warnOf("within", !ban.find("after"), R"(without "after", the first refusal leads to a ban)");
        }
    }

    /// Without its framing, such a rule is valid and never matches.
    void findUnframedRules()
    {
        for (std::size_t i = 0; i < m_file.routes.size(); ++i) {
            const Route &route = m_file.routes[i];
            const auto isByPosition = [](const MessageRule &rule) {
                return std::ranges::any_of(rule.when, [](const FieldTest &test) {
                    return parseInteger(test.field.substr(0, test.field.find('.'))).has_value();
                });
            };
            const auto warn = [&](const char *message) {
                warnAtName(m_root["routes"].children[i]["messages"], concat("routes/", i, "/messages"),
                           message);
            };
            if (route.framing || route.messages.empty())
                continue;
            if (holdsIgnoringCase(route.label, "/socket.io"))
                warn(
                    R"(rules cannot read Socket.IO's packets, and miss its long-polling, unless the route has "framing": "socket.io")");
            else if (std::ranges::any_of(route.messages, isByPosition))
                warn(
                    R"(a message that is one JSON list counts as a batch. To match it by position, give the route "framing": "json-list".)");
        }
    }

    void findUnreadUsage()
    {
        for (std::size_t i = 0; i < m_file.routes.size(); ++i) {
            if (m_file.routes[i].asksForUsage && !m_file.routes[i].answerPaths.readsBody())
                warnAtName(
                    m_root["routes"].children[i]["askForUsage"], concat("routes/", i, "/askForUsage"),
                    R"(this route asks for usage, but none of its policies has "answerFields" to read it)");
        }
    }

    /// The same mistake in a `key` is an error.
    void findAbsentParameters()
    {
        for (std::size_t i = 0; i < m_file.routes.size(); ++i) {
            const Route &route = m_file.routes[i];
            for (const std::size_t index : route.policies) {
                const Policy &policy = m_file.policies[index];
                for (const KeyPart &part : policy.distinct) {
                    if (part.source == KeyPart::Source::Parameter && !route.path.indexOfParameter(part.name))
                        warnAtName(m_root["routes"].children[i]["path"], concat("routes/", i, "/path"),
                                   concat("policy ", inQuotes(policy.name),
                                          " counts the different values of :", part.name,
                                          ", which this path lacks, so here it counts addresses"));
                }
            }
        }
    }

    void findWildcardKeys()
    {
        constexpr std::string_view explanation = R"("*" is no wildcard here: it stands for that one value)";
        for (const Node &policy : m_root["policies"].children) {
            if (const Node *star = policy["overrides"].find("*"))
                warnAtName(*star, concat("policies/", policy.name, "/overrides"), std::string(explanation));
        }
        for (const Tier &tier : m_file.tiers) {
            if (contains(tier.members, "*"))
                warnAtName(m_root["tiers"][tier.name]["members"], concat("tiers/", tier.name, "/members"),
                           concat(explanation, R"(. For all tenants, set "defaultTier".)"));
        }
    }

    void compareWithLowerTiers(std::size_t tier, std::size_t policy)
    {
        const auto limitOf = [&](std::size_t each) {
            return m_file.tiers[each].limits[policy].value_or(m_file.policies[policy].quota.limit);
        };
        const bool countsAnonymous = m_uses.policiesOfAnonymous.contains(policy);
        std::size_t richest = tier;
        for (std::size_t other = 0; other < m_file.tiers.size(); ++other) {
            if (m_file.ranksBelow(other, tier) && limitOf(other) > limitOf(richest) &&
                (countsAnonymous || m_file.anonymousTier != other))
                richest = other;
        }
        if (richest == tier)
            return;
        const std::string &name = m_file.policies[policy].name;
        const Node &node = m_root["tiers"][m_file.tiers[tier].name];
        const Node *stated = node["limits"].find(name);
        warnAtName(stated ? *stated : node, concat("tiers/", node.name, stated ? "/limits/" + name : ""),
                   concat("tier ", inQuotes(node.name), " has a lower limit for ", inQuotes(name), " (",
                          limitOf(tier), ") than the tier ", inQuotes(m_file.tiers[richest].name),
                          " below it (", textOfLimit(limitOf(richest)), ')'));
    }

    const PolicyFile &m_file;
    const Node &m_root;
    Uses m_uses;
    std::vector<Error> m_warnings;
};

} // namespace

std::vector<Error> lint(const PolicyFile &file)
{
    return Linter(file).run();
}

std::vector<Error> lintUnkeptCounts(const PolicyFile &file, bool hasRedis)
{
    std::vector<Error> warnings;
    for (const Policy &policy : file.policies) {
        const Node &node = file.document["policies"][policy.name];
        const bool hasLongBans = policy.ban && policy.ban->lengthOf(UINT16_MAX) > 1h;
        if ((policy.quota.window <= 1h && !policy.billing && !hasLongBans) ||
            (hasRedis && policy.scope != Scope::Node) || hasSource(policy.key, KeyPart::Source::Connection))
            continue;
        warnings.push_back(
            {.message = concat("policy ", inQuotes(policy.name),
                               policy.billing             ? " counts by the " + node["period"].text
                               : policy.quota.window > 1h ? " counts over " + node["window"].text
                                                          : " bans for more than an hour",
                               ", but nothing keeps its counts, so each restart refunds them. "
                               "Give the gateway a state folder",
                               hasRedis ? "." : " or Redis."),
             .position = node.namePosition,
             .field = concat("policies/", policy.name)});
    }
    return warnings;
}

} // namespace headgate
