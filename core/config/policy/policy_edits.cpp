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

void addPolicyFor(Node &route, const std::string &name, const Reach &reach)
{
    if (reach.framing.empty())
        return addPolicyTo(route, name, reach.what);
    const bool isSocketIo = reach.framing == "socket.io";
    Node calls = Node::ofList();
    std::ranges::transform(reach.calls, std::back_inserter(calls.children), Node::ofText);
    Node rule = Node::ofMap();
    if (!reach.calls.empty())
        rule.set("when", Node::ofMap({{isSocketIo ? "event" : "method", std::move(calls)}}));
    rule.set("policies", Node::ofList({Node::ofText(name)}));
    route.set("framing", Node::ofText(reach.framing));
    listAt(route, "messages").push_back(std::move(rule));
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

std::vector<Renaming> followRenamings(Node &before, const Node &after)
{
    std::vector<Renaming> found;
    for (const char *section : {"responses", "policies", "tiers"}) {
        const std::vector<Node> &olds = before[section].children;
        const std::vector<Node> &news = after[section].children;
        for (std::size_t i = 0; i < std::min(olds.size(), news.size()); ++i) {
            if (olds[i].name != news[i].name && !after[section].find(olds[i].name) &&
                !before[section].find(news[i].name))
                found.push_back({section, olds[i].name, news[i].name});
        }
    }
    if (found.empty())
        return found;
    // Entries name each other, so they are compared once all have their new names.
    Node tried = before;
    for (const auto &[section, from, to] : found)
        renameEntry(tried, section, from, to);
    std::erase_if(found, [&](const Renaming &each) {
        return tried[each.section][each.to] != after[each.section][each.to];
    });
    for (const auto &[section, from, to] : found)
        renameEntry(before, section, from, to);
    return found;
}

void duplicatePolicy(Node &document, const std::string &name)
{
    Node *policies = document.find("policies");
    const Node *original = policies ? policies->find(name) : nullptr;
    if (!original)
        return;
    Node copy = *original;
    copy.name = unusedName(*policies, name);
    policies->children.insert(policies->children.begin() + (original - policies->children.data()) + 1, copy);
    for (const std::string &tier : namesIn(document["tiers"]))
        setLimit(document, copy.name, tier, document["tiers"][tier]["limits"][name]);
}

std::optional<Limited> useOfPolicy(const Node &route, const std::string &name)
{
    const auto names = [&name](const Node &user) { return contains(user["policies"].texts(), name); };
    if (names(route))
        return route["protocol"].text == "websocket" ? Limited::Sockets : Limited::Requests;
    const std::vector<Node> &rules = route["messages"].children;
    return std::any_of(rules.begin(), rules.end(), names) ? std::optional(Limited::Messages) : std::nullopt;
}

void addPolicyTo(Node &route, const std::string &name, Limited what)
{
    const std::optional<Limited> use = useOfPolicy(route, name);
    if (use && (use == Limited::Messages) == (what == Limited::Messages))
        return;
    if (what == Limited::Messages)
        listAt(route, "messages").push_back(Node::ofMap({{"policies", Node::ofList({Node::ofText(name)})}}));
    else
        listAt(route, "policies").push_back(Node::ofText(name));
}

void removePolicyFrom(Node &route, const std::string &name)
{
    const auto takeOut = [&name](Node &user) {
        if (contains(user["policies"].texts(), name))
            std::erase_if(listAt(user, "policies"), [&name](const Node &item) { return item.text == name; });
    };
    takeOut(route);
    if (Node *rules = route.find("messages")) {
        std::erase_if(rules->children,
                      [&name](const Node &rule) { return rule["policies"].texts() == std::vector{name}; });
        std::for_each(rules->children.begin(), rules->children.end(), takeOut);
    }
}

void removePolicy(Node &document, const std::string &name)
{
    if (Node *policies = document.find("policies"))
        policies->remove(name);
    for (Node &tier : itemsOf(document, "tiers")) {
        if (Node *limits = tier.find("limits"))
            limits->remove(name);
    }
    for (Node &route : itemsOf(document, "routes"))
        removePolicyFrom(route, name);
}

void setLimit(Node &document, const std::string &policy, const std::string &tier, Node limit)
{
    Node *section = document.find(tier.empty() ? "policies" : "tiers");
    Node *entry = section ? section->find(tier.empty() ? policy : tier) : nullptr;
    if (!entry)
        return;
    if (tier.empty()) {
        // It keeps its place in the file while it is typed anew.
        entry->set("limit", limit.kind == Node::Kind::Null ? Node::ofText("") : std::move(limit));
        return;
    }
    Node limits = (*entry)["limits"];
    const bool hadIt = limits.find(policy) != nullptr;
    if (limit.kind == Node::Kind::Null)
        limits.remove(policy);
    else
        limits.set(policy, std::move(limit));
    if (!limits.children.empty())
        entry->set("limits", std::move(limits));
    else if (hadIt)
        entry->remove("limits");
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

std::string policyNameFor(const Reach &reach)
{
    std::vector<std::string> words;
    if (!reach.method.empty() && reach.what == Limited::Requests)
        words.push_back(lowerCased(reach.method));
    const Result<PathPattern> path = PathPattern::parse(reach.path);
    for (PathPattern::Segment segment : path ? path->segments : std::vector<PathPattern::Segment>()) {
        std::erase_if(segment.text, [](char c) { return !isLetter(c) && !isDigit(c) && c != '-'; });
        if (!segment.isParameter && !segment.text.empty())
            words.push_back(segment.text);
    }
    if (reach.what != Limited::Requests)
        words.emplace_back(reach.what == Limited::Sockets ? "sockets"
                           : reach.framing == "json-rpc"  ? "calls"
                                                          : "messages");
    return words.empty() ? "requests" : std::string(truncated(joined(words, "-"), 40));
}

Status applyPolicyTo(Node &document, const std::string &name, const Reach &reach)
{
    const std::string &method = reach.method;
    const std::string &path = reach.path;
    const Limited what = reach.what;
    const Result<PolicyFile> file = readPolicy(document);
    if (!file)
        return file.error();
    const Result<PathPattern> pattern = PathPattern::parse(path);
    if (!pattern)
        return pattern.error();
    Route wanted{.path = *pattern};
    if (!method.empty())
        wanted.methods = {upperCased(method)};
    const bool isOfSockets = what != Limited::Requests && reach.framing.empty();
    if (isOfSockets)
        wanted.protocol = Protocol::WebSocket;

    const auto limited = [&](Node route, const std::string &ownPath) {
        route.remove("description");
        route.set("path", Node::ofText(ownPath));
        if (!method.empty())
            route.set("methods", Node::ofList({Node::ofText(wanted.methods[0])}));
        if (what == Limited::Sockets)
            route.set("protocol", Node::ofText("websocket"));
        addPolicyFor(route, name, reach);
        return route;
    };
    std::vector<Node> routes;
    std::vector<Route> takers{wanted}; // The routes that take some of these requests, and then `wanted`.
    bool isCovered = false;
    for (std::size_t i = 0; i < file->routes.size(); ++i) {
        const Route &route = file->routes[i];
        Node written = document["routes"].children[i];
        const bool hasMessages = !route.respond && (!isOfSockets || route.matchesSockets());
        const bool isReached =
            !isCovered && (what == Limited::Requests || hasMessages) &&
            (route.protocol != Protocol::WebSocket || method.empty() || wanted.methods[0] == "GET");
        const bool takesOtherRequests = what == Limited::Sockets && !route.protocol;
        const bool isSpared = written.find("policies") && route.policies.empty() && route.messages.empty() &&
                              !coversPathAndMethods(route, wanted);
        const bool isWithin = isReached && !isSpared && coversPathAndMethods(wanted, route);
        if (isWithin && !takesOtherRequests)
            addPolicyFor(written, name, reach);
        else if (isWithin)
            routes.push_back(limited(written, written["path"].text));
        else if (isReached && coversPathAndMethods(route, wanted))
            routes.push_back(limited(written, withParametersOf(route.path, path)));
        if (coversPathAndMethods(route, wanted)) {
            takers.insert(takers.end() - 1, route);
            isCovered = !shadowingOf(takers).back().empty();
        }
        if (!reach.framing.empty() && isReached && route.framing &&
            document["routes"].children[i]["framing"].text != reach.framing &&
            (isWithin || coversPathAndMethods(route, wanted)))
            return Error{concat("the route ", inQuotes(route.label), " has this traffic, and its framing is ",
                                document["routes"].children[i]["framing"].text)};
        routes.push_back(std::move(written));
    }
    if (!isCovered)
        routes.push_back(limited({}, path));
    document.set("routes", Node::ofList(std::move(routes)));
    return success;
}

void askForUsageOfChats(Node &document, const std::string &policy)
{
    Node *routes = document.find("routes");
    for (Node &route : routes ? std::span(routes->children) : std::span<Node>()) {
        if (route["path"].text.ends_with("/completions") && !route.find("respond") &&
            contains(route["policies"].texts(), policy))
            route.set("askForUsage", Node::ofBoolean(true));
    }
}

} // namespace headgate
