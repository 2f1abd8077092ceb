#include "core/config/nginx_import/nginx_import.h"

#include "core/config/document/record.h"
#include "core/config/nginx_import/nginx_locations.h"
#include "core/config/nginx_import/nginx_paths.h"
#include "core/config/nginx_import/nginx_servers.h"
#include "core/config/nginx_import/nginx_survey.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/route_shadowing.h"

#include <set>

namespace headgate {
namespace nginx {
namespace {

/// nginx closes the connection in place of answering with this status.
constexpr int silentStatus = 444;

/// A route, before its limits have names.
struct Draft {
    std::string path;
    std::vector<std::string> hosts;
    std::vector<std::string> methods;
    std::vector<std::string> addresses;
    std::map<std::string, std::string> headers;
    std::vector<Limit> limits;
    const Directive *block = nullptr;

    [[nodiscard]] Node node(const std::vector<std::string> &policies) const
    {
        Node route = Node::ofMap({{"path", toNode(path)},
                                  {"hosts", toNode(hosts)},
                                  {"methods", toNode(methods)},
                                  {"addresses", toNode(addresses)},
                                  {"headers", toNode(headers)}});
        std::erase_if(route.children,
                      [](const Node &field) { return field.isContainer() && field.children.empty(); });
        route.set("policies", toNode(policies));
        return route;
    }
};

/// Narrows `draft` to the requests that match the condition. False if there are none.
bool narrow(Draft &draft, const Condition &condition)
{
    if (condition.on == Condition::On::Header) {
        draft.headers[condition.values[0]] = "*";
        return true;
    }
    const bool isOfMethods = condition.on == Condition::On::Methods;
    const auto includes = [isOfMethods](const std::string &wide, const std::string &part) {
        return isOfMethods ? wide == part : AddressRange::parse(wide)->covers(*AddressRange::parse(part));
    };
    std::vector<std::string> &list = isOfMethods ? draft.methods : draft.addresses;
    std::vector<std::string> both = list.empty() ? condition.values : std::vector<std::string>();
    for (const std::string &a : list) {
        for (const std::string &b : condition.values) {
            if (includes(a, b) || includes(b, a))
                both.push_back(includes(a, b) ? b : a);
        }
    }
    list = std::move(both);
    return !list.empty();
}

/// Adds one draft for each set of the limits that can hold together.
void addByConditions(std::vector<Draft> &drafts, const Draft &draft)
{
    const auto conditional = std::find_if(draft.limits.begin(), draft.limits.end(),
                                          [](const Limit &limit) { return limit.condition.has_value(); });
    if (conditional == draft.limits.end())
        return drafts.push_back(draft);
    const Condition condition = *conditional->condition;
    for (const bool matches : {true, false}) {
        Draft part = draft;
        std::erase_if(part.limits, [&](const Limit &limit) {
            return limit.condition == condition && matches != condition.counts;
        });
        for (Limit &limit : part.limits) {
            if (limit.condition == condition)
                limit.condition.reset();
        }
        if (!matches || narrow(part, condition))
            addByConditions(drafts, part);
    }
}

/// The `http` block. A file without one is the inside of it, or of a server.
Directive httpOf(const Directive &root)
{
    Directive http = root.find("http") ? *root.find("http") : root;
    if (http.find("location") || !http.find("server")) {
        Directive server{http.file, http.position, "server"};
        std::copy_if(
            http.block.begin(), http.block.end(), std::back_inserter(server.block),
            [](const Directive &inner) { return inner.name == "location" || inner.name == "server_name"; });
        std::erase_if(http.block, [](const Directive &inner) { return inner.name == "location"; });
        http.block.push_back(std::move(server));
    }
    return http;
}

PolicyFile checked(Node document, const Directive &http)
{
    Result<PolicyFile> file = readPolicy(std::move(document));
    if (!file)
        fail(http, "these limits give no valid policy: " + file.error().message);
    return *std::move(file);
}

class Importer {
public:
    Importer(const Directive &root, Notes &notes)
        : m_http(httpOf(root)), m_notes(notes), m_zones(m_http, notes)
    {
    }

    Node run()
    {
        readEveryBlock({&m_http});
        m_zones.noteUnused();
        for (const Site &site : sitesOf(m_http, m_notes)) {
            for (const Choice &choice : choicesIn({&m_http, site.server}, m_notes))
                addByConditions(m_drafts, {.path = textOf(choice.path),
                                           .hosts = site.hosts,
                                           .limits = limitsOf(choice.nesting),
                                           .block = choice.nesting.back()});
        }
        dropUnreachable();
        while (!m_drafts.empty() && m_drafts.back().limits.empty())
            m_drafts.pop_back();
        noteWhatMatchesMore();

        Node routes = Node::ofList();
        for (const Draft &draft : m_drafts) {
            std::vector<std::string> names;
            names.reserve(draft.limits.size());
            for (const Limit &limit : draft.limits)
                names.push_back(nameOf(limit));
            routes.children.push_back(draft.node(names));
        }
        // nginx counts each IPv6 address apart, charges preflights, and sends no rate-limit headers.
        Node document = Node::ofMap({{"version", Node::ofInteger(1)},
                                     {"description", Node::ofText("Imported from nginx.")},
                                     {"ipv6Prefix", Node::ofInteger(128)},
                                     {"headers", Node::ofText("none")},
                                     {"cors", Node::ofMap({{"preflights", Node::ofText("count")}})},
                                     {"responses", m_responses},
                                     {"policies", m_policies},
                                     {"routes", routes}});
        checked(document, m_http);
        return document;
    }

private:
    /// Finds the mistakes even of blocks that become no route.
    void readEveryBlock(const Nesting &nesting)
    {
        std::ignore = m_zones.limitsIn(nesting);
        for (const Directive *inner : nesting.back()->all(nesting.size() == 1 ? "server" : "location")) {
            Nesting deeper = nesting;
            deeper.push_back(inner);
            readEveryBlock(deeper);
        }
    }

    std::vector<Limit> limitsOf(const Nesting &nesting)
    {
        std::vector<Limit> limits = m_zones.limitsIn(nesting);
        if (const Directive *answer = nesting.back()->find("return"); answer && !limits.empty()) {
            m_notes.add(
                *answer,
                "nginx answers return before it looks at any limit, so this location's route has none");
            return {};
        }
        // Those of limit_conn come last.
        if (!limits.empty() && limits.front().directive->name != limits.back().directive->name)
            m_notes.add(
                *limits.back().directive,
                "nginx charges limit_req even when this refuses, and takes the slot only after any delay. "
                "Here a refusal charges nothing, and a request holds its slot while it waits.");
        return limits;
    }

    void dropUnreachable()
    {
        Node routes = Node::ofList();
        for (const Draft &draft : m_drafts)
            routes.children.push_back(draft.node({}));
        const auto shadowing = shadowingOf(
            checked(Node::ofMap({{"version", Node::ofInteger(1)}, {"routes", routes}}), m_http).routes);
        std::vector<Draft> reachable;
        std::set<const Directive *> reached;
        for (std::size_t i = 0; i < m_drafts.size(); ++i) {
            if (shadowing[i].empty())
                reached.insert(reachable.emplace_back(m_drafts[i]).block);
        }
        for (const Draft &draft : m_drafts) {
            if (draft.block->name == "location" && !reached.contains(draft.block))
                m_notes.add(*draft.block, "this location is left out: others take all of its paths, once "
                                          "letter case and a trailing slash are ignored");
        }
        m_drafts = std::move(reachable);
    }

    void noteWhatMatchesMore()
    {
        const auto first = std::find_if(m_drafts.begin(), m_drafts.end(), [](const Draft &draft) {
            return draft.path != "/" && draft.path != "/*";
        });
        if (first != m_drafts.end())
            m_notes.add(
                *first->block,
                "unlike locations, this route and all others ignore letter case and a trailing slash");
        if (m_drafts.empty())
            m_notes.add(m_http, "no limit_req or limit_conn carries over, so the policy limits nothing");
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
    std::string nameOf(const Limit &limit)
    {
        bool isSplit = false;
        for (const auto &[name, other] : m_named) {
            if (other.zone != limit.zone || other.server != limit.server)
                continue;
            if (other.policy == limit.policy && other.status == limit.status)
                return name;
            isSplit = true;
        }
        std::string name = limit.zone;
        for (int number = 2; m_named.contains(name); ++number)
            name = concat(limit.zone, '-', number);
        m_named.emplace(name, limit);
        if (isSplit) {
            for (const auto &[each, other] : m_named) {
                if (other.zone == limit.zone && other.server == limit.server)
                    m_notes.add(*other.directive, concat("the zone ", inQuotes(limit.zone),
                                                         " is also used with other settings. nginx counts "
                                                         "them together, but here the policy ",
                                                         inQuotes(each), " counts apart."));
            }
        }
        Node &policy = m_policies.set(name, limit.policy);
        if (const std::string response = responseWith(limit.status); response != "limited")
            policy.set("response", Node::ofText(response));
        return name;
    }

    Directive m_http;
    Notes &m_notes;
    Zones m_zones;
    std::vector<Draft> m_drafts;
    std::map<std::string, Limit> m_named;
    Node m_policies = Node::ofMap();
    Node m_responses = Node::ofMap();
    int m_firstStatus = 0;
};

} // namespace
} // namespace nginx

std::string ImportNote::text() const
{
    return concat(file, ':', line, ": ", message);
}

Result<Import> importNginx(const std::string &path)
{
    try {
        nginx::Notes notes;
        const nginx::Directive root = nginx::loadConfiguration(path, notes);
        nginx::survey(root, notes);
        Node policy = nginx::Importer(root, notes).run();
        return Import{std::move(policy), notes.sorted()};
    } catch (const nginx::Mistake &mistake) {
        return mistake.error;
    }
}

} // namespace headgate
