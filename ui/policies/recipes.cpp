#include "ui/policies/recipes.h"

#include "core/config/document/syntax.h"
#include "core/config/policy/policy_reach.h"
#include "ui/policies/counting_choices.h"

#include <QCoreApplication>

namespace headgate {
namespace {

struct Recipes {
    Q_DECLARE_TR_FUNCTIONS(Recipes)
};

} // namespace

std::vector<Recipe> recipesFor(const Node &document)
{
    const auto policy = [&document](std::string_view fields) {
        Node made = *readDocument(fields, "recipe.yaml");
        if (!made.find("key"))
            made.set("key", Node::ofText(document.find("tenant") ? "tenant" : "ip"));
        return made;
    };
    Node tokens = policy("{algorithm: token-bucket, limit: 40000, window: 1m}");
    tokens.set("cost", modelTokenCost());
    Node tools = policy("{algorithm: sliding-window, limit: 30, window: 1m}");
    tools.set("key",
              Node::ofList({Node::ofText(tools["key"].text), Node::ofText("body:params.name|public")}));
    return {
        {Recipes::tr("Give each client a fair share"),
         Recipes::tr("No customer can use up the API for the others."),
         "fair-share",
         {"", "/*"},
         policy("{algorithm: sliding-window, limit: 600, window: 1m}")},
        {Recipes::tr("Sell a monthly quota"),
         Recipes::tr("So many calls in each month, with usage reports for your invoices, and alerts."),
         "monthly",
         {"", "/*"},
         policy("{algorithm: calendar, limit: 100000, period: month, alerts: [80%, 100%]}")},
        {Recipes::tr("Protect one route"),
         Recipes::tr(
             "For what is expensive, such as a search or an export. The route keeps its other limits."),
         "",
         {"GET", "/search"},
         policy("{algorithm: sliding-window, limit: 30, window: 1m}")},
        {Recipes::tr("Stop floods"),
         Recipes::tr("A burst passes, and an address that keeps it up is slowed down."),
         "floods",
         {"", "/*"},
         policy("{algorithm: token-bucket, limit: 20, window: 1s, burst: 100, key: ip}")},
        {Recipes::tr("Slow down password guessing"),
         Recipes::tr("An address gets a few tries at signing in."),
         "",
         {"POST", "/login"},
         policy("{algorithm: fixed-window, limit: 5, window: 1m, key: ip}")},
        {Recipes::tr("Count failed logins"),
         Recipes::tr("Only wrong passwords count, for each username, from however many addresses they come."),
         "failed-logins",
         {"POST", "/login"},
         policy("{algorithm: sliding-window, limit: 5, window: 10m, key: body:username|lower, countStatus: "
                "[401, 403]}")},
        {Recipes::tr("Ban password guessers"),
         Recipes::tr("An address that goes on after its failed logins are used up is kept out, for longer "
                     "each time."),
         "guessers",
         {"POST", "/login"},
         policy("{algorithm: sliding-window, limit: 20, window: 10m, key: ip, countStatus: [401, 403], "
                "ban: {after: 5, within: 10m, for: 15m, growth: 2, max: 1d}}")},
        {Recipes::tr("Give a budget of model tokens"),
         Recipes::tr(
             "A call reserves its max_tokens, and pays what its response states. Parallel calls cannot "
             "overspend."),
         "tokens",
         {"POST", "/v1/chat/completions"},
         tokens},
        {Recipes::tr("Cap requests in flight"),
         Recipes::tr("Slow requests of one client cannot occupy all of your workers."),
         "in-flight",
         {"", "/*"},
         policy("{algorithm: concurrency, limit: 10}")},
        {Recipes::tr("Protect a slow backend"),
         Recipes::tr("It gets only as much at once as it can work on. The rest waits, and clients take "
                     "turns. An open WebSocket takes a slot too."),
         "backend",
         {"", "/*", Limited::Requests},
         policy("{algorithm: concurrency, limit: 20, key: everyone, scope: node, queue: {timeout: 5s}, "
                "whenClientLeaves: hold}")},
        {Recipes::tr("Cap uploads"),
         Recipes::tr("It counts the bytes of request bodies."),
         "",
         {"POST", "/upload"},
         policy("{algorithm: sliding-window, limit: 100000000, window: 1h, cost: bytes}")},
        {Recipes::tr("Limit WebSocket messages"),
         Recipes::tr("A socket that sends too much is closed with a code, or is told to slow down."),
         "",
         {"", "/*", Limited::Messages},
         policy("{algorithm: sliding-window, limit: 60, window: 1m}"),
         4029},
        {Recipes::tr("Cap open WebSockets"),
         Recipes::tr("One socket too many is closed with a code that a browser can read."),
         "",
         {"", "/*", Limited::Sockets},
         policy("{algorithm: concurrency, limit: 5}"),
         4004},
        {Recipes::tr("Limit Socket.IO events"),
         Recipes::tr("It counts on long-polling and on the socket alike. Heartbeats are free, and an event "
                     "with its attachments is one."),
         "",
         {"", "/socket.io/*", Limited::Messages, "socket.io"},
         policy("{algorithm: sliding-window, limit: 60, window: 1m}"),
         4029,
         Recipes::tr("answer with an ack or an event")},
        {Recipes::tr("Limit JSON-RPC calls"),
         Recipes::tr(
             "For an Ethereum node, say. Each call of a batch counts, over HTTP and WebSocket alike."),
         "",
         {"", "/rpc", Limited::Messages, "json-rpc"},
         policy("{algorithm: token-bucket, limit: 50, window: 1s, burst: 200}"),
         4029,
         Recipes::tr("answer with a JSON-RPC error")},
        {Recipes::tr("Limit each MCP tool"),
         Recipes::tr("Each tool has a count of its own, and the agent gets an error that it can read."),
         "each-tool",
         {"POST", "/mcp", Limited::Messages, "json-rpc", {"tools/call"}},
         tools,
         0,
         Recipes::tr("answer with a JSON-RPC error")},
        {Recipes::tr("Limit gRPC calls"),
         Recipes::tr("Its path is /package.Service/Method, and a stream is one call. In Settings, give the "
                     "upstream the protocol h2."),
         "grpc-calls",
         {"", "/package.Service/*"},
         policy("{algorithm: token-bucket, limit: 100, window: 1s, burst: 200}"),
         0,
         Recipes::tr("refuse with RESOURCE_EXHAUSTED")},
    };
}

} // namespace headgate
