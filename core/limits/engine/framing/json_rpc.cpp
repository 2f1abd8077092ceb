#include "core/limits/engine/framing/json_rpc.h"

#include "core/config/document/json.h"

#include <numeric>

namespace headgate {

namespace {

/// EIP-1474's "limit exceeded", in the range that JSON-RPC leaves to servers.
constexpr int limitExceeded = -32005;

bool isError(const Node &node)
{
    return node["code"].kind == Node::Kind::Number && node["code"].integer() &&
           node["message"].kind == Node::Kind::Text;
}

/// What a response says is the error if it is one or has one, and else the error's data.
std::string errorOf(std::string_view said)
{
    const Result<Node> json = readJson(said, JsonDialect::Strict);
    if (json && (isError(*json) || isError((*json)["error"])))
        return writeCompactJson(isError(*json) ? *json : (*json)["error"]);
    const std::string_view message = !json || !json->isContainer() ? said : (*json)["message"].text;
    Node error = Node::ofMap({{"code", Node::ofInteger(limitExceeded)},
                              {"message", Node::ofText(message.empty() ? "Rate limit exceeded" : message)}});
    if (json && json->isContainer())
        error.set("data", *json);
    return writeCompactJson(error);
}

bool isBatch(std::string_view message)
{
    return trimmed(message).starts_with('[');
}

std::string errorFor(std::string_view id, std::string_view error)
{
    return concat(R"({"jsonrpc":"2.0","id":)", id, R"(,"error":)", error, '}');
}

/// The ids of the message's calls, as JSON. Nothing if they cannot be answered one by one.
std::optional<std::vector<std::string>> idsOf(const Payload &message)
{
    constexpr std::size_t largestBatch = 1000;
    const JsonFindings &found = message.find(JsonRpcFraming::idField);
    if (!found.isWellFormed || found.parts == 0 || found.hits.size() > largestBatch)
        return std::nullopt;
    std::vector<std::string> ids;
    for (auto hit = found.hits.begin(); hit != found.hits.end(); ++hit) {
        if (hit + 1 == found.hits.end() || hit[1].part != hit->part)
            ids.push_back(hit->isText        ? writeCompactJson(Node::ofText(hit->text))
                          : hit->isContainer ? "null"
                                             : hit->text);
    }
    return ids;
}

std::string errorsFor(const Payload &message, std::span<const std::string> ids, std::string_view error)
{
    if (!isBatch(message.bytes()))
        return errorFor(ids.front(), error);
    std::string list;
    for (const std::string &id : ids)
        append(list, list.empty() ? '[' : ',', errorFor(id, error));
    return list + ']';
}

} // namespace

std::optional<Payload::Parts> JsonRpcFraming::partsFor(const Payload &message, const MessageRule &rule) const
{
    // A search ends after so many values, and does not learn how many calls follow.
    const auto isCutShort = [&message](const FieldTest &test) {
        return message.find(test.field).hasMoreHits;
    };
    constexpr std::size_t shortestCall = std::string_view(R"({"method":""},)").size();
    const JsonFindings &methods = message.find(methodField);
    const std::size_t calls =
        methods.hasMoreHits ? std::max<std::size_t>(message.size() / shortestCall, JsonFindings::maxHits + 1)
                            : methods.parts;
    const bool matchesAll = calls == 0 || methods.hasMoreHits || std::ranges::any_of(rule.when, isCutShort) ||
                            std::ranges::any_of(rule.unless, isCutShort);
    std::optional<Payload::Parts> parts =
        matchesAll ? std::nullopt : message.partsPassing(rule.when, rule.unless);
    if (!parts && calls > 1) {
        parts.emplace(calls);
        std::iota(parts->begin(), parts->end(), 0);
    }
    return parts;
}

std::string JsonRpcFraming::callOf(const Payload &message) const
{
    const JsonFindings &methods = message.find(methodField);
    if (methods.hits.empty())
        return {};
    const std::string &first = methods.hits.front().text;
    if (methods.parts > 1)
        return concat(first, " +", methods.parts - 1);
    const JsonFindings *tools = first == "tools/call" ? &message.find("params.name") : nullptr;
    return tools && !tools->hits.empty() ? concat(first, ' ', tools->hits.front().text) : first;
}

std::optional<SocketReply> JsonRpcFraming::reply(const Decision &decision, WallTime now,
                                                 std::string_view bytes, Sender sender) const
{
    const Payload &message = *decision.context.message;
    const std::optional<std::vector<std::string>> ids = idsOf(message);
    // A notification has no answer, and the id of the server's own call means nothing to the client.
    if ((ids && ids->empty()) ||
        (sender == Sender::Server && (!ids || !message.find(methodField).hits.empty())))
        return std::nullopt;
    SocketReply reply = renderReply(decision, now, isBatch(bytes) ? "" : bytes);
    const std::string error = errorOf(reply.text);
    reply.text = ids ? errorsFor(message, *ids, error) : errorFor("null", error);
    return reply;
}

void JsonRpcFraming::recast(const Decision &decision, Answer &answer) const
{
    const Payload &message = decision.context.body;
    if (message.size() == 0)
        return;
    const std::optional<std::vector<std::string>> ids = idsOf(message);
    const std::string error = errorOf(answer.body);
    const bool hasCalls = ids && !ids->empty();
    answer.body = hasCalls ? errorsFor(message, *ids, error) : errorFor("null", error);
    // With no call to answer, only the status can tell the client.
    if (hasCalls && !decision.response->statesStatus)
        answer.status = 200;
    answer.headers.remove("Content-Type");
    answer.headers.add("Content-Type", "application/json");
}

} // namespace headgate
