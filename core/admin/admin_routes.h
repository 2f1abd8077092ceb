// The admin API's routes, as calls of a Control. resources/openapi.yaml describes them.
#pragma once

#include "core/control/control.h"

namespace headgate {

struct AdminAnswer {
    int status = 200;
    std::string body;
    std::string_view contentType = "application/json";
    std::string headers; ///< Whole lines.
    std::string change;  ///< What the request has changed, for the log. It holds no key.

    [[nodiscard]] static AdminAnswer of(const Node &value);
    [[nodiscard]] static AdminAnswer failure(int status, const Error &error);
};

/// What the routes can see of a gateway.
struct AdminSubject {
    Control &control;
    std::function<std::string()> metrics;
    std::vector<std::string> upstreams;
    GatewayStatus status;
};

struct AdminRequest {
    std::string id; ///< What stands for `{id}` in the route's path.
    std::string query;
    std::string body;
    std::function<void(AdminAnswer)> answer;
};

struct AdminRoute {
    std::string_view method;
    std::string_view path;
    /// Null for the event stream, which the server itself sends.
    void (*handle)(const AdminSubject &subject, const AdminRequest &request);
};

[[nodiscard]] std::span<const AdminRoute> adminRoutes();

} // namespace headgate
