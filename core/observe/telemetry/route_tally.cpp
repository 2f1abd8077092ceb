#include "core/observe/telemetry/route_tally.h"

namespace headgate {
namespace {

/// Numbers, UUIDs, hashes, addresses and tokens do, and `v1` or `oauth2` does not. So does anything that a
/// route could not name.
bool looksLikeId(std::string_view segment)
{
    const auto digits = static_cast<std::size_t>(std::count_if(segment.begin(), segment.end(), isDigit));
    const auto isPlain = [](char c) { return isLetter(c) || isDigit(c) || c == '-' || c == '_' || c == '.'; };
    return digits == segment.size() || digits > 2 || segment.size() > 24 ||
           (digits > 0 && segment.size() > 15) || !std::all_of(segment.begin(), segment.end(), isPlain);
}

} // namespace

void RouteTally::count(const RequestContext &context, bool isRefused)
{
    constexpr std::size_t maxSegments = 12;
    constexpr std::size_t longestMethod = 16;
    m_name = context.request.method.substr(0, longestMethod);
    const std::size_t methodSize = m_name.size();
    std::string_view rest = context.path.text;
    takeUntil(rest, '/');
    for (std::size_t i = 0, ids = 0; !rest.empty() && i < maxSegments; ++i) {
        const std::string_view segment = takeUntil(rest, '/');
        const auto *stated = context.route && i < context.route->path.segments.size()
                                 ? &context.route->path.segments[i]
                                 : nullptr;
        if (stated)
            append(m_name, stated->isParameter ? "/:" : "/", stated->text);
        else if (!looksLikeId(segment))
            append(m_name, '/', segment);
        else if (++ids == 1 && m_name.find("/:id") == std::string::npos)
            m_name += "/:id";
        else
            append(m_name, "/:id", i + 1);
    }
    if (!rest.empty() || m_name.size() == methodSize)
        m_name += rest.empty() ? "/" : "/*";

    auto known = m_routes.find(m_name);
    if (known == m_routes.end()) {
        if (m_routes.size() >= maxRoutes)
            return;
        const SeenRoute seen{m_name.substr(0, methodSize), m_name.substr(methodSize),
                             context.route ? context.route->label : ""};
        known = m_routes.emplace(m_name, seen).first;
    }
    ++known->second.requests;
    known->second.refused += isRefused ? 1 : 0;
}

void RouteTally::absorb(RouteTally &other)
{
    for (auto &[name, seen] : other.m_routes) {
        SeenRoute &total = m_routes[name];
        seen.requests += total.requests;
        seen.refused += total.refused;
        total = std::move(seen);
    }
    other.m_routes.clear();
    if (m_routes.size() <= 2 * maxRoutes)
        return;
    std::vector<SeenRoute> busiest = routes();
    m_routes.clear();
    for (SeenRoute &seen : busiest)
        m_routes[seen.method + seen.path] = seen;
}

std::vector<SeenRoute> RouteTally::routes() const
{
    std::vector<SeenRoute> all;
    all.reserve(m_routes.size());
    for (const auto &[name, seen] : m_routes)
        all.push_back(seen);
    std::sort(all.begin(), all.end(), [](const SeenRoute &a, const SeenRoute &b) {
        return std::tie(b.requests, a.path, a.method) < std::tie(a.requests, b.path, b.method);
    });
    all.resize(std::min(all.size(), maxRoutes));
    return all;
}

} // namespace headgate
