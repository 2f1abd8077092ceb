#include "core/config/nginx_import/nginx_import.h"

#include "core/base/text.h"
#include "core/config/document/record.h"
#include "core/config/nginx_import/nginx_parser.h"
#include "core/config/nginx_import/nginx_routes.h"
#include "core/config/nginx_import/nginx_survey.h"

namespace headgate {
namespace nginx {
namespace {

/// nginx closes the connection in place of answering with this status.
constexpr int silentStatus = 444;

/// The `http` block. A file without one is the inside of it, or of a server.
Directive httpOf(const Directive &root)
{
    Directive http = root.find("http") ? *root.find("http") : root;
    if (http.find("location") || !http.find("server")) {
        Directive server{http.file, http.position, "server"};
        std::copy_if(http.block.begin(), http.block.end(), std::back_inserter(server.block),
                     [](const Directive &inner) {
                         return contains(
                             std::array{"location", "server_name", "listen", "try_files", "rewrite"},
                             inner.name);
                     });
        std::erase_if(http.block, [](const Directive &inner) { return inner.name == "location"; });
        // The server that this part belongs to is not known, and is taken to have a name.
        server.block.push_back({http.file, http.position, "server_name", {{"_"}}});
        http.block.push_back(std::move(server));
    }
    return http;
}

Node keyNode(const ZoneKey &key)
{
    if (key.parts.size() > 1)
        return toNode(key.parts);
    return Node::ofText(key.parts.empty() ? "everyone" : key.parts[0]);
}

/// Finds the mistakes even of blocks that become no route.
void readEveryBlock(const Nesting &nesting, Zones &zones)
{
    std::ignore = zones.limitsIn(nesting);
    for (const Directive *inner : nesting.back()->all(nesting.size() == 1 ? "server" : "location"))
        readEveryBlock(deeper(nesting, *inner), zones);
}

class PolicyWriter {
public:
    explicit PolicyWriter(Notes &notes) : m_notes(notes) {}

    Node documentOf(const std::vector<DraftRoute> &drafts)
    {
        Node routes = Node::ofList();
        for (const DraftRoute &draft : drafts) {
            noteDifferences(draft);
            std::vector<std::string> names;
            for (const KeyedLimit &limit : draft.limits) {
                if (const std::string name = nameOf(limit); !contains(names, name))
                    names.push_back(name);
            }
            routes.children.emplace_back(draft.condition.route()).set("policies", toNode(names));
        }
        // nginx counts each IPv6 address apart, charges preflights, and sends no rate-limit headers.
        return Node::ofMap({{"version", Node::ofInteger(1)},
                            {"description", Node::ofText("Imported from nginx.")},
                            {"ipv6Prefix", Node::ofInteger(128)},
                            {"headers", Node::ofText("none")},
                            {"cors", Node::ofMap({{"preflights", Node::ofText("count")}})},
                            {"responses", m_responses},
                            {"policies", m_policies},
                            {"routes", routes}});
    }

private:
    void noteDifferences(const DraftRoute &draft)
    {
        const bool looksAtPath = draft.condition.prefix != "/" || draft.condition.hasPathRegex();
        if (looksAtPath && !std::exchange(m_hasToldOfPaths, true))
            m_notes.difference(
                *draft.block,
                "unlike locations, this route and all others ignore letter case and a trailing slash");
        const auto kindOf = [](const KeyedLimit &each) { return each.limit.directive->name; };
        const auto slots = std::ranges::find(draft.limits, "limit_conn", kindOf);
        if (slots != draft.limits.end() && std::ranges::count(draft.limits, "limit_req", kindOf) > 0)
            m_notes.difference(
                *slots->limit.directive,
                "nginx charges limit_req even when this refuses, and takes the slot only after any delay. "
                "Here a refusal charges nothing, and a request holds its slot while it waits.");
    }

    /// The first status becomes that of the built-in response.
    std::string responseWith(int status)
    {
        if (m_responses.children.empty())
            m_firstStatus = status;
        std::string name = status == m_firstStatus ? "limited" : concat("limited-", status);
        m_responses.set(name, status == silentStatus ? Node::ofMap({{"drop", Node::ofBoolean(true)}})
                                                     : Node::ofMap({{"status", Node::ofInteger(status)}}));
        return name;
    }

    /// Limits that agree in everything are one policy, and so share their counters.
    std::string nameOf(const KeyedLimit &keyed)
    {
        const Limit &limit = keyed.limit;
        for (const auto &[name, other] : m_named) {
            if (other.isSamePolicyAs(keyed))
                return name;
        }
        std::string name = limit.zone;
        for (int number = 2; m_named.contains(name); ++number)
            name = concat(limit.zone, '-', number);
        if (const auto other = std::ranges::find_if(
                m_named, [&keyed](const auto &each) { return each.second.countsWith(keyed); });
            other != m_named.end())
            m_notes.partial(*limit.directive,
                            concat("the zone ", inQuotes(limit.zone), " has other settings on line ",
                                   other->second.limit.directive->position.line,
                                   ". nginx counts both together, but here the policy ", inQuotes(name),
                                   " counts apart."));
        m_named.emplace(name, keyed);
        Node &policy = m_policies.set(name, limit.policy);
        policy.set("key", keyNode(keyed.keyCase->key.value_or(ZoneKey())));
        if (const std::string response = responseWith(limit.status); response != "limited")
            policy.set("response", Node::ofText(response));
        return name;
    }

    Notes &m_notes;
    std::map<std::string, KeyedLimit> m_named;
    Node m_policies = Node::ofMap();
    Node m_responses = Node::ofMap();
    int m_firstStatus = 0;
    bool m_hasToldOfPaths = false;
};

Import importFrom(const std::string &path, std::string_view server)
{
    Notes notes;
    const Directive root = loadConfiguration(path, notes);
    survey(root, notes);
    const Directive http = httpOf(root);
    Zones zones(http, notes);
    readEveryBlock({&http}, zones);
    zones.noteUnused();
    const Servers servers(http, notes);
    Import result{.servers = servers.withLimits()};
    try {
        result.policy = PolicyWriter(notes).documentOf(routesOf(servers.sites(server), http, zones, notes));
    } catch (const Servers::Ambiguity &ambiguity) {
        result.ambiguity = ambiguity.reason;
        return result;
    }
    checkedPolicy(result.policy, http);
    notes.fill(result);
    result.missesItsLimits = result.limits == 0 && notes.missesFile() &&
                             (http.find("limit_req_zone") || http.find("limit_conn_zone"));
    return result;
}

} // namespace
} // namespace nginx

std::string ImportNote::text() const
{
    return concat(file, ':', line, ": ", message);
}

bool Import::hasLoss() const
{
    return std::ranges::any_of(notes, &ImportNote::isLoss);
}

Result<Import> importNginx(const std::string &path, std::string_view server)
{
    try {
        return nginx::importFrom(path, server);
    } catch (const nginx::Mistake &mistake) {
        return mistake.error;
    }
}

} // namespace headgate
