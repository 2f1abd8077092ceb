#include "core/config/policy/policy_reach.h"

#include "core/base/text.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/route_shadowing.h"

namespace headgate {
namespace {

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
    route.listAt("messages").push_back(std::move(rule));
}

} // namespace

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
        route.listAt("messages").push_back(Node::ofMap({{"policies", Node::ofList({Node::ofText(name)})}}));
    else
        route.listAt("policies").push_back(Node::ofText(name));
}

void removePolicyFrom(Node &route, const std::string &name)
{
    const auto takeOut = [&name](Node &user) {
        if (contains(user["policies"].texts(), name))
            std::erase_if(user.listAt("policies"), [&name](const Node &item) { return item.text == name; });
    };
    takeOut(route);
    if (Node *rules = route.find("messages")) {
        std::erase_if(rules->children,
                      [&name](const Node &rule) { return rule["policies"].texts() == std::vector{name}; });
        std::for_each(rules->children.begin(), rules->children.end(), takeOut);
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
