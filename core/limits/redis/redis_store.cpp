#include "core/limits/redis/redis_store.h"

#include "core/limits/redis/redis_decision.h"

#include <QThread>

namespace headgate {
namespace {

constexpr auto lookPeriod = 50ms;

} // namespace

RedisStore::RedisStore(EventLoop &loop, const RedisConfig &config, Store &memory, RedisHealth &health,
                       Reliefs &reliefs)
    : m_context(std::make_unique<RedisContext>(loop, config, *this, memory, reliefs)), m_health(health)
{
    m_health.report(this, std::nullopt);
    m_lookTimer.callOnTimeout([this] { look(); });
    m_lookTimer.start(lookPeriod);
}

RedisStore::~RedisStore()
{
    m_health.withdraw(this);
}

void RedisStore::look()
{
    std::optional<Error> fault;
    bool isKnown = true;
    bool isRestoring = false;
    for (const std::unique_ptr<RedisRemote> &remote : m_context->remotes) {
        remote->leases.look();
        remote->extender.look();
        remote->owed.look();
        const std::optional<Status> health = remote->client.health();
        isKnown = isKnown && health;
        isRestoring = isRestoring || remote->leases.isRestoring();
        if (health && !*health && !fault)
            fault = health->error();
    }
    // Until Redis has the held slots again, other nodes can take them.
    if (fault || (isKnown && !isRestoring))
        m_fault = fault;
    m_hasTried = m_hasTried || isKnown || fault;
    if (m_hasTried)
        m_health.report(this, m_fault ? Status(*m_fault) : success);
}

RedisClient *RedisStore::globalClient() const
{
    return m_context->config.global ? &m_context->remotes.front()->client : nullptr;
}

RedisClient *RedisStore::clientFor(Scope scope) const
{
    RedisRemote *remote = m_context->remoteFor(scope);
    return remote ? &remote->client : nullptr;
}

std::string RedisStore::evictionWarning() const
{
    const std::string first = m_context->remotes.front()->client.evictionWarning();
    return first.empty() ? m_context->remotes.back()->client.evictionWarning() : first;
}

std::optional<Instant> RedisStore::statedTime(Instant now) const
{
    return m_context->statedTime(now);
}

std::optional<Outcome> RedisStore::apply(std::span<const Charge> charges, Instant now,
                                         const OnLateOutcome &late)
{
    if (std::none_of(charges.begin(), charges.end(),
                     [this](const Charge &charge) { return m_context->remoteFor(charge.scope); }))
        return m_context->memory.apply(charges, now, late);

    return std::make_shared<RedisDecision>(*m_context, now)->ask(charges, late);
}

void RedisStore::adjust(const Receipt &receipt, Count change, Instant now)
{
    RedisRemote *remote = m_context->remoteFor(receipt.scope);
    if (!remote)
        return m_context->memory.adjust(receipt, change, now);
    const std::string key = redisKeyOf(m_context->config.prefix, receipt.counter);
    if (receipt.quota.algorithm == Algorithm::Calendar && (receipt.isOwed || remote->client.knownFault(key)))
        remote->owed.add(key, receipt, change);
    else
        sendAdjustment(
            remote->client, key, receipt, change, statedTime(now),
            change < 0 ? relieve(key) : [](const auto & /*answer*/) {});
}

RedisClient::OnReply RedisStore::relieve(const std::string &key)
{
    // Until Redis has answered, another thread can still be refused by the old count.
    m_context->reliefs.noteFor(key);
    return [this, key](const auto & /*answer*/) { m_context->reliefs.noteFor(key); };
}

void RedisStore::forget(const Charge &charge)
{
    m_context->memory.forget(charge);
    RedisRemote *remote = m_context->remoteFor(charge.scope);
    if (!remote)
        return;
    const std::string key = redisKeyOf(m_context->config.prefix, charge.counter);
    if (charge.quota.algorithm != Algorithm::Calendar)
        return remote->client.run(meterScript(), {key}, {"forget"}, relieve(key));
    sendAdjustment(remote->client, key, Receipt::of(charge, {}, 0), -unlimited, std::nullopt, relieve(key));
}

void RedisStore::keep(std::uint64_t space, Duration time, Instant now)
{
    m_context->memory.keep(space, time, now);
    for (const std::unique_ptr<RedisRemote> &remote : m_context->remotes)
        remote->extender.extend(redisPatternOf(m_context->config.prefix, space), time, statedTime(now));
}

void RedisStore::release(const Slot &slot)
{
    if (QThread::currentThread() != m_lookTimer.thread()) {
        QMetaObject::invokeMethod(
            &m_lookTimer, [this, slot] { release(slot); }, Qt::QueuedConnection);
        return;
    }
    if (!m_context->remotes.front()->leases.release(slot.lease))
        m_context->remotes.back()->leases.release(slot.lease);
}

} // namespace headgate
