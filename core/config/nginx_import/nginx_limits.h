// nginx's zones, and the limits that hold in a block, as policies.
#pragma once

#include "core/config/nginx_import/nginx_keys.h"

#include <map>

namespace headgate::nginx {

/// The blocks around a place, from `http` inwards.
using Nesting = std::vector<const Directive *>;

struct Limit {
    std::string zone;
    std::string server; ///< Set if each server counts apart.
    Node policy;        ///< Without its response.
    int status = 0;
    std::optional<Condition> condition;
    const Directive *directive = nullptr;
};

class Zones {
public:
    Zones(const Directive &http, Notes &notes);

    /// What the innermost block states or inherits: `limit_req` first, as nginx applies them.
    [[nodiscard]] std::vector<Limit> limitsIn(const Nesting &nesting);
    /// Call it after the last `limitsIn`.
    void noteUnused() const;

private:
    struct Zone {
        const Directive *directive = nullptr;
        std::optional<ZoneKey> key;
        std::int64_t rate = 1;
        std::string window = "1s";
        bool isUsed = false;
    };

    void declare(const Directive &directive, const Directive &http);
    /// Returns the zone's name, and fills in the fields of the meter.
    std::string readRequestLimit(const Directive &directive, Node &policy);
    std::string readConnectionLimit(const Directive &directive, Node &policy);
    Zone &zoneNamed(const std::string &name, const Directive &user);

    Notes &m_notes;
    std::map<std::string, Zone> m_zones;
};

} // namespace headgate::nginx
