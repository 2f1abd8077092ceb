// Counts requests by method and by the form of their path. Bounded, and owned by one thread at a time.
#pragma once

#include "core/limits/engine/request_context.h"
#include "core/observe/telemetry/usage.h"

namespace headgate {

class RouteTally {
public:
    static constexpr std::size_t maxRoutes = 500;

    void count(const RequestContext &context, bool isRefused);
    /// When there is no room, the rarest give way.
    void absorb(RouteTally &other);
    /// The busiest first.
    [[nodiscard]] std::vector<SeenRoute> routes() const;

private:
    std::unordered_map<std::string, SeenRoute> m_routes;
    std::string m_name;
};

} // namespace headgate
