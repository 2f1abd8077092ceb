// Follows a request from one location to the next, by `try_files`, `rewrite` and `error_page`.
#pragma once

#include "core/config/nginx_import/nginx_locations.h"

namespace headgate::nginx {

class Redirects {
public:
    /// `choices` are those of the server that `nesting` ends in, and must outlive this.
    Redirects(Nesting nesting, const std::vector<Choice> &choices, Notes &notes);

    /// The blocks in which nginx looks for limits, for a request that starts in `start`. Of each kind of
    /// limit, it applies those of the first block that has a key for the request.
    [[nodiscard]] std::vector<Nesting> stagesFrom(const Nesting &start);
    /// Call it after the last `stagesFrom`.
    void noteUnreached() const;

private:
    /// Nothing if it is not known where `target` leads.
    [[nodiscard]] std::optional<Nesting> blockOf(std::string_view target) const;
    void noteRewrites(const Directive &block, const Nesting &nesting) const;
    /// For a block without limits, from which `index` or `error_page` leads only some requests to one with
    /// limits.
    void noteSideways(const Nesting &nesting) const;

    Nesting m_server;
    const std::vector<Choice> &m_choices;
    Notes &m_notes;
    bool m_locationsHaveLimits;
    std::set<const Directive *> m_reached;
};

} // namespace headgate::nginx
