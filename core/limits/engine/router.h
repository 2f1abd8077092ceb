// Finds the first route that matches a request, in time that does not grow with the number of routes.
#pragma once

#include "core/limits/engine/regex_matcher.h"

#include <unordered_map>

namespace headgate {

class Router {
public:
    struct Query {
        const Request &request;
        std::string_view method; ///< The request's own, or the one that a preflight announces.
        std::string_view path;   ///< In normal spelling.
        bool signedIn;
    };

    /// `routes` must outlive this.
    explicit Router(std::span<const Route> routes);
    [[nodiscard]] const Route *match(const Query &query) const;

private:
    /// A tree of path segments. Route lists are in the file's order.
    struct Branch {
        std::unordered_map<std::string, std::size_t, TextHash, std::equal_to<>> literals;
        std::optional<std::size_t> parameter;
        std::vector<const Route *> endingHere;
        std::vector<const Route *> coveringBelow;
    };

    /// One with a wildcard or an expression. It is not in the tree, and its path is an expression too.
    struct RegexRoute {
        const Route *route;
        std::vector<std::size_t> matches; ///< Sorted.
    };

    void addToTree(const Route &route);
    void addRegexRoutes(const std::vector<const Route *> &routes);
    void search(const Branch &branch, std::string_view rest, const Query &query, const Route *&best) const;
    void searchRegexRoutes(const Query &query, const Route *&best) const;

    std::vector<Branch> m_branches{1};
    RegexMatcher m_matcher;
    /// Each is listed once, under the match that it shares with the fewest others.
    std::vector<std::vector<RegexRoute>> m_routesOfMatch;
    const Route *m_firstRegexRoute = nullptr;
};

} // namespace headgate
