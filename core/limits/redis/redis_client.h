// Runs scripts on a Redis as a whole: follows redirects and failovers, and never keeps a caller waiting past
// the timeout, by its loop's clock. Owned by its loop's thread.
#pragma once

#include "core/limits/redis/redis_topology.h"

#include <QTimer>

namespace headgate {

class RedisClient {
public:
    using OnReply = std::function<void(const Result<std::string_view> &)>;
    /// For what a call turns out to have done, after its caller was told that it had failed.
    using OnLateReply = std::function<void(std::string_view)>;

    struct Script {
        std::string source;
        std::string digest;

        explicit Script(std::string text);
    };

    RedisClient(EventLoop &loop, const RedisServer &server);
    ~RedisClient();

    /// Keys of one group can be named in one call. All are one group, except in a Cluster.
    [[nodiscard]] int groupOf(std::string_view key) const { return m_topology.groupOf(key); }
    [[nodiscard]] bool isCluster() const { return m_topology.isCluster(); }
    /// Why a call about `key` would fail at once, if it would.
    [[nodiscard]] std::optional<Error> knownFault(std::string_view key) const
    {
        return m_topology.knownFault(groupOf(key));
    }
    /// Absent until the first try is over. Then, whether every server does what is asked of it.
    [[nodiscard]] std::optional<Status> health() const { return m_topology.health(); }
    /// For the operator, if a server may drop keys.
    [[nodiscard]] std::string evictionWarning() const;
    /// Calls about these keys reach every server.
    [[nodiscard]] std::vector<std::string> keyOnEachServer() const;
    /// Grows when Redis may have lost a write, or has carried one out late, and can be set right again.
    [[nodiscard]] std::uint64_t upsets() const { return m_topology.upsets() + m_lateEndings; }
    /// How many calls were made again, because a script was forgotten or a key had moved.
    [[nodiscard]] std::uint64_t takeRetries() { return std::exchange(m_retries, 0); }

    /// Shows a fault of the server that has `group`, such as an error that a script has caught.
    Error noteError(int group, std::string_view words);

    /// Runs a script that returns a string. `arguments` are made by `appendArgument`, and start with the
    /// number of keys, the first of which is `key`. `onReply` is called later, once.
    void run(const Script &script, std::string_view key, std::string arguments, std::size_t count,
             OnReply onReply, OnLateReply onLateReply = {});
    void run(const Script &script, const std::vector<std::string> &keys,
             const std::vector<std::string> &values, OnReply onReply);

private:
    struct Call {
        const Script *script;
        int slot;
        std::string arguments;
        std::size_t count;
        OnReply onReply; ///< Empty once the call is late.
        OnLateReply onLateReply;
        Instant deadline;
        // Where it is waiting for an answer. Only that answer, or the link's end, then takes it off its list.
        RedisNode *node = nullptr;
        RedisLink *link = nullptr;
        bool needsSource = false;
        int tries = 0;
    };
    using CallRef = std::list<Call>::iterator;

    void dispatch(CallRef call, RedisNode &node, bool isAsked = false);
    void onAnswer(CallRef call, const redisReply *reply);
    void onError(CallRef call, RedisNode &node, std::string_view words);
    void finish(CallRef call, const Result<std::string_view> &answer);
    void watchDeadlines();
    void onDeadline();
    /// Why the call's caller is to wait no longer, if that is so.
    [[nodiscard]] std::optional<Error> timeoutOf(const Call &call, Instant now);

    EventLoop &m_loop;
    const RedisServer &m_server;
    RedisTopology m_topology;
    std::list<Call> m_calls; ///< Oldest first.
    std::list<Call> m_lateCalls;
    std::string m_command;
    bool m_hasUnsentCalls = false;
    std::uint64_t m_retries = 0;
    std::uint64_t m_lateEndings = 0;
    QTimer m_deadlineTimer;
    QTimer m_lookTimer;
};

} // namespace headgate
