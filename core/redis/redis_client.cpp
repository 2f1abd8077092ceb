#include "core/redis/redis_client.h"

#include "core/base/text.h"

#include <QCryptographicHash>

#include <boost/crc.hpp>

namespace headgate {

using std::chrono::steady_clock;

RedisClient::Script::Script(std::string text)
    : source(std::move(text)),
      digest(QCryptographicHash::hash(QByteArrayView(source), QCryptographicHash::Sha1).toHex().toStdString())
{
}

RedisClient::RedisClient(EventLoop &loop, const RedisServer &server) : m_loop(loop), m_server(server)
{
    m_deadlineTimer.setSingleShot(true);
    m_deadlineTimer.setTimerType(Qt::PreciseTimer);
    m_deadlineTimer.callOnTimeout([this] { onDeadline(); });
    m_lookTimer.callOnTimeout([this] { look(); });
    m_lookTimer.start(50ms);
    discover();
}

RedisClient::~RedisClient() = default;

/// As the Cluster specification has it: the CRC of the key, or of its part in braces.
int RedisClient::slotOf(std::string_view key)
{
    const std::size_t open = key.find('{');
    if (const std::size_t close = key.find('}', open); close != std::string_view::npos && close > open + 1)
        key = key.substr(open + 1, close - open - 1);
    boost::crc_optimal<16, 0x1021> crc;
    crc.process_bytes(key.data(), key.size());
    return static_cast<int>(crc.checksum() % slotCount);
}

int RedisClient::groupOf(std::string_view key) const
{
    return m_isCluster || m_slots.empty() ? slotOf(key) : 0;
}

RedisClient::Node *RedisClient::nodeOf(int slot) const
{
    const auto range = std::partition_point(m_slots.begin(), m_slots.end(),
                                            [slot](const SlotRange &each) { return each.last < slot; });
    return range == m_slots.end() ? nullptr : range->node;
}

std::optional<Error> RedisClient::faultOf(const Node &node)
{
    if (node.link->state() == RedisLink::State::Dead)
        return Error{node.link->fault()};
    if (node.link->state() == RedisLink::State::Connecting && !node.fault.empty())
        return Error{node.fault};
    return std::nullopt;
}

std::optional<Error> RedisClient::knownFault(std::string_view key) const
{
    if (m_slots.empty())
        return m_failedDiscoveries >= m_server.url.hosts.size() ? std::optional(Error{m_discoveryFault})
                                                                : std::nullopt;
    const Node *node = nodeOf(groupOf(key));
    return node ? faultOf(*node) : Error{"no node of the Redis Cluster serves the key"};
}

std::optional<Status> RedisClient::health() const
{
    if (m_slots.empty())
        return knownFault({}) ? std::optional<Status>(*knownFault({})) : std::nullopt;
    for (const SlotRange &range : m_slots) {
        if (const std::optional<Error> fault = faultOf(*range.node))
            return *fault;
        if (range.node->link->state() == RedisLink::State::Connecting)
            return std::nullopt;
    }
    return success;
}

void RedisClient::run(const Script &script, std::string_view key, std::string arguments, std::size_t count,
                      OnReply onReply)
{
    const auto call =
        m_calls.insert(m_calls.end(), {&script, groupOf(key), std::move(arguments), count, std::move(onReply),
                                       steady_clock::now() + m_server.timeout});
    if (Node *node = nodeOf(call->slot))
        dispatch(call, node);
    if (!m_deadlineTimer.isActive())
        watchDeadlines();
}

void RedisClient::dispatch(CallRef call, Node *node, bool isAsked)
{
    call->node = node;
    ++call->tries;
    if (isAsked)
        node->link->send(commandOf({"ASKING"}), [](const redisReply * /*reply*/) {});
    m_command.clear();
    append(m_command, '*', call->count + 2, "\r\n");
    appendArgument(m_command, call->needsSource ? "EVAL" : "EVALSHA");
    appendArgument(m_command, call->needsSource ? call->script->source : call->script->digest);
    m_command += call->arguments;
    node->link->send(m_command, [this, call](const redisReply *reply) { onAnswer(call, reply); });
}

void RedisClient::onAnswer(CallRef call, const redisReply *reply)
{
    Node &node = *std::exchange(call->node, nullptr);
    if (!reply)
        return finish(call, Error{node.link->fault()});
    if (!isError(*reply))
        return finish(call, textOf(*reply));

    std::string_view words = textOf(*reply);
    const std::string_view code = takeUntil(words, ' ');
    const bool mayRetry = call->onReply && steady_clock::now() < call->deadline;
    m_retries += mayRetry && contains(std::array{"NOSCRIPT", "MOVED", "ASK", "TRYAGAIN"}, code) ? 1 : 0;
    if (mayRetry && code == "NOSCRIPT") {
        call->needsSource = true;
        return dispatch(call, &node, m_isCluster);
    }
    if (mayRetry && (code == "MOVED" || code == "ASK")) {
        takeUntil(words, ' ');
        const std::size_t colon = words.rfind(':');
        const Endpoint target{colon == 0 ? node.link->address().host : std::string(words.substr(0, colon)),
                              static_cast<std::uint16_t>(parseInteger(words.substr(colon + 1)).value_or(0))};
        if (code == "MOVED")
            discover();
        return dispatch(call, &nodeAt(target), code == "ASK");
    }
    // Some of the call's keys have moved, and the rest are about to.
    if (mayRetry && code == "TRYAGAIN")
        return watchDeadlines();
    const Error error{concat("Redis at ", node.link->address().text(), ": ", textOf(*reply))};
    if (code == "READONLY" || code == "LOADING" || code == "MASTERDOWN" || code == "BUSY")
        node.link->kill(std::string(textOf(*reply)));
    finish(call, error);
}

void RedisClient::finish(CallRef call, const Result<std::string_view> &answer)
{
    const OnReply onReply = std::exchange(call->onReply, {});
    m_calls.erase(call);
    if (onReply)
        onReply(answer);
}

/// A call that is with no node is tried again every few milliseconds.
void RedisClient::watchDeadlines()
{
    if (m_calls.empty())
        return;
    const bool allAreSent =
        std::all_of(m_calls.begin(), m_calls.end(), [](const Call &call) { return call.node; });
    const auto left =
        std::chrono::floor<std::chrono::milliseconds>(m_calls.front().deadline - steady_clock::now());
    m_deadlineTimer.start(std::clamp(left, 0ms, allAreSent ? 60'000ms : 3ms));
}

void RedisClient::onDeadline()
{
    const auto isOverdue = [](const Call &call) { return call.deadline < steady_clock::now() + 1ms; };
    // It may be this thread that was slow, and not Redis.
    for (std::size_t before = 0; !m_calls.empty() && m_calls.front().node && isOverdue(m_calls.front()) &&
                                 std::exchange(before, m_calls.size()) != m_calls.size();)
        m_calls.front().node->link->poll();

    for (auto next = m_calls.begin(); next != m_calls.end();) {
        const CallRef call = next++;
        if (call->node && isOverdue(*call) && call->tries > 1 && call->onReply) {
            // Its time went on redirects, which is no sign of a hang. The server has a full timeout to
            // answer.
            call->deadline = steady_clock::now() + m_server.timeout;
            m_calls.splice(m_calls.end(), m_calls, call);
            std::exchange(call->onReply, {})(Error{"the keys were moving between Redis nodes for too long"});
        } else if (call->node && isOverdue(*call))
            call->node->link->kill("no answer within " + formatDuration(m_server.timeout));
        else if (isOverdue(*call) || (!call->node && m_slots.empty() && knownFault({})))
            finish(call, knownFault({}).value_or(
                             Error{"no Redis took the call within " + formatDuration(m_server.timeout)}));
        else if (Node *node = call->node ? nullptr : nodeOf(call->slot))
            dispatch(call, node);
    }
    watchDeadlines();
}

} // namespace headgate
