// One request, as an access log tells of it.
#pragma once

#include "core/base/duration.h"
#include "core/base/header_field.h"
#include "core/base/ip_address.h"

#include <vector>

namespace headgate {

struct LogEntry {
    WallTime time; ///< When the request arrived, as far as the format tells.
    IpAddress client;
    std::string_view method;
    std::string_view target;          ///< The path and query, or `*`.
    std::string_view host;            ///< Perhaps with a port. Empty if the log has none.
    std::vector<HeaderField> headers; ///< Those that the log has a real value for.
    std::optional<Duration> duration;
    int status = 0; ///< 0 if no answer was sent, or the log does not tell.
    bool websocket = false;
    std::string_view tenant; ///< Only Headgate's own log has these two.
    std::string_view tier;
};

} // namespace headgate
