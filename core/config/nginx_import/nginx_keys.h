// The key of an nginx zone, as the key of a policy.
#pragma once

#include "core/config/nginx_import/nginx_syntax.h"

namespace headgate::nginx {

/// nginx does not count a request whose key is empty. This says which requests have one.
struct Condition {
    enum class On { Addresses, Methods, Header };

    On on = On::Header;
    std::vector<std::string> values; ///< Ranges, methods, or the name of a header that must be there.
    bool counts = true;              ///< Whether those that match are counted, or all others.

    bool operator==(const Condition &) const = default;
};

struct ZoneKey {
    std::vector<std::string> parts; ///< Empty if all requests share a counter.
    bool isPerServer = false;
    std::optional<Condition> condition;
};

/// Nothing, and a note, if no key of a policy counts as the zone's does. `http` holds the maps.
[[nodiscard]] std::optional<ZoneKey> keyOfZone(const Directive &zone, const Directive &http, Notes &notes);

} // namespace headgate::nginx
