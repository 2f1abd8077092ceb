// One Redis server or Sentinel: a link to it that is kept alive, and how it is doing. Owned by its loop's
// thread.
#pragma once

#include "core/limits/redis/redis_link.h"

#include <list>

namespace headgate {

class RedisNode {
public:
    /// Redis turns this down whenever it would a decision: when it is full or read-only, lacks replicas, or
    /// forbids it. Yet it writes nothing.
    static constexpr std::string_view pulseScript = "redis.call('SET', KEYS[1], '', 'XX') return ''";
    /// A key for that script. `tag` picks its Cluster slot.
    [[nodiscard]] static std::string pulseKeyOf(std::string_view prefix, int tag);

    RedisNode(EventLoop &loop, const RedisServer &server, Endpoint address, RedisLink::Peer peer);
    RedisNode(const RedisNode &) = delete;

    [[nodiscard]] RedisLink &link() const { return *m_link; }
    [[nodiscard]] const Endpoint &address() const { return m_address; }
    /// A key that this server serves, and that never exists.
    [[nodiscard]] const std::string &pulseKey() const { return m_pulseKey; }
    void setPulseKey(std::string key);

    /// Why a call would fail at once, if it would.
    [[nodiscard]] std::optional<Error> knownFault() const;
    /// Absent until the first try is over. A fault shows for a second at least, so that none goes unseen.
    [[nodiscard]] std::optional<Status> health() const;
    /// Its `maxmemory-policy`, if that may drop keys.
    [[nodiscard]] const std::string &evictionPolicy() const { return m_evictionPolicy; }
    /// Whether a fault has ended since the last call.
    [[nodiscard]] bool takeRecovery() { return std::exchange(m_hasRecovered, false); }
    /// Whether it is dead, has no address left to try, and nobody waits for it.
    [[nodiscard]] bool isSpent() const;

    /// The server has answered a call with an error, or something else has made one fail.
    Error noteError(std::string_view words);
    /// A new link takes over. The old one is still read for a while, for what the late answers say.
    Error noteTimeout(Duration waited);
    /// Call it often. It dials again, and finds a fault even while no decision needs the server.
    void look(bool isInUse);

private:
    struct AbandonedLink {
        TaskPtr<RedisLink> link;
        Instant until;
    };

    [[nodiscard]] bool triesNextAddress() const;
    void dial();
    void sendPulse();
    void onPulse(const redisReply &reply);
    void askForEvictionPolicy();
    void show(std::string trouble);

    EventLoop &m_loop;
    const RedisServer &m_server;
    Endpoint m_address;
    RedisLink::Peer m_peer;
    std::string m_pulseKey;
    TaskPtr<RedisLink> m_link;
    std::list<AbandonedLink> m_abandoned;
    std::size_t m_attempt = 0;
    Instant m_dialledAt;
    Instant m_pulsedAt;
    int m_pulses = 0;
    bool m_awaitsPulse = false;
    bool m_hasServed = false; ///< On this link, so its address is worth another try.
    bool m_hasRecovered = false;
    bool m_hasFailedCalls = false;

    std::string m_fault;      ///< Of the last link, until a new one has served.
    std::string m_pulseError; ///< Until a pulse succeeds.
    std::string m_recentTrouble;
    Instant m_troubleShownUntil;
    std::string m_evictionPolicy;
};

} // namespace headgate
