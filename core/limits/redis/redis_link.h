// One connection to one Redis server, on asynchronous hiredis. Owned by its loop's thread.
#pragma once

#include "core/limits/redis/redis_config.h"
#include "core/proxy/net/task.h"

#include <QObject>

#include <deque>

class QSocketNotifier;
struct redisAsyncContext;
struct redisReply;

namespace headgate {

/// Appends one argument of a command, which starts with `*COUNT\r\n`.
void appendArgument(std::string &command, std::string_view argument);
[[nodiscard]] std::string commandOf(std::initializer_list<std::string_view> arguments);

/// It connects at once, and takes commands meanwhile. All that one turn sends goes out together. After a
/// fault it is dead, and a new link takes its place.
class RedisLink final : public Task {
public:
    /// With null, the link has died. The reply is valid during the call only.
    using OnReply = std::function<void(const redisReply *)>;
    enum class State { Connecting, Ready, Dead };
    enum class Peer { Server, Sentinel };

    /// Of a name's addresses, it takes the one that `attempt` counts to.
    RedisLink(EventLoop &loop, const RedisServer &server, Endpoint address, Peer peer, std::size_t attempt);
    ~RedisLink() override;

    [[nodiscard]] State state() const { return m_state; }
    [[nodiscard]] const Endpoint &address() const { return m_address; }
    /// Whether nobody waits for an answer.
    [[nodiscard]] bool isIdle() const { return m_waiting.empty(); }
    [[nodiscard]] bool isLookingUp() const { return m_state == State::Connecting && !m_context; }
    /// Whether the name has addresses behind the one that was taken.
    [[nodiscard]] bool hasNextAddress() const { return m_hasNextAddress; }
    /// Why it died.
    [[nodiscard]] const std::string &fault() const { return m_fault; }

    /// `onReply` is called later, in order.
    void send(std::string_view command, OnReply onReply);
    /// Takes what has arrived, for a thread that has been too busy to look. Returns whether that was an
    /// answer.
    bool poll();
    void kill(const std::string &fault);

private:
    void lookUp(std::size_t attempt);
    void connectTo(const std::string &ip);
    void attach();
    void write(std::string_view command);
    void run() override;
    void onRetired() override;
    void disconnect();
    static void onAnswer(redisAsyncContext *context, void *reply, void *data);

    const RedisServer &m_server;
    Endpoint m_address;
    State m_state = State::Connecting;
    std::string m_fault;
    std::string m_tlsRefusal;
    redisAsyncContext *m_context = nullptr;
    QObject m_lifetime;
    QSocketNotifier *m_reading = nullptr;
    QSocketNotifier *m_writing = nullptr;
    bool m_wantsToWrite = false;
    bool m_hasNextAddress = false;
    bool m_hasAnswered = false;
    std::vector<std::string> m_unsent; ///< While the name is being looked up.
    std::deque<OnReply> m_waiting;
};

[[nodiscard]] std::string_view textOf(const redisReply &reply);
[[nodiscard]] bool isError(const redisReply &reply);

} // namespace headgate
