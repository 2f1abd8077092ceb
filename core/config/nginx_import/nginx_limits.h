// nginx's zones, and the limits that hold in a block, as policies.
#pragma once

#include "core/config/nginx_import/nginx_keys.h"

#include <map>

namespace headgate::nginx {

struct Limit {
    std::string zone;
    std::string server; ///< Its first name.
    Node policy;        ///< Without its key and its response.
    int status = 0;
    std::span<const KeyCase> keys;
    const Directive *directive = nullptr;
};

class Zones {
public:
    Zones(const Directive &http, Notes &notes);

    /// In the order of `limitDirectivesIn`.
    [[nodiscard]] std::vector<Limit> limitsIn(const Nesting &nesting);
    /// Call it after the last `limitsIn`.
    void noteUnused() const;

private:
    struct Zone {
        const Directive *directive = nullptr;
        std::vector<KeyCase> keys; ///< Worked out when it is first used.
        std::int64_t rate = 1;
        std::string window = "1s";
    };

    void declare(const Directive &directive);
    /// Returns the zone's name, and fills in the fields of the meter.
    std::string readRequestLimit(const Directive &directive, Node &policy);
    std::string readConnectionLimit(const Directive &directive, Node &policy);
    Zone &zoneNamed(const std::string &name, const Directive &user);

    const Directive &m_http;
    Notes &m_notes;
    std::map<std::string, Zone> m_zones;
};

} // namespace headgate::nginx
