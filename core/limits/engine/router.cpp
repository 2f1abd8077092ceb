#include "core/limits/engine/router.h"

#include "core/limits/engine/key_label.h"

#include <set>

namespace headgate {
namespace {

template <typename Range, typename Predicate>
bool emptyOrAny(const Range &range, Predicate predicate)
{
    return range.empty() || std::any_of(range.begin(), range.end(), predicate);
}

bool hostMatches(std::string_view pattern, std::string_view host)
{
    if (!pattern.starts_with('*'))
        return equalsIgnoringCase(pattern, host);
    return host.size() >= pattern.size() &&
           equalsIgnoringCase(pattern.substr(1), host.substr(host.size() - pattern.size() + 1));
}

/// Either side may be a digest: a file's to keep a secret out of it, and a recording's for the same reason.
bool valueMatches(const std::string &wanted, std::string_view value, bool isRecorded)
{
    const std::optional<std::string> recorded = isRecorded ? labelOfRecorded(value, false) : std::nullopt;
    if (wanted.starts_with(digestPrefix))
        return wanted == recorded.value_or(digestLabel(value));
    return wanted == "*" || (recorded ? digestLabel(wanted) == *recorded : wanted == value);
}

/// A header may win a looser route, so a spelling that a proxy in front might not strip does not count.
bool hasHeaders(const Route &route, const Request &request)
{
    return std::all_of(route.headers.begin(), route.headers.end(), [&request](const auto &wanted) {
        return std::any_of(request.headers.begin(), request.headers.end(), [&](const HeaderField &field) {
            return field.is(wanted.first) && request.states(field, wanted.first) &&
                   valueMatches(Request::valueOf({wanted.first, wanted.second}), Request::valueOf(field),
                                request.isRecorded);
        });
    });
}

bool conditionsHold(const Route &route, const Router::Query &query)
{
    const Request &request = query.request;
    const auto coversMethod = [&query](const std::string &method) {
        return equalsIgnoringCase(method, query.method) ||
               (method == "GET" && equalsIgnoringCase(query.method, "HEAD"));
    };
    return emptyOrAny(route.methods, coversMethod) &&
           (!route.protocol || (route.protocol == Protocol::WebSocket) == request.websocket) &&
           (!route.signedIn || route.signedIn == query.signedIn) &&
           emptyOrAny(
               route.hosts,
               [&request](const std::string &host) { return hostMatches(host, request.hostName()); }) &&
           (route.addresses.empty() || anyCovers(route.addresses, request.client)) &&
           hasHeaders(route, request);
}

void consider(const std::vector<const Route *> &routes, const Router::Query &query, const Route *&best)
{
    for (const Route *route : routes) {
        if (best && route > best)
            return;
        if (conditionsHold(*route, query))
            best = route;
    }
}

} // namespace

Router::Router(std::span<const Route> routes)
{
    std::vector<const Route *> withRegexes;
    for (const Route &route : routes) {
        if (route.regexes().empty())
            addToTree(route);
        else
            withRegexes.push_back(&route);
    }
    if (!withRegexes.empty())
        addRegexRoutes(withRegexes);
}

void Router::addToTree(const Route &route)
{
    std::size_t at = 0;
    for (const PathPattern::Segment &segment : route.path.segments) {
        Branch &branch = m_branches[at];
        if (segment.isParameter)
            at = *(branch.parameter = branch.parameter.value_or(m_branches.size()));
        else
            at = branch.literals.emplace(segment.text, m_branches.size()).first->second;
        if (at == m_branches.size())
            m_branches.emplace_back();
    }
    (route.path.coversBelow ? m_branches[at].coveringBelow : m_branches[at].endingHere).push_back(&route);
}

void Router::addRegexRoutes(const std::vector<const Route *> &routes)
{
    std::vector<RegexMatch> distinct;
    std::vector<std::size_t> users;
    std::map<std::string, std::size_t> numbers;
    std::vector<RegexRoute> numbered;
    for (const Route *route : routes) {
        std::set<std::size_t> own;
        for (const RegexMatch &match : route->regexes()) {
            const auto [known, isNew] = numbers.emplace(match.identity(), distinct.size());
            if (isNew) {
                distinct.push_back(match);
                users.push_back(0);
            }
            own.insert(known->second);
            ++users[known->second];
        }
        numbered.push_back({route, {own.begin(), own.end()}});
    }
    m_matcher = RegexMatcher(distinct);
    m_routesOfMatch.resize(distinct.size());
    for (const RegexRoute &each : numbered)
        m_routesOfMatch[std::ranges::min(each.matches, {}, [&users](std::size_t match) {
            return users[match];
        })].push_back(each);
    m_firstRegexRoute = routes.front();
}

const Route *Router::match(const Query &query) const
{
    const Route *best = nullptr;
    search(m_branches[0], query.path.substr(query.path.empty() ? 0 : 1), query, best);
    if (m_firstRegexRoute && (!best || m_firstRegexRoute < best))
        searchRegexRoutes(query, best);
    return best;
}

void Router::searchRegexRoutes(const Query &query, const Route *&best) const
{
    thread_local std::vector<std::size_t> found;
    m_matcher.search(query.request, query.path, found);
    for (const std::size_t match : found) {
        for (const RegexRoute &each : m_routesOfMatch[match]) {
            if (best && each.route > best)
                break;
            if (std::ranges::includes(found, each.matches) && conditionsHold(*each.route, query))
                best = each.route;
        }
    }
}

void Router::search(const Branch &branch, std::string_view rest, const Query &query, const Route *&best) const
{
    consider(branch.coveringBelow, query, best);
    if (rest.empty())
        return consider(branch.endingHere, query, best);
    if (branch.literals.empty() && !branch.parameter)
        return;
    if (const auto literal = branch.literals.find(takeUntil(rest, '/')); literal != branch.literals.end())
        search(m_branches[literal->second], rest, query, best);
    if (branch.parameter)
        search(m_branches[*branch.parameter], rest, query, best);
}

} // namespace headgate
