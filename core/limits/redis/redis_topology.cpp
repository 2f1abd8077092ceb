#include "core/limits/redis/redis_topology.h"

#include "core/base/text.h"
#include "core/proxy/net/event_loop.h"

#include <boost/crc.hpp>
#include <hiredis/hiredis.h>

namespace headgate {
namespace {

using Peer = RedisLink::Peer;

constexpr Duration discoveryPeriod = 500ms;

bool isList(const redisReply &reply, std::size_t leastItems)
{
    return reply.type == REDIS_REPLY_ARRAY && reply.elements >= leastItems;
}

} // namespace

RedisTopology::RedisTopology(EventLoop &loop, const RedisServer &server) : m_loop(loop), m_server(server)
{
    discover();
}

/// As the Cluster specification has it: the CRC of the key, or of its part in braces.
int RedisTopology::slotOf(std::string_view key)
{
    const std::size_t open = key.find('{');
    if (const std::size_t close = key.find('}', open); close != std::string_view::npos && close > open + 1)
        key = key.substr(open + 1, close - open - 1);
    boost::crc_optimal<16, 0x1021> crc;
    crc.process_bytes(key.data(), key.size());
    return static_cast<int>(crc.checksum() % slotCount);
}

int RedisTopology::groupOf(std::string_view key) const
{
    return m_owners.size() == 1 ? 0 : slotOf(key);
}

RedisNode *RedisTopology::nodeOf(int group) const
{
    return m_owners.empty() ? nullptr : m_owners[isCluster() ? group : 0];
}

std::vector<RedisNode *> RedisTopology::servers() const
{
    std::vector<RedisNode *> all;
    for (const auto &[node, slots] : m_slotsOwned) {
        if (node)
            all.push_back(node);
    }
    return all;
}

RedisNode &RedisTopology::nodeAt(const Endpoint &address)
{
    return m_nodes.try_emplace(address.text(), m_loop, m_server, address, Peer::Server).first->second;
}

std::optional<Error> RedisTopology::knownFault(int group) const
{
    if (m_owners.empty())
        return m_failedDiscoveries >= m_server.url.hosts.size() ? std::optional(Error{m_discoveryFault})
                                                                : std::nullopt;
    const RedisNode *node = nodeOf(group);
    return node ? node->knownFault() : Error{"no node of the Redis Cluster serves the key"};
}

std::optional<Status> RedisTopology::health() const
{
    if (m_owners.empty()) {
        const std::optional<Error> fault = m_asked && !knownFault(0) && m_server.url.hosts.size() == 1
                                               ? m_asked->knownFault()
                                               : knownFault(0);
        return fault ? std::optional<Status>(*fault) : std::nullopt;
    }
    bool isKnown = true;
    for (const RedisNode *node : servers()) {
        std::optional<Status> each = node->health();
        if (each && !*each)
            return each;
        isKnown = isKnown && each;
    }
    if (m_slotsOwned.contains(nullptr))
        return Error{"CLUSTERDOWN: some slots of the Redis Cluster have no node"};
    if (!isKnown)
        return std::nullopt;
    return success;
}

void RedisTopology::noteCluster()
{
    if (m_owners.size() == 1)
        setOwners(std::vector(slotCount, m_owners.front()));
    m_nextDiscovery = std::min(m_nextDiscovery, m_loop.clock().now() + discoveryPeriod);
}

void RedisTopology::noteMove(int slot, RedisNode &owner)
{
    noteCluster();
    if (m_listsSlots || !isCluster() || slot < 0 || slot >= slotCount)
        return discover();
    RedisNode *before = std::exchange(m_owners[slot], &owner);
    ++m_slotsOwned[&owner];
    if (--m_slotsOwned[before] == 0)
        m_slotsOwned.erase(before);
}

void RedisTopology::look()
{
    for (auto &[name, sentinel] : m_sentinels)
        sentinel.look(true);
    // A server that has left is dialled again only if it is named again.
    for (auto next = m_nodes.begin(); next != m_nodes.end();) {
        const auto known = next++;
        RedisNode &node = known->second;
        const bool isInUse = m_slotsOwned.contains(&node);
        if (!isInUse && node.isSpent()) {
            m_nodes.erase(known);
            continue;
        }
        node.look(isInUse);
        m_upsets += node.takeRecovery() && isInUse ? 1 : 0;
    }
    // A link that was given up on may stay silent for long.
    if (m_asked && &m_asked->link() != m_askedLink)
        onDiscovered(nullptr);
    if (m_loop.clock().now() >= m_nextDiscovery)
        discover();
}

/// Asks one server where the keys are. After a failure, it is the next one's turn.
void RedisTopology::discover()
{
    if (m_asked)
        return;
    const RedisUrl &url = m_server.url;
    std::vector<Endpoint> candidates = url.hosts;
    for (const RedisNode *node : isCluster() ? servers() : std::vector<RedisNode *>()) {
        if (!node->knownFault())
            candidates.insert(candidates.begin(), node->address());
    }
    const Endpoint &address = candidates[m_failedDiscoveries % candidates.size()];
    RedisNode &asked =
        url.master.empty()
            ? nodeAt(address)
            : m_sentinels.try_emplace(address.text(), m_loop, m_server, address, Peer::Sentinel)
                  .first->second;
    m_asked = &asked;
    m_askedLink = &asked.link();
    asked.link().send(url.master.empty() ? commandOf({"CLUSTER", "SLOTS"})
                                         : commandOf({"SENTINEL", "get-master-addr-by-name", url.master}),
                      [this, number = ++m_discoveries](const redisReply *reply) {
                          if (m_asked && number == m_discoveries)
                              onDiscovered(reply);
                      });
}

void RedisTopology::onDiscovered(const redisReply *reply)
{
    const RedisUrl &url = m_server.url;
    RedisNode &asked = *std::exchange(m_asked, nullptr);
    m_nextDiscovery = m_loop.clock().now() + discoveryPeriod;
    if (reply && url.master.empty() && isError(*reply)) {
        // Cluster support is off, or this user may not ask. Any node that works will redirect the calls then.
        std::vector<RedisNode *> owners = isCluster() ? m_owners : std::vector{&asked};
        for (RedisNode *each : servers()) {
            if (each->knownFault())
                std::replace(owners.begin(), owners.end(), each, &asked);
        }
        m_listsSlots = false;
        setOwners(std::move(owners));
        m_nextDiscovery += isCluster() ? 0s : 1min;
    } else if (reply && url.master.empty() && isList(*reply, 1)) {
        readSlots(*reply, asked.address());
    } else if (reply && !url.master.empty() && isList(*reply, 2)) {
        const auto port = static_cast<std::uint16_t>(parseInteger(textOf(*reply->element[1])).value_or(0));
        followMaster(nodeAt({std::string(textOf(*reply->element[0])), port}));
    } else {
        m_discoveryFault = !reply ? asked.knownFault().value_or(Error{"Redis did not answer"}).message
                           : url.master.empty() ? "the Redis Cluster serves no slots"
                           : isError(*reply)
                               ? concat("the Sentinel says: ", textOf(*reply))
                               : concat("the Sentinel knows no master named ", inQuotes(url.master));
        if (++m_failedDiscoveries < url.hosts.size())
            discover();
    }
}

/// What the old master took since the replica last heard from it is lost, and the operator is to know.
void RedisTopology::followMaster(RedisNode &master)
{
    if (!m_owners.empty() && m_owners.front() != &master)
        master.noteError(concat("it has taken over as the master from ", m_owners.front()->address().text()));
    setOwners({&master});
}

void RedisTopology::readSlots(const redisReply &reply, const Endpoint &asked)
{
    std::vector<RedisNode *> owners(slotCount);
    for (const redisReply *range : std::span(reply.element, reply.elements)) {
        if (!isList(*range, 3) || !isList(*range->element[2], 2))
            continue;
        const std::string_view host = textOf(*range->element[2]->element[0]);
        const Endpoint master{host.empty() ? asked.host : std::string(host),
                              static_cast<std::uint16_t>(range->element[2]->element[1]->integer)};
        const auto first = std::clamp<long long>(range->element[0]->integer, 0, slotCount);
        const auto end = std::clamp<long long>(range->element[1]->integer + 1, first, slotCount);
        std::fill(owners.begin() + first, owners.begin() + end, &nodeAt(master));
    }
    m_listsSlots = true;
    setOwners(std::move(owners));
}

void RedisTopology::setOwners(std::vector<RedisNode *> owners)
{
    if (owners != m_owners) {
        m_owners = std::move(owners);
        m_slotsOwned.clear();
        for (RedisNode *owner : m_owners)
            ++m_slotsOwned[owner];
        ++m_upsets;
    }
    choosePulseKeys();
}

void RedisTopology::choosePulseKeys()
{
    constexpr int enoughForAnySlot = 110'000;
    for (RedisNode *node : servers()) {
        std::string key = node->pulseKey();
        for (int tag = 0; tag < enoughForAnySlot && nodeOf(groupOf(key)) != node; ++tag)
            key = RedisNode::pulseKeyOf(m_server.prefix, tag);
        if (key != node->pulseKey())
            node->setPulseKey(std::move(key));
    }
}

} // namespace headgate
