// One connection to one Redis server, on asynchronous hiredis. Owned by its loop's thread.
#pragma once

#include "core/net/task.h"
#include "core/redis/redis_config.h"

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

    RedisLink(EventLoop &loop, const RedisServer &server, Endpoint address, Peer peer);
    ~RedisLink() override;

    [[nodiscard]] State state() const { return m_state; }
    [[nodiscard]] const Endpoint &address() const { return m_address; }
    /// Whether it is dead, and has told all who waited.
    [[nodiscard]] bool isSpent() const { return m_state == State::Dead && m_waiting.empty(); }
    /// Why it died.
    [[nodiscard]] const std::string &fault() const { return m_fault; }

    /// `onReply` is called later, in order.
    void send(std::string_view command, OnReply onReply);
    /// Takes what has arrived, for a thread that has been too busy to look.
    void poll();
    void kill(const std::string &fault);

private:
    void connectTo(const std::string &ip);
    void startTls();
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
    redisAsyncContext *m_context = nullptr;
    QObject m_lifetime;
    QSocketNotifier *m_reading = nullptr;
    QSocketNotifier *m_writing = nullptr;
    bool m_wantsToWrite = false;
    std::vector<std::string> m_unsent; ///< While the name is being looked up.
    std::deque<OnReply> m_waiting;
};

[[nodiscard]] std::string_view textOf(const redisReply &reply);
[[nodiscard]] bool isError(const redisReply &reply);

} // namespace headgate
