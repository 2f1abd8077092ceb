// What tells a calendar policy that has been renamed from another one.
#pragma once

#include "core/config/policy/policy_file.h"

namespace headgate {

struct QuotaTraits {
    std::string key;
    std::string period;
    std::vector<std::string> routes;

    /// `document` has the routes.
    [[nodiscard]] static QuotaTraits of(const Policy &policy, const Key &tenant, const Node &document);
    /// A policy that was dropped for another on other routes is no rename, though the two count alike.
    [[nodiscard]] bool mayBecome(const QuotaTraits &after) const;

    bool operator==(const QuotaTraits &) const = default;

    static void fields(auto &self, auto &&visit)
    {
        visit("key", self.key);
        visit("period", self.period);
        visit("routes", self.routes);
    }
};

} // namespace headgate
