// The routes of an import, each with the limits that hold for all of its requests.
#pragma once

#include "core/config/nginx_import/nginx_limits.h"
#include "core/config/nginx_import/nginx_servers.h"
#include "core/config/policy/policy_file.h"

namespace headgate::nginx {

struct KeyedLimit {
    Limit limit;
    const KeyCase *keyCase = nullptr;

    /// Whether the two would have the same counters in nginx.
    [[nodiscard]] bool countsWith(const KeyedLimit &other) const;
    [[nodiscard]] bool isSamePolicyAs(const KeyedLimit &other) const;
};

struct DraftRoute {
    Condition condition;
    std::vector<KeyedLimit> limits; ///< Each has a key.
    const Directive *block = nullptr;
};

/// In the order in which to try them. It notes which limits carry over.
[[nodiscard]] std::vector<DraftRoute> routesOf(const std::vector<Site> &sites, const Directive &http,
                                               Zones &zones, Notes &notes);

/// Fails at `http` if it is not valid.
PolicyFile checkedPolicy(Node document, const Directive &http);

} // namespace headgate::nginx
