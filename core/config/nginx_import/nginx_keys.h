// The key of an nginx zone, as the keys of policies.
#pragma once

#include "core/base/text.h"
#include "core/config/nginx_import/nginx_condition.h"
#include "core/config/nginx_import/nginx_notes.h"

namespace headgate::nginx {

struct ZoneKey {
    std::vector<std::string> parts; ///< Empty if all requests share a counter.
    std::string expression;         ///< Keys with different ones count apart.
    bool isPerServer = false;

    [[nodiscard]] bool isOnlyServerName() const
    {
        return isPerServer && equalsIgnoringCase(expression, "server_name");
    }
};

/// Of a list of these, the first whose condition holds counts.
struct KeyCase {
    Condition condition;
    std::optional<ZoneKey> key; ///< nginx does not count a request whose key is empty.
    std::string loss;           ///< Why there is no key, though nginx has one.
};

/// `http` holds the maps.
[[nodiscard]] std::vector<KeyCase> keysOfZone(const Directive &zone, const Directive &http, Notes &notes);

} // namespace headgate::nginx
