// The admin API's routes, as calls of a Control. resources/openapi.yaml describes them.
#pragma once

#include "core/config/policy/bindings.h"
#include "core/manage/admin/admin_request.h"
#include "core/manage/control/control.h"

namespace headgate {

/// What the routes can see of a gateway.
struct AdminSubject {
    Control &control;
    std::function<std::string()> metrics;
    Reloader reload;
    Bindings bindings;
    GatewayStatus status;
};

struct AdminRoute {
    std::string_view method;
    std::string_view path;
    /// Null for /healthz and the event stream, which the listener itself sends.
    void (*handle)(const AdminSubject &subject, const AdminRequest &request);
    /// Whether the read-only token may call it, though it is no GET.
    bool onlyReads = false;

    [[nodiscard]] bool changes() const { return method != "GET" && !onlyReads; }
};

[[nodiscard]] std::span<const AdminRoute> adminRoutes();

/// The status as the read-only token sees it. An error in a file may quote a key, so it is left out.
[[nodiscard]] GatewayStatus forReadOnly(GatewayStatus status);

} // namespace headgate
