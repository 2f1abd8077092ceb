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
    };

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
    }
};

constexpr std::array<std::string_view, 8> namesOf(Event::Kind /*any*/)
{
    return {"refusal",     "shadow",         "warning", "turned-away",
            "bad-request", "upstream-fault", "closed",  "store-fault"};
}

} // namespace headgate
