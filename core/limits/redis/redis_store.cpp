#include "core/limits/redis/redis_store.h"

#include "core/limits/redis/counter_extender.h"
#include "core/limits/redis/decision_batcher.h"
#include "core/limits/redis/lease_keeper.h"
#include "core/limits/redis/meter_script.h"
#include "core/limits/redis/owed_charges.h"
#include "core/proxy/net/event_loop.h"

#include <QRandomGenerator>
#include <QThread>

namespace headgate {
namespace {

constexpr auto lookPeriod = 50ms;

bool refuses(const Charge &charge, const Verdict &verdict)
{
    return !verdict.allowed && charge.mode == Charge::Mode::Enforce;
}

} // namespace

/// One Redis, and what looks after this thread's things in it.
struct RedisStore::Remote {
    Remote(EventLoop &loop, const RedisServer &server)
        : client(loop, server), decisions(new DecisionBatcher(loop, client)), leases(client, loop.clock())
    {
    }

    RedisClient client;
    TaskPtr<DecisionBatcher> decisions;
    LeaseKeeper leases;
    CounterExtender extender{client};
    OwedCharges owed{client};
};

/// One decision, while Redis is asked about it.
struct RedisStore::Pending {
    struct Item {
        Charge charge;
        Remote *remote = nullptr; ///< Null for one that is counted in memory.
        std::string key;
        int group = 0;
        std::vector<Slot> slots;
        std::optional<std::size_t> call; ///< The first item of the call that it is in.
        bool wasSent = false;
        std::optional<Verdict> veto; ///< Of one in memory that was full when Redis was asked.
        std::optional<MeterReply> answer;

        [[nodiscard]] Receipt receipt() const
        {
            Receipt made =
                Receipt::of(charge, answer ? answer->at : Instant(), answer ? answer->verdict.used : 0);
            made.isUsed = !answer || answer->isUsed;
            made.isUsage = charge.isUsage;
            made.isOwed = !wasSent;
            return made;
        }
    };

    boost::container::small_vector<Item, 2> items;
    Instant now;
    OnLateOutcome late;
    std::string fault;
    int openCalls = 0;
    std::optional<bool> wasAdmitted; ///< Once the caller has been told.
    bool isVetoed = false; ///< It is known to be refused, so Redis only says where the other meters stand.
};

/// The items of a decision that lie in one place, on their way there and back.
class RedisStore::Question final : public DecisionBatcher::Asker {
public:
    Question(RedisStore &store, std::shared_ptr<Pending> pending, std::size_t first, MeterCall call)
        : m_store(store), m_pending(std::move(pending)), m_first(first), m_call(std::move(call)),
          m_askedAt(store.m_clock.now()), m_reliefs(store.m_reliefs.countFor(m_call)),
          m_knewOfCluster(client().isCluster())
    {
    }

    [[nodiscard]] const MeterCall &call() const { return m_call; }

    void onReply(const Result<std::string_view> &reply) override
    {
        // The call that shows Redis to be a Cluster is made again, in parts.
        if (!reply && !m_knewOfCluster && client().isCluster() &&
            reply.error().message.find("CROSSSLOT") != std::string::npos) {
            for (Pending::Item &item : m_pending->items) {
                if (item.call == m_first)
                    item.call.reset();
            }
            m_store.askForAll(m_pending);
        } else if (!reply || !takeAnswers(*reply)) {
            m_pending->fault = reply ? "Redis gave an answer that makes no sense" : reply.error().message;
        }
        if (--m_pending->openCalls == 0)
            std::exchange(m_pending->late, {})(m_store.conclude(*m_pending));
    }

    void onUnsent(const Error &fault) override
    {
        for (Pending::Item &item : m_pending->items)
            item.wasSent = item.wasSent && item.call != m_first;
        onReply(fault);
    }

    /// What was let through keeps its charge. Slots are set right by their keeper.
    void onLateReply(std::string_view answers) override
    {
        for (std::size_t i = 0; i < m_pending->items.size(); ++i) {
            Pending::Item &item = m_pending->items[i];
            if (item.call != m_first)
                continue;
            item.answer = MeterReply::take(answers, item.charge);
            if (item.answer && m_pending->wasAdmitted == false)
                m_store.refund(*m_pending, i);
        }
    }

private:
    [[nodiscard]] const RedisClient &client() const { return m_pending->items[m_first].remote->client; }

    bool takeAnswers(std::string_view answers)
    {
        RefusalMemory::Exchange exchange{
            .askedAt = m_pending->now, .took = m_store.m_clock.now() - m_askedAt, .reliefs = m_reliefs};
        for (Pending::Item &item : m_pending->items) {
            if (item.call != m_first)
                continue;
            item.answer = MeterReply::take(answers, item.charge);
            if (!item.answer)
                return false;
            exchange.charges.push_back(&item.charge);
            exchange.replies.push_back(*item.answer);
        }
        m_store.m_refusals.note(m_call, exchange);
        return true;
    }

    RedisStore &m_store;
    std::shared_ptr<Pending> m_pending;
    std::size_t m_first;
    MeterCall m_call;
    Instant m_askedAt;
    std::uint64_t m_reliefs;
    bool m_knewOfCluster;
};

RedisStore::RedisStore(EventLoop &loop, const RedisConfig &config, Store &memory, RedisHealth &health,
                       Reliefs &reliefs)
    : m_clock(loop.clock()), m_config(config), m_memory(memory), m_health(health), m_reliefs(reliefs),
      m_refusals(reliefs), m_holder(QRandomGenerator::system()->generate64())
{
    for (const std::optional<RedisServer> *server : {&config.global, &config.regional}) {
        if (*server)
            m_remotes.push_back(std::make_unique<Remote>(loop, **server));
    }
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
    for (const std::unique_ptr<Remote> &remote : m_remotes) {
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
    return m_config.global ? &m_remotes.front()->client : nullptr;
}

RedisClient *RedisStore::clientFor(Scope scope) const
{
    Remote *remote = remoteFor(scope);
    return remote ? &remote->client : nullptr;
}

std::string RedisStore::evictionWarning() const
{
    const std::string first = m_remotes.front()->client.evictionWarning();
    return first.empty() ? m_remotes.back()->client.evictionWarning() : first;
}

RedisStore::Remote *RedisStore::remoteFor(Scope scope) const
{
    if (scope == Scope::Node)
        return nullptr;
    return (scope == Scope::Region ? m_remotes.back() : m_remotes.front()).get();
}

std::optional<Instant> RedisStore::statedTime(Instant now) const
{
    return m_config.usesCallersTime ? std::optional(now) : std::nullopt;
}

std::optional<Outcome> RedisStore::apply(std::span<const Charge> charges, Instant now,
                                         const OnLateOutcome &late)
{
    if (std::none_of(charges.begin(), charges.end(),
                     [this](const Charge &charge) { return remoteFor(charge.scope); }))
        return m_memory.apply(charges, now, late);

    const auto pending = std::make_shared<Pending>();
    pending->now = now;
    for (const Charge &charge : charges) {
        Pending::Item &item = pending->items.emplace_back(Pending::Item{charge, remoteFor(charge.scope)});
        if (!item.remote) {
            Charge look = charge;
            look.mode = Charge::Mode::Observe;
            if (const Verdict verdict = m_memory.apply({&look, 1}, now, late)->verdicts[0];
                refuses(charge, verdict))
                item.veto = verdict;
            pending->isVetoed = pending->isVetoed || item.veto;
            continue;
        }
        item.key = redisKeyOf(m_config.prefix, charge.counter);
        if (charge.quota.algorithm == Algorithm::Calendar)
            m_refusals.noteTime(charge.period.at, now);
        if (charge.quota.algorithm == Algorithm::Concurrency)
            item.slots = slotsOf(charge);
        for (Slot &slot : item.slots)
            slot.lease = ++m_lastLease;
    }
    askForAll(pending);
    if (pending->openCalls == 0)
        return conclude(*pending);
    pending->late = late;
    return std::nullopt;
}

void RedisStore::askForAll(const std::shared_ptr<Pending> &pending)
{
    for (Pending::Item &item : pending->items) {
        if (item.remote && !item.call)
            item.group = item.remote->client.groupOf(item.key);
    }
    const bool wasVetoed = pending->isVetoed;
    boost::container::small_vector<std::pair<std::size_t, MeterCall>, 1> calls;
    for (std::size_t i = 0; i < pending->items.size(); ++i) {
        std::optional<MeterCall> call =
            pending->items[i].remote && !pending->items[i].call ? gather(*pending, i) : std::nullopt;
        if (call && wasVetoed)
            call->veto();
        if (call && !recall(*pending, i, *call))
            calls.emplace_back(i, *std::move(call));
    }
    for (auto &[first, call] : calls) {
        // One place has refused from memory, so the others need not charge and be refunded.
        if (pending->isVetoed && !wasVetoed) {
            call.veto();
            if (recall(*pending, first, call))
                continue;
        }
        ++pending->openCalls;
        auto question = std::make_unique<Question>(*this, pending, first, std::move(call));
        const MeterCall &asked = question->call();
        pending->items[first].remote->decisions->add(asked, std::move(question));
    }
}

std::optional<MeterCall> RedisStore::gather(Pending &pending, std::size_t first)
{
    const Pending::Item &leader = pending.items[first];
    const std::optional<Error> fault = leader.remote->client.knownFault(leader.key);
    MeterCall call(m_config.prefix, statedTime(pending.now));
    for (Pending::Item &item : pending.items) {
        if (item.remote != leader.remote || item.group != leader.group || item.call)
            continue;
        item.wasSent = !fault;
        std::vector<std::string> leases;
        leases.reserve(item.slots.size());
        for (const Slot &slot : item.slots)
            leases.push_back(leaseOf(m_holder, slot));
        item.call = first;
        call.add(item.key, item.charge, std::move(leases));
    }
    if (!fault)
        return call;
    pending.fault = fault->message;
    return std::nullopt;
}

bool RedisStore::recall(Pending &pending, std::size_t first, const MeterCall &call)
{
    const std::optional<RefusalMemory::Replies> replies = m_refusals.recall(call, pending.now);
    if (!replies)
        return false;
    auto reply = replies->begin();
    for (Pending::Item &item : pending.items) {
        if (item.call == first)
            item.answer = *reply++;
    }
    pending.isVetoed = true;
    return true;
}

Outcome RedisStore::conclude(Pending &pending)
{
    Outcome outcome{.admitted = !pending.isVetoed, .fault = std::move(pending.fault)};
    for (const std::unique_ptr<Remote> &remote : m_remotes)
        outcome.retries += remote->client.takeRetries();
    for (const Pending::Item &item : pending.items) {
        Verdict &verdict =
            outcome.verdicts.emplace_back(item.answer ? item.answer->verdict : Verdict{.isKnown = false});
        if (item.remote && !item.answer && item.charge.onFault == OnFault::Refuse &&
            item.charge.mode == Charge::Mode::Enforce)
            verdict = {.allowed = false, .isKnown = false, .retryIn = 1s};
        outcome.admitted = outcome.admitted && !refuses(item.charge, verdict);
    }
    applyLocally(pending, outcome);
    pending.wasAdmitted = outcome.admitted;
    for (std::size_t i = 0; i < pending.items.size(); ++i) {
        if (pending.items[i].remote)
            keepOrGiveBack(pending, i, outcome);
    }
    return outcome;
}

void RedisStore::applyLocally(Pending &pending, Outcome &outcome)
{
    std::vector<Charge> charges;
    std::vector<std::size_t> indexes;
    for (std::size_t i = 0; i < pending.items.size(); ++i) {
        const Pending::Item &item = pending.items[i];
        if (!item.remote || (!item.answer && item.charge.onFault == OnFault::Local)) {
            charges.push_back(item.charge);
            indexes.push_back(i);
        }
    }
    if (charges.empty())
        return;
    if (!outcome.admitted) // A charge that cannot fit keeps the others from being made.
        charges.push_back({.quota = {Algorithm::Concurrency, 0}});
    Outcome local = *m_memory.apply(charges, pending.now, {});
    outcome.admitted = local.admitted;
    // A meter may have emptied since Redis was told to charge nothing, but its refusal must stand.
    for (std::size_t i = 0; i < indexes.size(); ++i) {
        const Verdict &verdict = local.verdicts[i];
        outcome.verdicts[indexes[i]] =
            verdict.allowed ? pending.items[indexes[i]].veto.value_or(verdict) : verdict;
    }
    if (outcome.admitted) {
        outcome.slots = std::move(local.slots);
        outcome.reservations = std::move(local.reservations);
    }
}

void RedisStore::keepOrGiveBack(Pending &pending, std::size_t index, Outcome &outcome)
{
    Pending::Item &item = pending.items[index];
    const bool wasCharged = item.answer && item.answer->charged;
    // Slots that were taken during a fault are leased like any other, and reach Redis when that is over.
    const bool isUnknown = !item.answer && item.charge.mode != Charge::Mode::Observe;
    if (!wasCharged && !isUnknown)
        return;
    const bool isOwed = !item.wasSent && item.charge.quota.algorithm == Algorithm::Calendar;
    if (outcome.admitted && isOwed && !item.charge.onlyChecksBan)
        item.remote->owed.add(item.key, item.receipt(), item.charge.cost);
    // Whether a call that got no answer was counted, nobody knows, so there is nothing to put right.
    if (outcome.admitted && item.charge.isProvisional && (wasCharged || isOwed))
        outcome.reservations.add(*this, item.receipt(), pending.now);
    for (Slot &slot : item.slots) {
        LeaseKeeper::Lease lease{item.key, leaseOf(m_holder, slot)};
        if (outcome.admitted) {
            item.remote->leases.hold(slot.lease, std::move(lease), item.wasSent);
            outcome.slots.add(*this, std::move(slot));
        } else if (item.wasSent) {
            item.remote->leases.giveBack(std::move(lease));
        }
    }
    if (outcome.admitted || !wasCharged || *item.answer->charged == 0)
        return;
    refund(pending, index);
    Verdict &verdict = outcome.verdicts[index];
    verdict.warned = false;
    if (item.charge.quota.algorithm != Algorithm::Decay && item.answer->isUsed)
        verdict.used -= std::min(verdict.used, *item.answer->charged);
}

void RedisStore::refund(Pending &pending, std::size_t index)
{
    const Pending::Item &item = pending.items[index];
    if (const Count charged = item.answer->charged.value_or(0); charged > 0)
        adjust(item.receipt(), -charged, pending.now);
}

void RedisStore::adjust(const Receipt &receipt, Count change, Instant now)
{
    Remote *remote = remoteFor(receipt.scope);
    if (!remote)
        return m_memory.adjust(receipt, change, now);
    const std::string key = redisKeyOf(m_config.prefix, receipt.counter);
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
    m_reliefs.noteFor(key);
    return [this, key](const auto & /*answer*/) { m_reliefs.noteFor(key); };
}

void RedisStore::forget(const Charge &charge)
{
    m_memory.forget(charge);
    Remote *remote = remoteFor(charge.scope);
    if (!remote)
        return;
    const std::string key = redisKeyOf(m_config.prefix, charge.counter);
    if (charge.quota.algorithm != Algorithm::Calendar)
        return remote->client.run(meterScript(), {key}, {"forget"}, relieve(key));
    sendAdjustment(remote->client, key, Receipt::of(charge, {}, 0), -unlimited, std::nullopt, relieve(key));
}

void RedisStore::keep(std::uint64_t space, Duration time, Instant now)
{
    m_memory.keep(space, time, now);
    for (const std::unique_ptr<Remote> &remote : m_remotes)
        remote->extender.extend(redisPatternOf(m_config.prefix, space), time, statedTime(now));
}

void RedisStore::release(const Slot &slot)
{
    if (QThread::currentThread() != m_lookTimer.thread()) {
        QMetaObject::invokeMethod(
            &m_lookTimer, [this, slot] { release(slot); }, Qt::QueuedConnection);
        return;
    }
    if (!m_remotes.front()->leases.release(slot.lease))
        m_remotes.back()->leases.release(slot.lease);
}

} // namespace headgate
