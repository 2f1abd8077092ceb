#include "core/config/policy/route_shadowing.h"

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
                                  return a.covers(b);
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

/// Two different expressions are never compared.
bool matchesCover(const Route &wide, const Route &narrow)
{
    return std::ranges::all_of(wide.matches, [&narrow](const RegexMatch &wanted) {
        return std::ranges::any_of(narrow.matches, [&wanted](const RegexMatch &given) {
            return wanted.regex == given.regex && wanted.subject.identity() == given.subject.identity();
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

/// Routes by their paths, so that each is compared only with those that could cover it.
struct PathTree {
    std::vector<std::size_t> routes;
    std::map<std::string_view, PathTree> below; ///< What is not literal is under the empty name.

    void add(std::span<const PathPattern::Segment> path, std::size_t route)
    {
        if (path.empty())
            return routes.push_back(route);
        below[path[0].isLiteral() ? path[0].text : std::string_view()].add(path.subspan(1), route);
    }

    void collectAlong(std::span<const PathPattern::Segment> path, std::vector<std::size_t> &found) const
    {
        found.insert(found.end(), routes.begin(), routes.end());
        if (path.empty())
            return;
        if (const auto any = below.find({}); any != below.end())
            any->second.collectAlong(path.subspan(1), found);
        if (const auto same = below.find(path[0].text); path[0].isLiteral() && same != below.end())
            same->second.collectAlong(path.subspan(1), found);
    }
};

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
           matchesCover(wide, narrow) &&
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
    PathTree tree;
    for (std::size_t i = 0; i < routes.size(); ++i) {
        std::vector<std::size_t> earlier;
        tree.collectAlong(routes[i].path.segments, earlier);
        std::sort(earlier.begin(), earlier.end());
        tree.add(routes[i].path.segments, i);
        for (const Route &one : casesOf(routes[i])) {
            const auto taker = std::find_if(earlier.begin(), earlier.end(),
                                            [&](std::size_t other) { return covers(routes[other], one); });
            if (taker == earlier.end()) {
                all[i].clear();
                break;
            }
            if (!contains(all[i], *taker))
                all[i].push_back(*taker);
        }
        std::sort(all[i].begin(), all[i].end());
    }
    return all;
}

} // namespace headgate
