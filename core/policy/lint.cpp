#include "core/policy/lint.h"

#include "core/base/text.h"
#include "core/document/rejection.h"
#include "core/policy/route_shadowing.h"

namespace headgate {
namespace {

bool names(const Route &route, std::size_t policy)
{
    return contains(route.policies, policy) ||
           std::any_of(route.messages.begin(), route.messages.end(),
                       [policy](const MessageRule &rule) { return contains(rule.policies, policy); });
}

std::string textOfLimit(Count limit)
{
    return limit == unlimited ? "unlimited" : concat(limit);
}

class Linter {
public:
    explicit Linter(const PolicyFile &file) : m_file(file), m_root(file.document) {}

    std::vector<Error> run()
    {
        findUnreachableRoutes();
        findUnusedResponses();
        for (std::size_t policy = 0; policy < m_file.policies.size(); ++policy) {
            const std::string &name = m_file.policies[policy].name;
            if (!anyRoute([policy](const Route &route) { return names(route, policy); }))
                warnAtName(m_root["policies"][name],
                           concat("no route names the policy ", inQuotes(name), ", so it limits nothing"));
            for (std::size_t tier = 0; tier < m_file.tiers.size(); ++tier)
                compareWithLowerTiers(tier, policy);
        }
        std::stable_sort(m_warnings.begin(), m_warnings.end(), [](const Error &a, const Error &b) {
            return std::tie(a.position->line, a.position->column) <
                   std::tie(b.position->line, b.position->column);
        });
        return std::move(m_warnings);
    }

private:
    void warnAtName(const Node &node, std::string message)
    {
        m_warnings.push_back(errorOf({&node, node.namePosition, std::move(message)}, m_root));
    }

    template <typename Predicate>
    [[nodiscard]] bool anyRoute(Predicate predicate) const
    {
        return std::any_of(m_file.routes.begin(), m_file.routes.end(), predicate);
    }

    void findUnreachableRoutes()
    {
        const auto shadowing = shadowingOf(m_file.routes);
        for (std::size_t i = 0; i < shadowing.size(); ++i) {
            if (shadowing[i].empty())
                continue;
            std::vector<std::string> takers;
            for (const std::size_t taker : shadowing[i])
                takers.push_back(inQuotes(m_file.routes[taker].label));
            warnAtName(m_root["routes"].children[i]["path"],
                       concat("route ", inQuotes(m_file.routes[i].label),
                              " is unreachable: all of its requests match ", joined(takers, " or "),
                              " first. Move it up, or remove it."));
        }
    }

    void findUnusedResponses()
    {
        for (std::size_t i = UnavailableResponse + 1; i < m_file.responses.size(); ++i) {
            const std::string &name = m_file.responses[i].name;
            if (!anyRoute([i](const Route &route) { return route.respond == i; }) &&
                std::none_of(m_file.policies.begin(), m_file.policies.end(),
                             [i](const Policy &policy) { return policy.response == i; }))
                warnAtName(m_root["responses"][name], concat("no policy or route names the response ",
                                                             inQuotes(name), ", so it is never sent"));
        }
    }

    /// The anonymous tier is the lowest, and then the default one. Others rank by `from`, or else by their
    /// order, which runs from high to low if the default tier is the last.
    [[nodiscard]] bool isBelow(std::size_t low, std::size_t high) const
    {
        const auto &[lowFrom, highFrom] = std::tie(m_file.tiers[low].from, m_file.tiers[high].from);
        if (low == high || m_file.anonymousTier == high)
            return false;
        if (m_file.anonymousTier == low)
            return true;
        if (lowFrom && highFrom)
            return *lowFrom < *highFrom;
        if (m_file.defaultTier == low || m_file.defaultTier == high)
            return m_file.defaultTier == low;
        return !lowFrom && !highFrom &&
               (m_file.defaultTier == m_file.tiers.size() - 1 ? high < low : low < high);
    }

    void compareWithLowerTiers(std::size_t tier, std::size_t policy)
    {
        const auto limitOf = [&](std::size_t each) {
            return m_file.tiers[each].limits[policy].value_or(m_file.policies[policy].quota.limit);
        };
        const bool countsAnonymous = anyRoute([policy](const Route &route) {
            return names(route, policy) && !route.requireToken && !route.signedIn.value_or(false);
        });
        std::size_t richest = tier;
        for (std::size_t other = 0; other < m_file.tiers.size(); ++other) {
            if (isBelow(other, tier) && limitOf(other) > limitOf(richest) &&
                (countsAnonymous || m_file.anonymousTier != other))
                richest = other;
        }
        if (richest == tier)
            return;
        const std::string &name = m_file.policies[policy].name;
        const Node &node = m_root["tiers"][m_file.tiers[tier].name];
        warnAtName(node["limits"].find(name) ? node["limits"][name] : node,
                   concat("tier ", inQuotes(node.name), " has a lower limit for ", inQuotes(name), " (",
                          limitOf(tier), ") than the tier ", inQuotes(m_file.tiers[richest].name),
                          " below it (", textOfLimit(limitOf(richest)), ')'));
    }

    const PolicyFile &m_file;
    const Node &m_root;
    std::vector<Error> m_warnings;
};

} // namespace

std::vector<Error> lint(const PolicyFile &file)
{
    return Linter(file).run();
}

} // namespace headgate
