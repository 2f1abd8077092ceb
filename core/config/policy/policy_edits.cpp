#include "core/config/policy/policy_edits.h"

#include "core/base/text.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/route_shadowing.h"

#include <QRegularExpression>

#include <unordered_set>

namespace headgate {
namespace {

std::span<Node> itemsOf(Node &parent, std::string_view field)
{
    Node *member = parent.find(field);
    if (!member)
        return {};
    return member->isScalar() ? std::span(member, 1) : std::span(member->children);
}

/// The field as a list, even if it was one value or none.
std::vector<Node> &listAt(Node &parent, std::string_view field)
{
    const std::span<const Node> items = parent[field].items();
    Node list = Node::ofList({items.begin(), items.end()});
    for (Node &item : list.children)
        item.name.clear();
    return parent.set(field, std::move(list)).children;
}

void renameInPlaceholders(Node &node, const std::string &from, const std::string &to)
{
    const QRegularExpression placeholder(R"((?<!\$)\$\{(?!\s*(?:claim|message)\s*:)\s*\w+\s*:\s*\K)" +
                                         QRegularExpression::escape(QString::fromStdString(from)) +
                                         R"((?=\s*\}))");
    node.text =
        QString::fromStdString(node.text).split(placeholder).join(QString::fromStdString(to)).toStdString();
    for (Node &child : node.children)
        renameInPlaceholders(child, from, to);
}

/// `path`, with its parameters named as in `model`, since policies may count by those names.
std::string withParametersOf(const PathPattern &model, std::string_view path)
{
    std::string renamed;
    std::size_t index = 0;
    while (!path.empty()) {
        const std::string_view segment = takeUntil(path, '/');
        if (segment.empty())
            continue;
        const bool follows = segment[0] == ':' && index < model.segments.size();
        append(renamed, '/', follows ? ':' + model.segments[index].text : std::string(segment));
        ++index;
    }
    return renamed.empty() ? "/" : renamed;
}

std::string policyNameFor(const std::string &method, const PathPattern &path)
{
    std::vector<std::string> words;
    if (!method.empty())
        words.push_back(lowerCased(method));
    for (PathPattern::Segment segment : path.segments) {
        std::erase_if(segment.text, [](char c) { return !isLetter(c) && !isDigit(c) && c != '-'; });
        if (!segment.isParameter && !segment.text.empty())
            words.push_back(segment.text);
    }
    return words.empty() ? "route" : std::string(truncated(joined(words, "-"), 40));
}

} // namespace

std::vector<std::string> namesIn(const Node &map)
{
    std::vector<std::string> names;
    names.reserve(map.children.size());
    for (const Node &member : map.children)
        names.push_back(member.name);
    return names;
}

std::string unusedName(const Node &map, const std::string &wanted)
{
    std::string name = wanted;
    for (int number = 2; map.find(name); ++number)
        name = concat(wanted, '-', number);
    return name;
}

std::string labelOfRoute(const Node &route)
{
    const std::string methods = joined(route["methods"].texts(), ",");
    return concat(methods, methods.empty() ? "" : " ", route["path"].text);
}

void renameEntry(Node &document, std::string_view section, const std::string &from, const std::string &to)
{
    const auto renameMember = [&](Node &parent, std::string_view field) {
        for (Node &member : itemsOf(parent, field)) {
            if (member.name == from)
                member.name = to;
        }
    };
    const auto follow = [&](Node &parent, std::string_view field) {
        for (Node &name : itemsOf(parent, field)) {
            if (name.text == from)
                name = {.kind = Node::Kind::Text, .text = to, .name = name.name};
        }
    };
    if (from == to)
        return;
    renameMember(document, section);
    if (section == "tiers") {
        follow(document, "defaultTier");
        follow(document, "anonymousTier");
    } else if (section == "responses") {
        for (Node &policy : itemsOf(document, "policies"))
            follow(policy, "response");
        for (Node &route : itemsOf(document, "routes"))
            follow(route, "respond");
    } else {
        for (Node &tier : itemsOf(document, "tiers"))
            renameMember(tier, "limits");
        for (Node &response : itemsOf(document, "responses"))
            renameInPlaceholders(response, from, to);
        for (Node &route : itemsOf(document, "routes")) {
            follow(route, "policies");
            for (Node &rule : itemsOf(route, "messages"))
                follow(rule, "policies");
        }
    }
}

void removePolicy(Node &document, const std::string &name)
{
    const auto takeOut = [&name](Node &user) {
        if (contains(user["policies"].texts(), name))
            std::erase_if(listAt(user, "policies"), [&name](const Node &item) { return item.text == name; });
    };
    if (Node *policies = document.find("policies"))
        policies->remove(name);
    for (Node &tier : itemsOf(document, "tiers")) {
        if (Node *limits = tier.find("limits"))
            limits->remove(name);
    }
    for (Node &route : itemsOf(document, "routes")) {
        takeOut(route);
        if (Node *rules = route.find("messages")) {
            std::erase_if(rules->children, [&name](const Node &rule) {
                return rule["policies"].texts() == std::vector{name};
            });
            std::for_each(rules->children.begin(), rules->children.end(), takeOut);
        }
    }
}

void assignMembers(Node &document, const std::vector<Membership> &members)
{
    for (Node &tier : itemsOf(document, "tiers")) {
        const std::vector<std::string> before = tier["members"].texts();
        const std::unordered_set<std::string> present(before.begin(), before.end());
        std::unordered_set<std::string> leaving;
        std::vector<Node> joining;
        for (const Membership &member : members) {
            if (member.tier != tier.name && present.contains(member.tenant))
                leaving.insert(member.tenant);
            else if (member.tier == tier.name && !present.contains(member.tenant))
                joining.push_back(Node::ofText(member.tenant));
        }
        if (leaving.empty() && joining.empty())
            continue;
        std::vector<Node> &list = listAt(tier, "members");
        std::erase_if(list, [&leaving](const Node &member) { return leaving.contains(member.text); });
        list.insert(list.end(), joining.begin(), joining.end());
    }
}

Result<std::string> addRouteLimit(Node &document, const std::string &method, const std::string &path,
                                  Limited what)
{
    const Result<PolicyFile> file = readPolicy(document);
    if (!file)
        return file.error();
    const Result<PathPattern> pattern = PathPattern::parse(path);
    if (!pattern)
        return pattern.error();
    Route wanted{.path = *pattern};
    if (!method.empty())
        wanted.methods = {upperCased(method)};
    if (what == Limited::Messages)
        wanted.protocol = Protocol::WebSocket;

    const std::string name =
        unusedName(document["policies"], what == Limited::Messages ? policyNameFor({}, *pattern) + "-messages"
                                                                   : policyNameFor(method, *pattern));
    Node policies = document["policies"];
    policies.set(name, Node::ofMap({{"algorithm", Node::ofText("sliding-window")},
                                    {"limit", Node::ofInteger(100)},
                                    {"window", Node::ofText("1m")},
                                    {"key", Node::ofText("ip")}}));
    document.set("policies", std::move(policies));

    const auto addTo = [&](Node &route) {
        if (what == Limited::Requests)
            listAt(route, "policies").push_back(Node::ofText(name));
        else
            listAt(route, "messages")
                .push_back(Node::ofMap({{"policies", Node::ofList({Node::ofText(name)})}}));
    };
    const auto limited = [&](Node route, const std::string &ownPath) {
        route.remove("description");
        route.set("path", Node::ofText(ownPath));
        if (!method.empty())
            route.set("methods", Node::ofList({Node::ofText(wanted.methods[0])}));
        addTo(route);
        return route;
    };
    std::vector<Node> routes;
    std::vector<Route> takers{wanted}; // The routes that take some of these requests, and then `wanted`.
    bool isCovered = false;
    for (std::size_t i = 0; i < file->routes.size(); ++i) {
        const Route &route = file->routes[i];
        Node written = document["routes"].children[i];
        // Only a GET can open a WebSocket.
        const bool isReached =
            !isCovered && (what == Limited::Requests || route.protocol != Protocol::Http) &&
            (route.protocol != Protocol::WebSocket || method.empty() || wanted.methods[0] == "GET");
        if (isReached && coversPathAndMethods(wanted, route))
            addTo(written);
        else if (isReached && coversPathAndMethods(route, wanted))
            routes.push_back(limited(written, withParametersOf(route.path, path)));
        if (coversPathAndMethods(route, wanted)) {
            takers.insert(takers.end() - 1, route);
            isCovered = !shadowingOf(takers).back().empty();
        }
        routes.push_back(std::move(written));
    }
    if (!isCovered)
        routes.push_back(limited({}, path));
    document.set("routes", Node::ofList(std::move(routes)));
    return name;
}

} // namespace headgate
