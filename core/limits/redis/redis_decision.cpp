#include "core/limits/redis/redis_decision.h"

namespace headgate {
namespace {

bool refuses(const Charge &charge, const Verdict &verdict)
{
    return !verdict.allowed && charge.mode == Charge::Mode::Enforce;
}

} // namespace

/// The items of a decision that lie in one place, on their way there and back.
class RedisDecision::Question final : public DecisionBatcher::Asker {
public:
    Question(std::shared_ptr<RedisDecision> decision, std::size_t first, MeterCall call)
        : m_decision(std::move(decision)), m_first(first), m_call(std::move(call)),
          m_askedAt(m_decision->m_context.clock.now()),
          m_reliefs(m_decision->m_context.reliefs.countFor(m_call)), m_knewOfCluster(client().isCluster())
    {
    }

    [[nodiscard]] const MeterCall &call() const { return m_call; }

    void onReply(const Result<std::string_view> &reply) override
    {
        // The call that shows Redis to be a Cluster is made again, in parts.
        if (!reply && !m_knewOfCluster && client().isCluster() &&
            reply.error().message.find("CROSSSLOT") != std::string::npos) {
            for (Item &item : m_decision->m_items) {
                if (item.call == m_first)
                    item.call.reset();
            }
            m_decision->askForAll();
        } else if (!reply || !takeAnswers(*reply)) {
            m_decision->m_fault = reply ? "Redis gave an answer that makes no sense" : reply.error().message;
        }
        if (--m_decision->m_openCalls == 0)
            std::exchange(m_decision->m_late, {})(m_decision->conclude());
    }

    void onUnsent(const Error &fault) override
    {
        for (Item &item : m_decision->m_items)
            item.wasSent = item.wasSent && item.call != m_first;
        onReply(fault);
    }

    /// What was let through keeps its charge. Slots are set right by their keeper.
    void onLateReply(std::string_view answers) override
    {
        for (std::size_t i = 0; i < m_decision->m_items.size(); ++i) {
            Item &item = m_decision->m_items[i];
            if (item.call != m_first)
                continue;
            item.answer = MeterReply::take(answers, item.charge);
            if (item.answer && m_decision->m_wasAdmitted == false)
                m_decision->refund(i);
        }
    }

private:
    [[nodiscard]] const RedisClient &client() const { return m_decision->m_items[m_first].remote->client; }

    bool takeAnswers(std::string_view answers)
    {
        RefusalMemory::Exchange exchange{.askedAt = m_decision->m_now,
                                         .took = m_decision->m_context.clock.now() - m_askedAt,
                                         .reliefs = m_reliefs};
        for (Item &item : m_decision->m_items) {
            if (item.call != m_first)
                continue;
            item.answer = MeterReply::take(answers, item.charge);
            if (!item.answer)
                return false;
            exchange.charges.push_back(&item.charge);
            exchange.replies.push_back(*item.answer);
        }
        m_decision->m_context.refusals.note(m_call, exchange);
        return true;
    }

    std::shared_ptr<RedisDecision> m_decision;
    std::size_t m_first;
    MeterCall m_call;
    Instant m_askedAt;
    std::uint64_t m_reliefs;
    bool m_knewOfCluster;
};

std::optional<Outcome> RedisDecision::ask(std::span<const Charge> charges, const Store::OnLateOutcome &late)
{
    for (const Charge &charge : charges) {
        Item &item = m_items.emplace_back(Item{charge, m_context.remoteFor(charge.scope)});
        if (!item.remote) {
            Charge look = charge;
            look.mode = Charge::Mode::Observe;
            if (const Verdict verdict = m_context.memory.apply({&look, 1}, m_now, late)->verdicts[0];
                refuses(charge, verdict))
                item.veto = verdict;
            m_isVetoed = m_isVetoed || item.veto;
            continue;
        }
        item.key = redisKeyOf(m_context.config.prefix, charge.counter);
        if (charge.quota.algorithm == Algorithm::Calendar)
            m_context.refusals.noteTime(charge.period.at, m_now);
        if (charge.quota.algorithm == Algorithm::Concurrency)
            item.slots = slotsOf(charge);
        for (Slot &slot : item.slots)
            slot.lease = ++m_context.lastLease;
    }
    askForAll();
    if (m_openCalls == 0)
        return conclude();
    m_late = late;
    return std::nullopt;
}

void RedisDecision::askForAll()
{
    for (Item &item : m_items) {
        if (item.remote && !item.call)
            item.group = item.remote->client.groupOf(item.key);
    }
    const bool wasVetoed = m_isVetoed;
    boost::container::small_vector<std::pair<std::size_t, MeterCall>, 1> calls;
    for (std::size_t i = 0; i < m_items.size(); ++i) {
        std::optional<MeterCall> call = m_items[i].remote && !m_items[i].call ? gather(i) : std::nullopt;
        if (call && wasVetoed)
            call->veto();
        if (call && !recall(i, *call))
            calls.emplace_back(i, *std::move(call));
    }
    for (auto &[first, call] : calls) {
        // One place has refused from memory, so the others need not charge and be refunded.
        if (m_isVetoed && !wasVetoed) {
            call.veto();
            if (recall(first, call))
                continue;
        }
        ++m_openCalls;
        auto question = std::make_unique<Question>(shared_from_this(), first, std::move(call));
        const MeterCall &asked = question->call();
        m_items[first].remote->decisions->add(asked, std::move(question));
    }
}

std::optional<MeterCall> RedisDecision::gather(std::size_t first)
{
    const Item &leader = m_items[first];
    const std::optional<Error> fault = leader.remote->client.knownFault(leader.key);
    MeterCall call(m_context.config.prefix, m_context.statedTime(m_now));
    for (Item &item : m_items) {
        if (item.remote != leader.remote || item.group != leader.group || item.call)
            continue;
        item.wasSent = !fault;
        std::vector<std::string> leases;
        leases.reserve(item.slots.size());
        for (const Slot &slot : item.slots)
            leases.push_back(leaseOf(m_context.holder, slot));
        item.call = first;
        call.add(item.key, item.charge, std::move(leases));
    }
    if (!fault)
        return call;
    m_fault = fault->message;
    return std::nullopt;
}

bool RedisDecision::recall(std::size_t first, const MeterCall &call)
{
    const std::optional<RefusalMemory::Replies> replies = m_context.refusals.recall(call, m_now);
    if (!replies)
        return false;
    auto reply = replies->begin();
    for (Item &item : m_items) {
        if (item.call == first)
            item.answer = *reply++;
    }
    m_isVetoed = true;
    return true;
}

Outcome RedisDecision::conclude()
{
    Outcome outcome{.admitted = !m_isVetoed, .fault = std::move(m_fault)};
    for (const std::unique_ptr<RedisRemote> &remote : m_context.remotes)
        outcome.retries += remote->client.takeRetries();
    for (const Item &item : m_items) {
        Verdict &verdict =
            outcome.verdicts.emplace_back(item.answer ? item.answer->verdict : Verdict{.isKnown = false});
        if (item.remote && !item.answer && item.charge.onFault == OnFault::Refuse &&
            item.charge.mode == Charge::Mode::Enforce)
            verdict = {.allowed = false, .isKnown = false, .retryIn = 1s};
        outcome.admitted = outcome.admitted && !refuses(item.charge, verdict);
    }
    applyLocally(outcome);
    m_wasAdmitted = outcome.admitted;
    for (std::size_t i = 0; i < m_items.size(); ++i) {
        if (m_items[i].remote)
            keepOrGiveBack(i, outcome);
    }
    return outcome;
}

void RedisDecision::applyLocally(Outcome &outcome)
{
    std::vector<Charge> charges;
    std::vector<std::size_t> indexes;
    for (std::size_t i = 0; i < m_items.size(); ++i) {
        const Item &item = m_items[i];
        if (!item.remote || (!item.answer && item.charge.onFault == OnFault::Local)) {
            charges.push_back(item.charge);
            indexes.push_back(i);
        }
    }
    if (charges.empty())
        return;
    if (!outcome.admitted) // A charge that cannot fit keeps the others from being made.
        charges.push_back({.quota = {Algorithm::Concurrency, 0}});
    Outcome local = *m_context.memory.apply(charges, m_now, {});
    outcome.admitted = local.admitted;
    // A meter may have emptied since Redis was told to charge nothing, but its refusal must stand.
    for (std::size_t i = 0; i < indexes.size(); ++i) {
        const Verdict &verdict = local.verdicts[i];
        outcome.verdicts[indexes[i]] = verdict.allowed ? m_items[indexes[i]].veto.value_or(verdict) : verdict;
    }
    if (outcome.admitted) {
        outcome.slots = std::move(local.slots);
        outcome.reservations = std::move(local.reservations);
    }
}

void RedisDecision::keepOrGiveBack(std::size_t index, Outcome &outcome)
{
    Item &item = m_items[index];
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
        outcome.reservations.add(m_context.store, item.receipt(), m_now);
    for (Slot &slot : item.slots) {
        LeaseKeeper::Lease lease{item.key, leaseOf(m_context.holder, slot)};
        if (outcome.admitted) {
            item.remote->leases.hold(slot.lease, std::move(lease), item.wasSent);
            outcome.slots.add(m_context.store, std::move(slot));
        } else if (item.wasSent) {
            item.remote->leases.giveBack(std::move(lease));
        }
    }
    if (outcome.admitted || !wasCharged || *item.answer->charged == 0)
        return;
    refund(index);
    Verdict &verdict = outcome.verdicts[index];
    verdict.warned = false;
    if (item.charge.quota.algorithm != Algorithm::Decay && item.answer->isUsed)
        verdict.used -= std::min(verdict.used, *item.answer->charged);
}

void RedisDecision::refund(std::size_t index)
{
    const Item &item = m_items[index];
    if (const Count charged = item.answer->charged.value_or(0); charged > 0)
        m_context.store.adjust(item.receipt(), -charged, m_now);
}

} // namespace headgate
