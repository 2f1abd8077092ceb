#include "core/limits/redis/redis_link.h"

#include "core/base/ip_address.h"
#include "core/base/text.h"

#include <QSocketNotifier>
#include <QThreadPool>
#include <QTimer>

#include <hiredis/async.h>

#include <future>

namespace headgate {

void appendArgument(std::string &command, std::string_view argument)
{
    append(command, '$', argument.size(), "\r\n", argument, "\r\n");
}

std::string commandOf(std::initializer_list<std::string_view> arguments)
{
    std::string command = concat('*', arguments.size(), "\r\n");
    for (const std::string_view argument : arguments)
        appendArgument(command, argument);
    return command;
}

std::string_view textOf(const redisReply &reply)
{
    return {reply.str, reply.str ? reply.len : 0};
}

bool isError(const redisReply &reply)
{
    return reply.type == REDIS_REPLY_ERROR;
}

RedisLink::RedisLink(EventLoop &loop, const RedisServer &server, Endpoint address, Peer peer,
                     std::size_t attempt)
    : Task(loop), m_server(server), m_address(std::move(address))
{
    const auto expectSuccess = [this](const redisReply *reply) {
        if (reply && isError(*reply))
            kill(std::string(textOf(*reply)));
    };
    const RedisUrl &url = server.url;
    const std::string &user = peer == Peer::Sentinel ? server.sentinelUser : url.user;
    const RedisPasswords::Values passwords = server.passwords->get();
    const std::string &password = peer == Peer::Sentinel ? passwords.sentinel : passwords.server;
    if (!password.empty())
        send(user.empty() ? commandOf({"AUTH", password}) : commandOf({"AUTH", user, password}),
             expectSuccess);
    if (peer == Peer::Server && url.database != 0)
        send(commandOf({"SELECT", concat(url.database)}), expectSuccess);
    send(commandOf({"PING"}), [this, expectSuccess](const redisReply *reply) {
        expectSuccess(reply);
        if (m_state == State::Connecting)
            m_state = State::Ready;
    });

    if (IpAddress::parse(m_address.host))
        connectTo(m_address.host);
    else
        lookUp(attempt);
}

RedisLink::~RedisLink() = default;

/// hiredis would hold up the thread, and Qt's own asynchronous look-up keeps an answer for a minute.
void RedisLink::lookUp(std::size_t attempt)
{
    using Addresses = Result<std::vector<std::string>>;
    const auto task =
        std::make_shared<std::packaged_task<Addresses()>>(std::bind_front(m_server.lookUp, m_address.host));
    auto *timer = new QTimer(&m_lifetime);
    timer->callOnTimeout([this, timer, attempt, answer = task->get_future().share()] {
        if (answer.wait_for(0s) != std::future_status::ready)
            return;
        timer->stop();
        const Addresses &found = answer.get();
        if (!found)
            return kill(found.error().message);
        m_hasNextAddress = (attempt + 1) % found->size() != 0;
        if (m_state != State::Dead)
            connectTo(found->at(attempt % found->size()));
    });
    timer->start(2ms);
    QThreadPool::globalInstance()->start([task] { (*task)(); });
}

void RedisLink::connectTo(const std::string &ip)
{
    m_context = redisAsyncConnect(ip.c_str(), m_address.port);
    if (m_context && m_context->err == 0 && m_server.tls &&
        !m_server.tls->start(m_context->c, m_address.host, m_tlsRefusal))
        m_context->err = REDIS_ERR_OTHER;
    if (!m_context || m_context->err != 0)
        return kill(m_context ? m_context->c.errstr : "out of memory");
    attach();
    for (const std::string &command : std::exchange(m_unsent, {}))
        write(command);
}

/// Lets hiredis wait for its socket through Qt's event loop.
void RedisLink::attach()
{
    m_reading = new QSocketNotifier(m_context->c.fd, QSocketNotifier::Read, &m_lifetime);
    m_writing = new QSocketNotifier(m_context->c.fd, QSocketNotifier::Write, &m_lifetime);
    QObject::connect(m_reading, &QSocketNotifier::activated, [this] { poll(); });
    QObject::connect(m_writing, &QSocketNotifier::activated, [this] { schedule(); });
    m_context->data = m_context->ev.data = this;
    m_context->ev.addWrite = [](void *data) {
        auto &link = *static_cast<RedisLink *>(data);
        if (!std::exchange(link.m_wantsToWrite, true))
            link.schedule();
    };
    m_context->ev.delWrite = [](void *data) { static_cast<RedisLink *>(data)->m_wantsToWrite = false; };
    m_context->ev.cleanup = [](void *data) {
        auto &link = *static_cast<RedisLink *>(data);
        const std::string fault = link.m_context ? link.m_context->c.errstr : "";
        link.m_context = nullptr;
        link.kill(fault);
    };
}

void RedisLink::send(std::string_view command, OnReply onReply)
{
    m_waiting.push_back(std::move(onReply));
    if (m_state == State::Dead)
        schedule();
    else if (m_context)
        write(command);
    else
        m_unsent.emplace_back(command);
}

void RedisLink::write(std::string_view command)
{
    if (redisAsyncFormattedCommand(m_context, onAnswer, this, command.data(), command.size()) != REDIS_OK)
        kill("the connection is closing");
}

void RedisLink::onAnswer(redisAsyncContext * /*context*/, void *reply, void *data)
{
    auto &link = *static_cast<RedisLink *>(data);
    if (!reply || link.m_state == State::Dead)
        return;
    const OnReply onReply = std::move(link.m_waiting.front());
    link.m_waiting.pop_front();
    link.m_hasAnswered = true;
    onReply(static_cast<const redisReply *>(reply));
}

bool RedisLink::poll()
{
    m_hasAnswered = false;
    if (m_context && m_state != State::Dead)
        redisAsyncHandleRead(m_context);
    return m_hasAnswered;
}

void RedisLink::run()
{
    if (m_state != State::Dead && m_context)
        redisAsyncHandleWrite(m_context);
    if (m_state != State::Dead && m_writing)
        return m_writing->setEnabled(m_wantsToWrite);
    if (m_state != State::Dead)
        return;
    disconnect();
    for (const OnReply &onReply : std::exchange(m_waiting, {}))
        onReply(nullptr);
}

/// hiredis may be in the middle of a call, so the rest waits for the end of the turn.
void RedisLink::kill(const std::string &fault)
{
    const std::string &cause = m_tlsRefusal.empty() ? fault : m_tlsRefusal;
    if (std::exchange(m_state, State::Dead) != State::Dead)
        m_fault =
            concat("Redis at ", m_address.text(), ": ", cause.empty() ? "the connection failed" : cause);
    for (QSocketNotifier *notifier : {m_reading, m_writing}) {
        if (notifier)
            notifier->setEnabled(false);
    }
    schedule();
}

void RedisLink::disconnect()
{
    if (redisAsyncContext *context = std::exchange(m_context, nullptr))
        redisAsyncFree(context);
}

/// What is still unsent, such as the releases of a gateway that stops, gets one chance to leave.
void RedisLink::onRetired()
{
    if (m_state == State::Ready && m_wantsToWrite)
        redisAsyncHandleWrite(m_context);
    kill({});
    disconnect();
}

} // namespace headgate
