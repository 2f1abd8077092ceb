// Something that an operator should know of, as a plain value. All of its text is printable, and none secret.
#pragma once

#include "core/base/duration.h"
#include "core/base/usage.h"

namespace headgate {

struct Event {
    enum class Kind {
        Refusal,    ///< A limit was full.
        Shadow,     ///< A limit in shadow mode would have refused.
        Warning,    ///< A client was told that it is near a limit.
        TurnedAway, ///< A blocked address, or a missing or bad token.
        BadRequest,
        UpstreamFault,
        Closed, ///< A WebSocket ended for a reason other than those above.
    };

    WallTime time;
    Kind kind = Kind::Refusal;
    int code = 0; ///< The HTTP status or the close code; 0 if the client got none.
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

    std::string cause;  ///< For the operator, where no limit explains the event.
    std::string answer; ///< What the client got.
    std::uint64_t repeats = 1;
};

} // namespace headgate
