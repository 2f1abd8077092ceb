// Which servers a Redis has, be it one, a Sentinel's master or a Cluster, and which of them serves each key.
// Owned by its loop's thread.
#pragma once

#include "core/limits/redis/redis_node.h"

#include <map>

namespace headgate {

class RedisTopology {
public:
    static constexpr int slotCount = 16384;

    RedisTopology(EventLoop &loop, const RedisServer &server);

    [[nodiscard]] static int slotOf(std::string_view key);
    /// Keys of one group can be named in one call. All are one group, except in a Cluster.
    [[nodiscard]] int groupOf(std::string_view key) const;
    /// Null while that is not known.
    [[nodiscard]] RedisNode *nodeOf(int group) const;
    /// Those that serve keys.
    [[nodiscard]] std::vector<RedisNode *> servers() const;
    RedisNode &nodeAt(const Endpoint &address);
    [[nodiscard]] bool isCluster() const { return m_owners.size() > 1; }

    /// Why a call about this group would fail at once, if it would.
    [[nodiscard]] std::optional<Error> knownFault(int group) const;
    [[nodiscard]] std::optional<Status> health() const;
    /// Grows when a fault ends or keys move: what was written before may then be missing.
    [[nodiscard]] std::uint64_t upsets() const { return m_upsets; }

    /// What redirects and errors teach of a Cluster that will not say where its slots are.
    void noteCluster();
    void noteMove(int slot, RedisNode &owner);
    /// Call it often.
    void look();

private:
    void discover();
    void onDiscovered(const redisReply *reply);
    void followMaster(RedisNode &master);
    void readSlots(const redisReply &reply, const Endpoint &asked);
    void setOwners(std::vector<RedisNode *> owners);
    void choosePulseKeys();

    EventLoop &m_loop;
    const RedisServer &m_server;
    std::map<std::string, RedisNode> m_nodes;
    std::map<std::string, RedisNode> m_sentinels;
    std::vector<RedisNode *> m_owners; ///< One for each slot of a Cluster; else one, or none so far.
    std::map<RedisNode *, int> m_slotsOwned;
    bool m_listsSlots = false;
    RedisNode *m_asked = nullptr; ///< While a discovery is under way.
    const RedisLink *m_askedLink = nullptr;
    std::uint64_t m_discoveries = 0;
    std::size_t m_failedDiscoveries = 0;
    std::string m_discoveryFault;
    Instant m_nextDiscovery;
    std::uint64_t m_upsets = 0;
};

} // namespace headgate
