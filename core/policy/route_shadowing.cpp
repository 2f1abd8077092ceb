#include "core/policy/route_shadowing.h"

#include "core/base/text.h"

namespace headgate {
namespace {

/// An empty list matches everything.
template <typename List, typename Covers>
bool listCovers(const List &wide, const List &narrow, Covers itemCovers)
{
    return wide.empty() ||
           (!narrow.empty() && std::all_of(narrow.begin(), narrow.end(), [&](const auto &item) {
               return std::any_of(wide.begin(), wide.end(),
                                  [&](const auto &candidate) { return itemCovers(candidate, item); });
           }));
}

bool pathCovers(const PathPattern &wide, const PathPattern &narrow)
{
    const bool fits = wide.coversBelow
                          ? wide.segments.size() <= narrow.segments.size()
                          : !narrow.coversBelow && wide.segments.size() == narrow.segments.size();
    return fits && std::equal(wide.segments.begin(), wide.segments.end(), narrow.segments.begin(),
                              [](const PathPattern::Segment &a, const PathPattern::Segment &b) {
                                  return a.isParameter || (!b.isParameter && a.text == b.text);
                              });
}

bool headersCover(const Route &wide, const Route &narrow)
{
    return std::all_of(wide.headers.begin(), wide.headers.end(), [&narrow](const auto &wanted) {
        return std::any_of(narrow.headers.begin(), narrow.headers.end(), [&wanted](const auto &given) {
            return equalsIgnoringCase(wanted.first, given.first) &&
                   (wanted.second == "*" || wanted.second == given.second);
        });
    });
}

/// Narrower routes that together match what `route` does.
std::vector<Route> casesOf(const Route &route)
{
    std::vector<Route> cases;
    for (std::size_t method = 0; method < std::max<std::size_t>(route.methods.size(), 1); ++method) {
        for (const Protocol protocol : {Protocol::Http, Protocol::WebSocket}) {
            for (const bool signedIn : {false, true}) {
                Route &one = cases.emplace_back(route);
                one.protocol = route.protocol.value_or(protocol);
                one.signedIn = route.signedIn.value_or(signedIn);
                if (!route.methods.empty())
                    one.methods = {route.methods[method]};
            }
        }
    }
    return cases;
}

} // namespace

bool coversPathAndMethods(const Route &wide, const Route &narrow)
{
    return pathCovers(wide.path, narrow.path) &&
           listCovers(wide.methods, narrow.methods, [](const std::string &a, const std::string &b) {
               return a == b || (a == "GET" && b == "HEAD");
           });
}

bool covers(const Route &wide, const Route &narrow)
{
    return coversPathAndMethods(wide, narrow) && (!wide.protocol || wide.protocol == narrow.protocol) &&
           (!wide.signedIn || wide.signedIn == narrow.signedIn) && headersCover(wide, narrow) &&
           listCovers(wide.hosts, narrow.hosts,
                      [](std::string_view a, std::string_view b) {
                          return a == b || (a.starts_with('*') && b.ends_with(a.substr(1)));
                      }) &&
           listCovers(wide.addresses, narrow.addresses,
                      [](const AddressRange &a, const AddressRange &b) { return a.covers(b); });
}

std::vector<std::vector<std::size_t>> shadowingOf(std::span<const Route> routes)
{
    std::vector<std::vector<std::size_t>> all(routes.size());
    for (std::size_t i = 0; i < routes.size(); ++i) {
        const std::span<const Route> earlier = routes.first(i);
        for (const Route &one : casesOf(routes[i])) {
            const auto taker = std::find_if(earlier.begin(), earlier.end(),
                                            [&one](const Route &route) { return covers(route, one); });
            if (taker == earlier.end()) {
                all[i].clear();
                break;
            }
            if (const auto index = static_cast<std::size_t>(taker - earlier.begin());
                !contains(all[i], index))
                all[i].push_back(index);
        }
        std::sort(all[i].begin(), all[i].end());
    }
    return all;
}

} // namespace headgate
