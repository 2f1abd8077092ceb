// How the nodes on one Redis find each other. Owned by the runtime's thread.
#pragma once

#include "core/limits/redis/redis_client.h"
#include "core/manage/control/callback.h"
#include "core/manage/control/fleet_node.h"

namespace headgate {

/// Each node renews its entry in one hash, and an entry that is not renewed ends by Redis's own clock.
class NodeDirectory {
public:
    static constexpr Duration renewal = 2s;

    /// Without a client, this node is the only one.
    NodeDirectory(RedisClient *client, std::string_view prefix);

    /// It is not listed before it has an id.
    [[nodiscard]] FleetNode &self() { return m_self; }
    void renew();
    void leave();
    /// While Redis fails, it gives those that were there last.
    void list(const Callback<std::vector<FleetNode>> &done);

private:
    [[nodiscard]] std::string entry() const;

    RedisClient *m_client;
    std::string m_key;
    FleetNode m_self{.isSelf = true};
    std::vector<FleetNode> m_others;
    bool m_hasLeft = false;
};

} // namespace headgate
