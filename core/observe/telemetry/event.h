// Something that an operator should know of, as a plain value. All of its text is printable, and none secret.
#pragma once

#include "core/base/duration.h"
#include "core/base/usage.h"

#include <array>

namespace headgate {

struct Event {
    enum class Kind {
        Refusal,    ///< A limit was full.
        Shadow,     ///< A limit in shadow mode would have refused.
        Warning,    ///< A client was told that it is near a limit.
        TurnedAway, ///< A blocked address, a missing or bad token, or too many connections.
        BadRequest,
        UpstreamFault,
        Closed, ///< A WebSocket ended for a reason other than those above.
        StoreFault,
        Quota,       ///< A key has reached one of the alerts of a calendar policy.
        Ban,         ///< A key has been banned. `used` is the number of that ban, and `retryIn` its length.
        CostMissing, ///< An answer did not state its cost. `used` is what was charged for it.
        Waited,      ///< A request was held back by a queue or by `delayAfter`, for `retryIn`.
                     // These are changes, whose subject is the gateway.
        Started,
        Stopped,
        Applied, ///< A policy.
        Action,
        Undone,
        ApiKey,
        Lifted,   ///< A ban.
        Reloaded, ///< The settings and their files.
        // This is no change, and history has none. A search for a request's id makes it from the access log.
        Logged,
    };
    /// What it happened to. `Socket` is an open one as a whole.
    enum class Subject { Request, Handshake, Message, Socket, Gateway };

    std::int64_t id = 0; ///< Grows from one event to the next, across restarts too.
    WallTime time;
    Kind kind = Kind::Refusal;
    int code = 0; ///< The HTTP status, the close code or a reply's code; 0 if the client got none.
    std::string client;
    std::string tenant;
    std::string tier;
    std::string method;
    std::string path; ///< Without the query, which may hold a token.
    std::string route;

    std::string policy;
    std::string key;
    Count used = 0;
    Count limit = 0;
    Duration window{};
    Duration retryIn{};

    std::string cause;  ///< For the operator, where no limit explains the event, or its numbers do not.
    std::string answer; ///< What the client got.
    std::uint64_t repeats = 1;

    Subject subject = Subject::Request;
    bool closedSocket = false;
    LimitSource source = LimitSource::None;
    /// It stands for all of its kind, code and policy that a flood left out, and names no client.
    bool isRemainder = false;
    std::string node;
    /// The kind of a key action. Its amount is in `limit`, its duration in `window` and its tier in `tier`.
    /// For an API key, it is `issued`, `imported`, `expiry` or `revoked`. For a limit, it is `ban` if the key
    /// is banned,
    /// from then on or already.
    std::string action;
    std::string actor; ///< Who made a change.
    std::string reason;
    std::string requestId; ///< Of the first of its repeats. On a socket, it is that of the handshake.
    /// `http/2`, `grpc`, `websocket` or the name of a framing. Empty for HTTP/1.
    std::string protocol;
    std::string call; ///< The method that a message calls, or its event, where its framing says.

    [[nodiscard]] bool isOfBannedKey() const { return action == "ban"; }
    [[nodiscard]] bool isChange() const { return subject == Subject::Gateway; }
    [[nodiscard]] bool isFault() const { return kind == Kind::UpstreamFault || kind == Kind::StoreFault; }

    static void fields(auto &self, auto &&visit)
    {
        visit("id", self.id);
        visit("time", self.time);
        visit("kind", self.kind);
        visit("code", self.code);
        visit("client", self.client);
        visit("tenant", self.tenant);
        visit("tier", self.tier);
        visit("method", self.method);
        visit("path", self.path);
        visit("route", self.route);
        visit("policy", self.policy);
        visit("key", self.key);
        visit("used", self.used);
        visit("limit", self.limit);
        visit("window", self.window);
        visit("retryIn", self.retryIn);
        visit("cause", self.cause);
        visit("answer", self.answer);
        visit("repeats", self.repeats);
        visit("subject", self.subject);
        visit("closedSocket", self.closedSocket);
        visit("source", self.source);
        visit("isRemainder", self.isRemainder);
        visit("node", self.node);
        visit("action", self.action);

        visit("actor", self.actor);
        visit("reason", self.reason);
        visit("requestId", self.requestId);
        visit("protocol", self.protocol);
        visit("call", self.call);
    }
};

constexpr std::array<std::string_view, 21> namesOf(Event::Kind /*any*/)
{
    return {"refusal",     "shadow", "warning", "turned-away",  "bad-request", "upstream-fault", "closed",
            "store-fault", "quota",  "ban",     "cost-missing", "waited",      "started",        "stopped",
            "applied",     "action", "undone",  "api-key",      "lifted",      "reloaded",       "logged"};
}

constexpr std::array<std::string_view, 5> namesOf(Event::Subject /*any*/)
{
    return {"request", "handshake", "message", "socket", "gateway"};
}

} // namespace headgate
