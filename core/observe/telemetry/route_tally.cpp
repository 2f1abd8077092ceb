#include "core/observe/telemetry/route_tally.h"

namespace headgate {
namespace {

/// Numbers, UUIDs, hashes, addresses, tokens and `cus_14sl` do, and `v1`, `oauth2` or `api_v2` does not. So
/// does anything that a route could not name.
bool looksLikeId(std::string_view segment)
{
    const auto digits = static_cast<std::size_t>(std::count_if(segment.begin(), segment.end(), isDigit));
    const auto isPlain = [](char c) { return isLetter(c) || isDigit(c) || c == '-' || c == '_' || c == '.'; };
    const std::size_t prefix = segment.find('_');
    const bool hasIdPrefix = prefix <= 5 && digits > 1 && segment.size() > prefix + 4;
    return digits == segment.size() || hasIdPrefix || digits > 2 || segment.size() > 24 ||
           (digits > 0 && segment.size() > 15) || !std::all_of(segment.begin(), segment.end(), isPlain);
}

} // namespace

void appendFormOfPath(std::string &out, std::string_view path, const Route *route)
{
    constexpr std::size_t maxSegments = 12;
    const std::size_t start = out.size();
    takeUntil(path, '/');
    for (std::size_t i = 0, ids = 0; !path.empty() && i < maxSegments; ++i) {
        const std::string_view segment = takeUntil(path, '/');
        const auto *stated = route && i < route->path.segments.size() ? &route->path.segments[i] : nullptr;
        if (stated)
            append(out, stated->isParameter ? "/:" : "/", stated->text);
        else if (!looksLikeId(segment))
            append(out, '/', segment);
        else if (++ids == 1 && out.find("/:id") == std::string::npos)
            out += "/:id";
        else
            append(out, "/:id", i + 1);
    }
    if (!path.empty() || out.size() == start)
        out += path.empty() ? "/" : "/*";
}

AnswerCounts *RouteTally::countsOf(const RequestContext &context)
{
    constexpr std::size_t longestMethod = 16;
    m_name = context.request.method.substr(0, longestMethod);
    m_name += ' ';
    const std::size_t methodSize = m_name.size();
    appendFormOfPath(m_name, context.path.text, context.route);

    auto known = m_routes.find(m_name);
    if (known == m_routes.end()) {
        if (m_routes.size() >= maxRoutes)
            return nullptr;
        RouteTraffic seen{m_name.substr(0, methodSize - 1), m_name.substr(methodSize),
                          context.route ? context.route->label : ""};
        known = m_routes.emplace(m_name, std::move(seen)).first;
    }
    return &known->second.counts;
}

void RouteTally::add(const std::vector<RouteTraffic> &routes)
{
    for (const RouteTraffic &seen : routes) {
        if (const auto [total, isNew] = m_routes.try_emplace(nameOf(seen), seen); !isNew) {
            total->second.route = seen.route;
            total->second.counts += seen.counts;
        }
    }
    if (m_routes.size() <= 2 * maxRoutes)
        return;
    const std::vector<RouteTraffic> busiest = this->routes();
    m_routes.clear();
    add(busiest);
}

std::vector<RouteTraffic> RouteTally::routes() const
{
    std::vector<RouteTraffic> all;
    all.reserve(m_routes.size());
    for (const auto &[name, seen] : m_routes)
        all.push_back(seen);
    sortByTraffic(all);
    all.resize(std::min(all.size(), maxRoutes));
    return all;
}

std::string nameOf(const RouteTraffic &route)
{
    return concat(route.method, ' ', route.path);
}

void sortByTraffic(std::vector<RouteTraffic> &routes)
{
    std::sort(routes.begin(), routes.end(), [](const RouteTraffic &a, const RouteTraffic &b) {
        return std::tie(b.counts.requests, a.path, a.method) < std::tie(a.counts.requests, b.path, b.method);
    });
}

} // namespace headgate
