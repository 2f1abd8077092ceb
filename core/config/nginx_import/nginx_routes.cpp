#include "core/config/nginx_import/nginx_routes.h"

#include "core/base/text.h"
#include "core/config/nginx_import/nginx_redirects.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/route_shadowing.h"

namespace headgate::nginx {
namespace {

constexpr std::size_t mostRoutes = 10'000;

struct StagedLimit {
    Limit limit;
    std::size_t stage;
};

bool isEmptyFor(const ZoneKey &key, const Limit &limit)
{
    return key.isOnlyServerName() && limit.server.empty();
}

/// Adds one route for each way in which the keys of `open` can turn out.
void addByKeys(std::vector<DraftRoute> &routes, const DraftRoute &route, std::span<const StagedLimit> open)
{
    if (open.empty()) {
        if (routes.size() == mostRoutes)
            fail(*route.block, concat("the locations and maps would take more than ", mostRoutes,
                                      " routes. Choose one server with --server."));
        return routes.push_back(route);
    }
    const StagedLimit &next = open.front();
    for (const KeyCase &keyCase : next.limit.keys) {
        const std::optional<Condition> both = route.condition.with(keyCase.condition);
        if (!both)
            continue;
        DraftRoute part{*both, route.limits, route.block};
        std::vector<StagedLimit> rest(open.begin() + 1, open.end());
        if (keyCase.key ? !isEmptyFor(*keyCase.key, next.limit) : !keyCase.loss.empty()) {
            part.limits.push_back({next.limit, &keyCase});
            std::erase_if(rest, [&next](const StagedLimit &later) {
                return later.stage > next.stage && later.limit.directive->name == next.limit.directive->name;
            });
        }
        addByKeys(routes, part, rest);
        if (*both == route.condition)
            break;
    }
}

bool readsPath(const KeyCase &keyCase)
{
    return (keyCase.key && contains(keyCase.key->parts, "path")) || keyCase.condition.hasPathRegex();
}

void addSite(std::vector<DraftRoute> &routes, const Site &site, const Directive &http, Zones &zones,
             Notes &notes)
{
    const std::vector<Choice> choices = choicesIn({&http, site.server}, notes);
    Redirects redirects({&http, site.server}, choices, notes);
    for (const Choice &choice : choices) {
        const Directive &block = *choice.nesting.back();
        std::vector<StagedLimit> limits;
        std::size_t number = 0;
        for (const Nesting &stage : redirects.stagesFrom(choice.nesting)) {
            const bool hasNewPath = stage.back() != &block && !stage.back()->argument(0).starts_with('@');
            for (const Limit &limit : zones.limitsIn(stage)) {
                limits.push_back({limit, number});
                if (std::ranges::any_of(limit.keys, [&limit](const KeyCase &each) {
                        return each.key && isEmptyFor(*each.key, limit);
                    }))
                    notes.difference(*limit.directive, "this counts by $server_name in a server without one, "
                                                       "so nginx never applies it there");
                if (hasNewPath && std::ranges::any_of(limit.keys, readsPath))
                    notes.partial(*limit.directive,
                                  "this key reads the path, which try_files or rewrite has changed by then. "
                                  "Here it reads the path that the client sent.");
            }
            ++number;
        }
        addByKeys(routes, {*choice.condition.with(site.condition), {}, &block}, limits);
    }
    redirects.noteUnreached();
}

std::vector<Route> compiled(const std::vector<DraftRoute> &drafts, const Directive &http)
{
    Node routes = Node::ofList();
    for (const DraftRoute &draft : drafts)
        routes.children.push_back(draft.condition.route());
    return checkedPolicy(Node::ofMap({{"version", Node::ofInteger(1)}, {"routes", routes}}), http).routes;
}

std::vector<DraftRoute> reachableOf(const std::vector<DraftRoute> &drafts, const Directive &http,
                                    Notes &notes)
{
    const auto shadowing = shadowingOf(compiled(drafts, http));
    std::vector<DraftRoute> reachable;
    for (std::size_t i = 0; i < drafts.size(); ++i) {
        if (shadowing[i].empty()) {
            reachable.push_back(drafts[i]);
            continue;
        }
        // If the earlier one takes its paths only as routes compare them, nginx did reach this one.
        const DraftRoute &taker = drafts[shadowing[i].front()];
        const Condition path{drafts[i].condition.prefix, drafts[i].condition.isExact};
        if (path.with({taker.condition.prefix, taker.condition.isExact}) == path ||
            std::ranges::equal(taker.limits, drafts[i].limits, &KeyedLimit::isSamePolicyAs))
            continue;
        const std::string cause = concat(
            "the location on line ", taker.block->position.line, " takes all the paths of that on line ",
            drafts[i].block->position.line, ", once letter case and a trailing slash are ignored");
        for (const KeyedLimit &each : drafts[i].limits)
            notes.lose(*each.limit.directive, cause);
        if (drafts[i].limits.empty())
            notes.partial(*drafts[i].block, cause);
    }
    return reachable;
}

/// Leaves out each route whose requests would meet the same limits further on.
std::vector<DraftRoute> withoutRedundant(std::vector<DraftRoute> drafts, const Directive &http)
{
    const std::vector<Route> routes = compiled(drafts, http);
    std::vector<std::size_t> kept;
    for (std::size_t i = drafts.size(); i-- > 0;) {
        const auto isAlike = [&](std::size_t later) {
            return std::ranges::equal(drafts[i].limits, drafts[later].limits, &KeyedLimit::isSamePolicyAs);
        };
        const auto deciding = std::find_if(kept.rbegin(), kept.rend(), [&](std::size_t later) {
            return drafts[i].condition.mayOverlap(drafts[later].condition) &&
                   (!isAlike(later) || covers(routes[later], routes[i]));
        });
        if (deciding == kept.rend() ? !drafts[i].limits.empty() : !isAlike(*deciding))
            kept.push_back(i);
    }
    std::vector<DraftRoute> needed;
    std::transform(kept.rbegin(), kept.rend(), std::back_inserter(needed),
                   [&drafts](std::size_t i) { return std::move(drafts[i]); });
    return needed;
}

} // namespace

bool KeyedLimit::countsWith(const KeyedLimit &other) const
{
    const std::optional<ZoneKey> &key = keyCase->key;
    const std::optional<ZoneKey> &otherKey = other.keyCase->key;
    return key && otherKey && limit.zone == other.limit.zone && key->expression == otherKey->expression &&
           (!key->isPerServer || limit.server == other.limit.server);
}

bool KeyedLimit::isSamePolicyAs(const KeyedLimit &other) const
{
    return countsWith(other) && limit.policy == other.limit.policy && limit.status == other.limit.status;
}

PolicyFile checkedPolicy(Node document, const Directive &http)
{
    Result<PolicyFile> file = readPolicy(std::move(document));
    if (!file)
        fail(http, "these limits give no valid policy: " + file.error().message);
    return *std::move(file);
}

std::vector<DraftRoute> routesOf(const std::vector<Site> &sites, const Directive &http, Zones &zones,
                                 Notes &notes)
{
    std::vector<DraftRoute> routes;
    for (const Site &site : sites)
        addSite(routes, site, http, zones, notes);
    routes = reachableOf(routes, http, notes);
    for (DraftRoute &route : routes) {
        for (const auto &[limit, keyCase] : route.limits) {
            if (keyCase->key)
                notes.carry(*limit.directive);
            else
                notes.lose(*limit.directive, keyCase->loss);
        }
        std::erase_if(route.limits, [](const KeyedLimit &each) { return !each.keyCase->key; });
    }
    return withoutRedundant(std::move(routes), http);
}

} // namespace headgate::nginx
