// The part of the client that finds out which servers there are, and keeps a live link to each.
#include "core/base/text.h"
#include "core/redis/redis_client.h"

#include <hiredis/hiredis.h>

namespace headgate {
namespace {

using Peer = RedisLink::Peer;
using std::chrono::steady_clock;

constexpr auto redialPause = 250ms;
constexpr auto pulse = 1s;

bool isList(const redisReply &reply, std::size_t leastItems)
{
    return reply.type == REDIS_REPLY_ARRAY && reply.elements >= leastItems;
}

} // namespace

RedisClient::Node &RedisClient::nodeAt(const Endpoint &address, Peer peer)
{
    Node &node = (peer == Peer::Server ? m_nodes : m_sentinels)[address.text()];
    if (!node.link)
        node = {TaskPtr<RedisLink>(new RedisLink(m_loop, m_server, address, peer)), {}, steady_clock::now()};
    return node;
}

void RedisClient::look()
{
    for (auto &[name, node] : m_sentinels)
        lookAfter(node, Peer::Sentinel);
    for (auto next = m_nodes.begin(); next != m_nodes.end();) {
        const auto known = next++;
        Node &node = known->second;
        const bool isInUse = std::any_of(m_slots.begin(), m_slots.end(),
                                         [&node](const SlotRange &range) { return range.node == &node; });
        // A server that has left is dialled again only if it is named again.
        if (!isInUse && node.link->isSpent())
            m_nodes.erase(known);
        else
            lookAfter(node, Peer::Server);
    }
    if (steady_clock::now() >= m_nextDiscovery)
        discover();
}

/// A link that hangs is found even when no decision needs it.
void RedisClient::lookAfter(Node &node, Peer peer)
{
    RedisLink &link = *node.link;
    const auto quiet = steady_clock::now() - node.lastSign;
    if (link.isSpent() && quiet >= redialPause) {
        node = {TaskPtr<RedisLink>(new RedisLink(m_loop, m_server, link.address(), peer)), link.fault(),
                steady_clock::now()};
    } else if (link.state() == RedisLink::State::Connecting || node.awaitsPong) {
        if (const Duration patience = std::max<Duration>(m_server.timeout, pulse); quiet >= patience) {
            link.poll();
            if (link.state() == RedisLink::State::Connecting || node.awaitsPong)
                link.kill("no answer within " + formatDuration(patience));
        }
    } else if (link.state() == RedisLink::State::Ready && quiet >= pulse) {
        node.lastSign = steady_clock::now();
        node.awaitsPong = true;
        link.send(commandOf({"PING"}), [&node](const redisReply * /*reply*/) { node.awaitsPong = false; });
    }
}

/// Asks one server where the keys are. After a failure, it is the next one's turn.
void RedisClient::discover()
{
    if (std::exchange(m_isDiscovering, true))
        return;
    const RedisUrl &url = m_server.url;
    std::vector<Endpoint> candidates = url.hosts;
    for (const SlotRange &range : m_isCluster ? m_slots : std::vector<SlotRange>()) {
        if (range.node->link->state() == RedisLink::State::Ready)
            candidates.insert(candidates.begin(), range.node->link->address());
    }
    Node &asked = nodeAt(candidates[m_failedDiscoveries % candidates.size()],
                         url.master.empty() ? Peer::Server : Peer::Sentinel);
    asked.link->send(url.master.empty() ? commandOf({"CLUSTER", "SLOTS"})
                                        : commandOf({"SENTINEL", "get-master-addr-by-name", url.master}),
                     [this, &asked](const redisReply *reply) { onDiscovered(asked, reply); });
}

void RedisClient::onDiscovered(Node &asked, const redisReply *reply)
{
    const RedisUrl &url = m_server.url;
    m_isDiscovering = false;
    m_nextDiscovery = steady_clock::now() + 2 * redialPause;
    if (reply && url.master.empty() && isError(*reply)) {
        // Cluster support is off, or this user may not ask.
        m_slots = {{slotCount - 1, &asked}};
        m_isCluster = false;
        m_nextDiscovery = steady_clock::now() + 1min;
    } else if (reply && url.master.empty() && isList(*reply, 1)) {
        readSlots(*reply, asked.link->address());
    } else if (reply && !url.master.empty() && isList(*reply, 2)) {
        const auto port = static_cast<std::uint16_t>(parseInteger(textOf(*reply->element[1])).value_or(0));
        m_slots = {{slotCount - 1, &nodeAt({std::string(textOf(*reply->element[0])), port})}};
    } else {
        m_discoveryFault = !reply               ? asked.link->fault()
                           : url.master.empty() ? "the Redis Cluster serves no slots"
                           : isError(*reply)
                               ? concat("the Sentinel says: ", textOf(*reply))
                               : concat("the Sentinel knows no master named ", inQuotes(url.master));
        if (++m_failedDiscoveries < url.hosts.size())
            discover();
    }
}

void RedisClient::readSlots(const redisReply &reply, const Endpoint &asked)
{
    m_isCluster = true;
    m_slots.clear();
    for (const redisReply *range : std::span(reply.element, reply.elements)) {
        if (!isList(*range, 3) || !isList(*range->element[2], 2))
            continue;
        const std::string_view host = textOf(*range->element[2]->element[0]);
        const Endpoint master{host.empty() ? asked.host : std::string(host),
                              static_cast<std::uint16_t>(range->element[2]->element[1]->integer)};
        m_slots.push_back({static_cast<int>(range->element[1]->integer), &nodeAt(master)});
    }
    std::sort(m_slots.begin(), m_slots.end(),
              [](const SlotRange &a, const SlotRange &b) { return a.last < b.last; });
}

} // namespace headgate
