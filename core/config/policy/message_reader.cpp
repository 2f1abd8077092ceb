#include "core/config/policy/message_reader.h"

#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/rejection.h"
#include "core/config/document/shape.h"

namespace headgate {
namespace {

std::vector<FieldTest> readTests(const Node &map)
{
    std::vector<FieldTest> tests;
    tests.reserve(map.children.size());
    for (const Node &field : map.children)
        tests.push_back({field.name, field.texts()});
    return tests;
}

std::vector<Warning::Addition> readAdditions(const Node &map)
{
    std::vector<Warning::Addition> additions;
    additions.reserve(map.children.size());
    for (const Node &field : map.children)
        additions.push_back({field.name, writeCompactJson(field)});
    return additions;
}

std::vector<MessageKind> readKinds(const Node &list, const Route &route)
{
    const bool isYjs = route.framing == FramingKind::YWebsocket || route.framing == FramingKind::Hocuspocus;
    if (!list.items().empty() && !isYjs && route.framing != FramingKind::SocketIo)
        rejectName(list, R"("kinds" needs a "framing" on its route: y-websocket, hocuspocus or socket.io)");
    std::vector<MessageKind> kinds;
    for (const Node &item : list.items()) {
        kinds.push_back(*choiceOf<MessageKind>(item, messageKindNames));
        if (isYjs != (kinds.back() < MessageKind::Connect))
            reject(item, concat(inQuotes(item.text),
                                isYjs ? " is a kind of Socket.IO packet, and this route carries Yjs"
                                      : " is no kind of Socket.IO packet: those are connect, event and ack"));
    }
    return kinds;
}

void checkSlots(const Node &node, const MessageRule &rule, const Route &route)
{
    if (!rule.holds.empty() && !rule.frees.empty())
        rejectName(node["frees"], R"(a rule has "holds" or "frees", not both)");
    const bool namesSlots = !rule.holds.empty() || !rule.frees.empty();
    if (!rule.holdsAnswer.empty() && namesSlots)
        rejectName(node["holdsAnswer"], R"(a rule with "holdsAnswer" has no "holds" or "frees")");
    if (!rule.holdsAnswer.empty() && (route.framing != FramingKind::JsonRpc || rule.from == Sender::Server))
        rejectName(node["holdsAnswer"],
                   R"("holdsAnswer" is for a client's calls, on a route whose "framing" is json-rpc)");
    const bool isAboutSlots = rule.isAboutSlots();
    if (route.bodyIsMessage && !route.matchesSockets() && (isAboutSlots || rule.from == Sender::Server))
        rejectName(node[!rule.holds.empty()   ? "holds"
                        : !rule.frees.empty() ? "frees"
                        : isAboutSlots        ? "holdsAnswer"
                                              : "from"],
                   "this applies only inside a WebSocket, and its route matches none");
}

} // namespace

Cost readCost(const Node &node)
{
    if (node.kind != Node::Kind::Map)
        return {.by = node.text == "bytes" ? Cost::By::Bytes : Cost::By::Count,
                .amount = node.integer().value_or(1)};
    Cost cost{.by = Cost::By::Field, .amount = node["default"].integer().value_or(1)};
    cost.missing = node["missing"].integer().value_or(cost.amount);
    cost.messageFields = node["messageField"].texts();
    cost.bodyFields = node["bodyField"].texts();
    if (cost.messageFields.empty() && cost.bodyFields.empty())
        rejectName(node, R"(a table of costs needs a "messageField" or a "bodyField" to look up)");
    cost.unreadable = node.find("unreadable") ? node["unreadable"].integer() : cost.amount;
    for (const Node &field : node["aliases"].children) {
        if (!contains(cost.messageFields, field.name) && !contains(cost.bodyFields, field.name))
            rejectName(field,
                       concat(inQuotes(field.name), R"( is no "messageField" or "bodyField" of this cost)"));
        cost.aliases[field.name] = field.texts();
    }
    for (const Node &value : node["values"].children)
        cost.values[value.name] = *value.integer();
    return cost;
}

Warning readWarning(const Node &node)
{
    const std::optional<int> percent = percentIn(node["at"]);
    Warning warning{.at = percent ? *percent : *node["at"].integer(),
                    .isInPercent = percent.has_value(),
                    .cost = node["cost"].integer().value_or(0),
                    .messageFields = readAdditions(node["messageFields"]),
                    .bodyFields = readAdditions(node["bodyFields"]),
                    .when = readTests(node["when"])};
    if (node.find("idField"))
        warning.idField = node["idField"].text;
    return warning;
}

MessageRule readMessageRule(const Node &node, std::vector<std::size_t> policies, const Route &route,
                            const PolicyFile &file)
{
    MessageRule rule{.from = choiceOf<Sender>(node["from"], senderNames).value_or(Sender::Client),
                     .when = readTests(node["when"]),
                     .unless = readTests(node["unless"]),
                     .policies = std::move(policies),
                     .holds = node["holds"].text,
                     .frees = node["frees"].text,
                     .holdsAnswer = node["holdsAnswer"].text};
    rule.kinds = readKinds(node["kinds"], route);
    checkSlots(node, rule, route);
    const bool isAboutSlots = rule.isAboutSlots();
    if (node.find("cost") && isAboutSlots)
        rejectName(node["cost"], R"(a rule with "holds" or "frees" counts values, and has no "cost")");
    if (node.find("cost"))
        rule.cost = readCost(node["cost"]);
    for (std::size_t i = 0; i < rule.policies.size(); ++i) {
        const Policy &policy = file.policies[rule.policies[i]];
        const bool lacksBody = policy.hasBodyKey && (!route.bodyIsMessage || route.matchesSockets());
        if (policy.isSettled() || lacksBody)
            reject(node["policies"].items()[i],
                   concat("policy ", inQuotes(policy.name),
                          lacksBody
                              ? concat(" counts by a request's body, which a message does not have",
                                       route.bodyIsMessage ? R"(. Give the route "protocol": "http".)" : "")
                              : " goes by the response to a request, which a message does not have"));
        if (policy.delayAfter || policy.queue)
            reject(node["policies"].items()[i], concat("policy ", inQuotes(policy.name), " has ",
                                                       inQuotes(policy.queue ? "queue" : "delayAfter"),
                                                       ", but only a request can wait, not a message"));
        if ((policy.quota.algorithm == Algorithm::Concurrency) != isAboutSlots)
            reject(node["policies"].items()[i],
                   concat("policy ", inQuotes(policy.name),
                          isAboutSlots ? " must be concurrency, to hold or free anything"
                                       : R"( is concurrency, so the rule needs "holds" or "frees")"));
    }
    return rule;
}

} // namespace headgate
