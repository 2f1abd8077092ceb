// A Redis as a whole, be it one server, a Sentinel's master or a Cluster: finds the server for each key,
// follows redirects and failovers, and never keeps a caller waiting past the timeout. Owned by its loop's
// thread.
#pragma once

#include "core/redis/redis_link.h"

#include <QTimer>

#include <list>
#include <map>

namespace headgate {

class RedisClient {
public:
    using OnReply = std::function<void(const Result<std::string_view> &)>;

    struct Script {
        std::string source;
        std::string digest;

        explicit Script(std::string text);
    };

    RedisClient(EventLoop &loop, const RedisServer &server);
    ~RedisClient();

    /// Keys of one group can be named in one call. All are one group, except in a Cluster.
    [[nodiscard]] int groupOf(std::string_view key) const;
    /// Why a call about `key` would fail at once, if it would.
    [[nodiscard]] std::optional<Error> knownFault(std::string_view key) const;
    /// Absent until the first try is over. Then, whether every server answers.
    [[nodiscard]] std::optional<Status> health() const;
    /// How many calls were made again, because a script was forgotten or a key had moved.
    [[nodiscard]] std::uint64_t takeRetries() { return std::exchange(m_retries, 0); }

    /// Runs a script that returns a string. `arguments` are made by `appendArgument`, and start with the
    /// number of keys, the first of which is `key`. `onReply` is called later, once.
    void run(const Script &script, std::string_view key, std::string arguments, std::size_t count,
             OnReply onReply);

private:
    using RealTime = std::chrono::steady_clock::time_point;

    static constexpr int slotCount = 16384;

    struct Node {
        TaskPtr<RedisLink> link;
        std::string fault; ///< Of the last link, until a new one is ready.
        RealTime lastSign; ///< When it was dialled, or last pinged.
        bool awaitsPong = false;
    };
    struct SlotRange {
        int last;
        Node *node;
    };
    struct Call {
        const Script *script;
        int slot;
        std::string arguments;
        std::size_t count;
        OnReply onReply;
        RealTime deadline;
        Node *node = nullptr; ///< Where it is waiting for an answer.
        bool needsSource = false;
        int tries = 0;
    };
    using CallRef = std::list<Call>::iterator;

    [[nodiscard]] static int slotOf(std::string_view key);
    [[nodiscard]] Node *nodeOf(int slot) const;
    Node &nodeAt(const Endpoint &address, RedisLink::Peer peer = RedisLink::Peer::Server);
    [[nodiscard]] static std::optional<Error> faultOf(const Node &node);

    void dispatch(CallRef call, Node *node, bool isAsked = false);
    void onAnswer(CallRef call, const redisReply *reply);
    void finish(CallRef call, const Result<std::string_view> &answer);
    void watchDeadlines();
    void onDeadline();

    void look();
    void lookAfter(Node &node, RedisLink::Peer peer);
    void discover();
    void onDiscovered(Node &asked, const redisReply *reply);
    void readSlots(const redisReply &reply, const Endpoint &asked);

    EventLoop &m_loop;
    const RedisServer &m_server;
    std::map<std::string, Node> m_nodes;
    std::map<std::string, Node> m_sentinels;
    std::vector<SlotRange> m_slots; ///< Ascending.
    bool m_isCluster = false;
    bool m_isDiscovering = false;
    std::size_t m_failedDiscoveries = 0;
    std::string m_discoveryFault;
    RealTime m_nextDiscovery;

    std::list<Call> m_calls; ///< Oldest first.
    std::string m_command;
    std::uint64_t m_retries = 0;
    QTimer m_deadlineTimer;
    QTimer m_lookTimer;
};

} // namespace headgate
