// Counts requests by method and by the form of their path. Bounded, and owned by one thread at a time.
#pragma once

#include "core/limits/engine/request_context.h"
#include "core/observe/telemetry/traffic_report.h"

namespace headgate {

class RouteTally {
public:
    static constexpr std::size_t maxRoutes = 500;

    /// Those of the request's route. Null if there is no room for another.
    [[nodiscard]] AnswerCounts *countsOf(const RequestContext &context);
    /// Of the request that `countsOf` was last given, such as `GET /users/:id`.
    [[nodiscard]] const std::string &lastName() const { return m_name; }
    /// When there is no room, the rarest give way.
    void add(const std::vector<RouteTraffic> &routes);
    /// The busiest first.
    [[nodiscard]] std::vector<RouteTraffic> routes() const;

private:
    std::unordered_map<std::string, RouteTraffic> m_routes;
    std::string m_name;
};

/// Such as `/users/:id`. `route` is the one that takes the path, or null.
void appendFormOfPath(std::string &out, std::string_view path, const Route *route);
[[nodiscard]] std::string nameOf(const RouteTraffic &route);
void sortByTraffic(std::vector<RouteTraffic> &routes);

} // namespace headgate
