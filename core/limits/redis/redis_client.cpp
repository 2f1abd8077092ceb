#include "core/limits/redis/redis_client.h"

#include "core/base/text.h"
#include "core/proxy/net/event_loop.h"

#include <QCryptographicHash>

namespace headgate {

RedisClient::Script::Script(std::string text)
    : source(std::move(text)),
      digest(QCryptographicHash::hash(QByteArrayView(source), QCryptographicHash::Sha1).toHex().toStdString())
{
}

RedisClient::RedisClient(EventLoop &loop, const RedisServer &server)
    : m_loop(loop), m_server(server), m_topology(loop, server)
{
    m_deadlineTimer.setSingleShot(true);
    m_deadlineTimer.setTimerType(Qt::PreciseTimer);
    m_deadlineTimer.callOnTimeout([this] { onDeadline(); });
    m_lookTimer.callOnTimeout([this] { m_topology.look(); });
    m_lookTimer.start(50ms);
}

RedisClient::~RedisClient() = default;

std::string RedisClient::evictionWarning() const
{
    for (const RedisNode *node : m_topology.servers()) {
        if (!node->evictionPolicy().empty())
            return concat("Redis at ", node->address().text(), " has the maxmemory-policy ",
                          node->evictionPolicy(),
                          ", so when it is full it evicts counters, and their limits start over. Set "
                          "maxmemory-policy to noeviction.");
    }
    return {};
}

std::vector<std::string> RedisClient::keyOnEachServer() const
{
    std::vector<std::string> keys;
    for (const RedisNode *node : m_topology.servers())
        keys.push_back(node->pulseKey());
    return keys;
}

Error RedisClient::noteError(int group, std::string_view words)
{
    RedisNode *node = m_topology.nodeOf(group);
    return node ? node->noteError(words) : Error{concat("Redis: ", words)};
}

void RedisClient::run(const Script &script, std::string_view key, std::string arguments, std::size_t count,
                      OnReply onReply, OnLateReply onLateReply)
{
    const auto call =
        m_calls.insert(m_calls.end(), {&script, groupOf(key), std::move(arguments), count, std::move(onReply),
                                       std::move(onLateReply), m_loop.clock().now() + m_server.timeout});
    RedisNode *node = m_topology.nodeOf(call->slot);
    if (node && !node->knownFault())
        dispatch(call, *node);
    const bool isFirstUnsent = !call->node && !std::exchange(m_hasUnsentCalls, true);
    if (isFirstUnsent || !m_deadlineTimer.isActive())
        watchDeadlines();
}

void RedisClient::run(const Script &script, const std::vector<std::string> &keys,
                      const std::vector<std::string> &values, OnReply onReply)
{
    std::string arguments;
    appendArgument(arguments, concat(keys.size()));
    for (const std::vector<std::string> *list : {&keys, &values}) {
        for (const std::string &argument : *list)
            appendArgument(arguments, argument);
    }
    run(script, keys.empty() ? "" : keys.front(), std::move(arguments), 1 + keys.size() + values.size(),
        std::move(onReply));
}

void RedisClient::dispatch(CallRef call, RedisNode &node, bool isAsked)
{
    call->node = &node;
    call->link = &node.link();
    ++call->tries;
    if (isAsked)
        call->link->send(commandOf({"ASKING"}), [](const redisReply * /*reply*/) {});
    m_command.clear();
    append(m_command, '*', call->count + 2, "\r\n");
    appendArgument(m_command, call->needsSource ? "EVAL" : "EVALSHA");
    appendArgument(m_command, call->needsSource ? call->script->source : call->script->digest);
    m_command += call->arguments;
    call->link->send(m_command, [this, call](const redisReply *reply) { onAnswer(call, reply); });
}

void RedisClient::onAnswer(CallRef call, const redisReply *reply)
{
    if (!call->onReply) {
        const OnLateReply onLateReply = std::move(call->onLateReply);
        m_lateCalls.erase(call);
        ++m_lateEndings;
        if (onLateReply && reply && !isError(*reply))
            onLateReply(textOf(*reply));
        return;
    }
    RedisNode &node = *std::exchange(call->node, nullptr);
    const RedisLink &link = *std::exchange(call->link, nullptr);
    if (!reply)
        finish(call, Error{link.fault()});
    else if (isError(*reply))
        onError(call, node, textOf(*reply));
    else
        finish(call, textOf(*reply));
}

void RedisClient::onError(CallRef call, RedisNode &node, std::string_view words)
{
    std::string_view details = words;
    const std::string_view code = takeUntil(details, ' ');
    if (code == "CROSSSLOT") {
        m_topology.noteCluster();
        ++m_retries;
        return finish(call, Error{concat("Redis at ", node.address().text(), ": ", words)});
    }
    if (!contains(std::array{"NOSCRIPT", "MOVED", "ASK", "TRYAGAIN"}, code) ||
        m_loop.clock().now() >= call->deadline)
        return finish(call, node.noteError(words));

    ++m_retries;
    if (code == "NOSCRIPT") {
        call->needsSource = true;
        return dispatch(call, node, m_topology.isCluster());
    }
    if (code == "TRYAGAIN") { // Some of the call's keys have moved, and the rest are about to.
        m_hasUnsentCalls = true;
        return watchDeadlines();
    }
    const std::int64_t slot = parseInteger(takeUntil(details, ' ')).value_or(-1);
    const std::size_t colon = details.rfind(':');
    RedisNode &target =
        m_topology.nodeAt({colon == 0 ? node.address().host : std::string(details.substr(0, colon)),
                           static_cast<std::uint16_t>(parseInteger(details.substr(colon + 1)).value_or(0))});
    if (code == "MOVED")
        m_topology.noteMove(static_cast<int>(slot), target);
    if (const std::optional<Error> fault = target.knownFault())
        return finish(call, *fault);
    dispatch(call, target, code == "ASK");
}

void RedisClient::finish(CallRef call, const Result<std::string_view> &answer)
{
    const OnReply onReply = std::move(call->onReply);
    m_calls.erase(call);
    onReply(answer);
}

/// A call that is with no node is tried again every few milliseconds.
void RedisClient::watchDeadlines()
{
    if (m_calls.empty())
        return;
    const auto left =
        std::chrono::ceil<std::chrono::milliseconds>(m_calls.front().deadline - m_loop.clock().now());
    m_deadlineTimer.start(std::clamp(left, 0ms, m_hasUnsentCalls ? 3ms : Deadlines::resolution));
}

std::optional<Error> RedisClient::timeoutOf(const Call &call, Instant now)
{
    const bool isOverdue = call.deadline <= now;
    if (!call.node) {
        std::optional<Error> fault = m_topology.knownFault(call.slot);
        // A server that is being dialled again may be back in time.
        if (!isOverdue && (!fault || m_topology.nodeOf(call.slot)))
            return std::nullopt;
        if (fault)
            return fault;
        return noteError(call.slot, "no server took the call within " + formatDuration(m_server.timeout));
    }
    if (call.link != &call.node->link())
        return call.node->knownFault().value_or(Error{"Redis did not answer in time"});
    if (!isOverdue)
        return std::nullopt;
    // Time that went on redirects is no sign of a hang.
    return call.tries > 1 ? call.node->noteError("the keys were moving between its nodes for too long")
                          : call.node->noteTimeout(m_server.timeout);
}

void RedisClient::onDeadline()
{
    const Instant now = m_loop.clock().now();
    // It may be this thread that was slow, and not Redis.
    while (!m_calls.empty() && m_calls.front().link && m_calls.front().deadline <= now &&
           m_calls.front().link->poll()) {
    }
    if (m_calls.empty() || (!m_hasUnsentCalls && m_calls.front().deadline > now))
        return watchDeadlines();

    // Callers make new calls when they are told, so they are told last.
    std::vector<std::pair<OnReply, Error>> failures;
    m_hasUnsentCalls = false;
    for (auto next = m_calls.begin(); next != m_calls.end();) {
        const CallRef call = next++;
        if (std::optional<Error> error = timeoutOf(*call, now)) {
            failures.emplace_back(std::exchange(call->onReply, {}), *std::move(error));
            if (call->link)
                m_lateCalls.splice(m_lateCalls.end(), m_calls, call);
            else
                m_calls.erase(call);
        } else if (RedisNode *node = call->link ? nullptr : m_topology.nodeOf(call->slot);
                   node && !node->knownFault()) {
            dispatch(call, *node);
        } else if (!call->link) {
            m_hasUnsentCalls = true;
        }
    }
    for (const auto &[onReply, error] : failures)
        onReply(error);
    watchDeadlines();
}

} // namespace headgate
