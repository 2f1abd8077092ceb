// One of the gateways that share a Redis, as a plain value.
#pragma once

#include "core/base/duration.h"

#include <vector>

namespace headgate {

struct FleetNode {
    std::string id; ///< New at each start.
    std::string name;
    std::string adminUrl; ///< As the node states it. Empty if it has no admin API.
    std::vector<std::string> urls;
    std::string policyVersion;
    WallTime startedAt;
    bool isSelf = false; ///< It is the one that was asked.

    static void fields(auto &self, auto &&visit)
    {
        visit("id", self.id);
        visit("name", self.name);
        visit("adminUrl", self.adminUrl);
        visit("urls", self.urls);
        visit("policyVersion", self.policyVersion);
        visit("startedAt", self.startedAt);
        visit("isSelf", self.isSelf);
    }
};

} // namespace headgate
