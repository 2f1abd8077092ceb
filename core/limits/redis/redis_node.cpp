#include "core/limits/redis/redis_node.h"

#include "core/base/text.h"
#include "core/proxy/net/event_loop.h"

namespace headgate {
namespace {

using State = RedisLink::State;

constexpr Duration redialPause = 250ms;
constexpr Duration pulsePeriod = 1s;
constexpr Duration troubleShown = 1s;
constexpr Duration lateAnswersAwaited = 10s;
constexpr int pulsesPerInfo = 10;

/// An error without the place in the script, which Redis 6 puts before it, and later versions behind.
std::string_view essenceOf(std::string_view words)
{
    if (const std::size_t code = words.find(": -");
        (words.starts_with("ERR Error running script") || words.starts_with("@user_script")) &&
        code != words.npos)
        words.remove_prefix(code + 3);
    if (words.find(", on @user_script") != words.npos)
        words = words.substr(0, words.rfind(" script: "));
    words = trimmed(words);
    return words.substr(0, words.find_last_not_of('.') + 1);
}

/// Whether the server is not the one to talk to.
bool callsForAnotherServer(std::string_view words)
{
    return contains(std::array{"READONLY", "LOADING", "MASTERDOWN", "BUSY"}, takeUntil(words, ' '));
}

} // namespace

RedisNode::RedisNode(EventLoop &loop, const RedisServer &server, Endpoint address, RedisLink::Peer peer)
    : m_loop(loop), m_server(server), m_address(std::move(address)), m_peer(peer),
      m_pulseKey(pulseKeyOf(server.prefix, 0))
{
    dial();
}

std::string RedisNode::pulseKeyOf(std::string_view prefix, int tag)
{
    return concat(prefix, ":1:{", tag, "}pulse");
}

void RedisNode::dial()
{
    m_link.reset(new RedisLink(m_loop, m_server, m_address, m_peer, m_attempt));
    m_dialledAt = m_loop.clock().now();
    m_hasServed = false;
    m_pulses = 0;
    sendPulse();
}

void RedisNode::setPulseKey(std::string key)
{
    m_pulseKey = std::move(key);
    m_pulsedAt -= m_awaitsPulse ? 0s : pulsePeriod;
}

void RedisNode::sendPulse()
{
    const bool isServer = m_peer == RedisLink::Peer::Server;
    if (isServer && m_pulses++ % pulsesPerInfo == 0)
        askForEvictionPolicy();
    m_pulsedAt = m_loop.clock().now();
    m_awaitsPulse = true;
    m_link->send(isServer ? commandOf({"EVAL", pulseScript, "1", m_pulseKey}) : commandOf({"PING"}),
                 [this, asked = m_link.get()](const redisReply *reply) {
                     if (reply && asked == m_link.get())
                         onPulse(*reply);
                 });
}

void RedisNode::onPulse(const redisReply &reply)
{
    m_awaitsPulse = false;
    const std::string_view words = isError(reply) ? essenceOf(textOf(reply)) : "";
    if (callsForAnotherServer(words)) {
        noteError(words);
        return;
    }
    const bool isSound = words.empty() || words.starts_with("MOVED ") || words.starts_with("ASK ");
    m_hasRecovered = m_hasRecovered || !m_fault.empty() || (isSound && !m_pulseError.empty());
    m_pulseError = isSound ? "" : concat("Redis at ", m_address.text(), ": ", words);
    m_fault.clear();
    m_hasServed = true;
}

/// A user that may not ask gets no warning.
void RedisNode::askForEvictionPolicy()
{
    m_link->send(commandOf({"INFO", "memory"}), [this](const redisReply *reply) {
        for (std::string_view lines = reply ? textOf(*reply) : ""; !lines.empty();) {
            if (std::string_view line = trimmed(takeUntil(lines, '\n'));
                takeUntil(line, ':') == "maxmemory_policy")
                m_evictionPolicy = line == "noeviction" ? "" : line;
        }
    });
}

std::optional<Error> RedisNode::knownFault() const
{
    if (m_link->state() == State::Dead)
        return Error{m_link->fault()};
    return m_fault.empty() ? std::nullopt : std::optional(Error{m_fault});
}

std::optional<Status> RedisNode::health() const
{
    if (const std::optional<Error> fault = knownFault())
        return *fault;
    if (!m_pulseError.empty())
        return Error{m_pulseError};
    if (!m_recentTrouble.empty())
        return Error{m_recentTrouble};
    return m_hasServed ? std::optional<Status>(success) : std::nullopt;
}

bool RedisNode::isSpent() const
{
    return m_link->state() == State::Dead && m_link->isIdle() && m_abandoned.empty() && !triesNextAddress();
}

bool RedisNode::triesNextAddress() const
{
    return !m_hasServed && m_link->hasNextAddress();
}

void RedisNode::show(std::string trouble)
{
    m_recentTrouble = std::move(trouble);
    m_troubleShownUntil = m_loop.clock().now() + troubleShown;
}

Error RedisNode::noteError(std::string_view words)
{
    words = essenceOf(words);
    if (callsForAnotherServer(words)) {
        m_hasServed = false;
        m_link->kill(std::string(words));
    }
    m_hasFailedCalls = true;
    show(concat("Redis at ", m_address.text(), ": ", words));
    return {m_recentTrouble};
}

Error RedisNode::noteTimeout(Duration waited)
{
    const std::string words = "no answer within " + formatDuration(waited);
    if (!m_fault.empty()) // Then no call is on it.
        m_link->kill(words);
    m_fault = concat("Redis at ", m_address.text(), ": ", words);
    show(m_fault);
    m_attempt += m_hasServed ? 0 : 1;
    m_abandoned.push_back({std::move(m_link), m_loop.clock().now() + lateAnswersAwaited});
    dial();
    return {m_fault};
}

void RedisNode::look(bool isInUse)
{
    const Instant now = m_loop.clock().now();
    std::erase_if(m_abandoned, [now](const AbandonedLink &old) {
        if (now >= old.until)
            old.link->kill({});
        return old.link->isIdle();
    });
    if (!m_recentTrouble.empty() && now >= m_troubleShownUntil) {
        m_recentTrouble.clear();
        m_hasRecovered = std::exchange(m_hasFailedCalls, false) || m_hasRecovered;
    }

    const Duration grace = std::max(m_server.timeout, pulsePeriod);
    if (m_link->state() == State::Dead) {
        if (!m_link->isIdle() || (!triesNextAddress() && now - m_dialledAt < redialPause))
            return;
        m_fault = m_link->fault();
        show(m_fault);
        m_attempt += m_hasServed ? 0 : 1;
        dial();
    } else if (m_link->isLookingUp()) { // A new link would only begin the look-up again.
        m_pulsedAt = now;
        if (now - m_dialledAt >= grace)
            m_fault = concat("Redis at ", m_address.text(), ": its name is not found within ",
                             formatDuration(grace));
    } else if (m_awaitsPulse && now - m_pulsedAt >= grace) {
        m_link->poll(); // It may be this thread that was slow, and not Redis.
        if (m_awaitsPulse && !isInUse)
            m_link->kill("no answer within " + formatDuration(grace));
        else if (m_awaitsPulse && m_link->state() != State::Dead)
            noteTimeout(grace);
    } else if (!m_awaitsPulse && now - m_pulsedAt >= pulsePeriod) {
        sendPulse();
    }
}

} // namespace headgate
