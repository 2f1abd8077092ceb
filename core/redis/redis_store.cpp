#include "core/redis/redis_store.h"

#include "core/redis/meter_script.h"

#include <QRandomGenerator>

namespace headgate {
namespace {

constexpr auto lookPeriod = 100ms;

bool refuses(const Charge &charge, const Verdict &verdict)
{
    return !verdict.allowed && charge.mode == Charge::Mode::Enforce;
}

} // namespace

/// One decision, while Redis is asked about it.
struct RedisStore::Pending {
    struct Item {
        Charge charge;
        RedisClient *client = nullptr; ///< Null for one that is counted in memory.
        std::string key;
        int group = 0;
        std::vector<Slot> slots;
        std::optional<std::size_t> call; ///< The first item of the call that it is in.
        std::optional<MeterAnswer> answer;
    };

    boost::container::small_vector<Item, 2> items;
    Instant now;
    LateAnswer late;
    std::string fault;
    int openCalls = 0;
    bool isVetoed = false; ///< A meter in memory is full, so Redis only says where the others stand.
};

RedisStore::RedisStore(EventLoop &loop, const RedisConfig &config, Store &memory)
    : m_config(config), m_memory(memory), m_holder(QRandomGenerator::system()->generate64()),
      m_global(config.global ? std::make_unique<RedisClient>(loop, *config.global) : nullptr),
      m_regional(config.regional ? std::make_unique<RedisClient>(loop, *config.regional) : nullptr)
{
    // A Redis that comes back may be empty, and should not wait a whole period for what is held.
    m_renewal.callOnTimeout([this] {
        const bool isHealthy = static_cast<bool>(health().value_or(Error{}));
        const bool isBack = !std::exchange(m_wasHealthy, isHealthy) && isHealthy;
        if (isBack || ++m_looksSinceRenewal >= renewalPeriod / lookPeriod)
            renewLeases();
    });
    m_renewal.start(lookPeriod);
}

RedisStore::~RedisStore() = default;

std::optional<Status> RedisStore::health() const
{
    for (const RedisClient *client : {m_global.get(), m_regional.get()}) {
        if (std::optional<Status> state = client ? client->health() : success; !state || !*state)
            return state;
    }
    return success;
}

RedisClient *RedisStore::clientFor(const Charge &charge) const
{
    if (charge.scope == Scope::Node)
        return nullptr;
    return (charge.scope == Scope::Region && m_regional) || !m_global ? m_regional.get() : m_global.get();
}

std::optional<Instant> RedisStore::statedTime(Instant now) const
{
    return m_config.usesCallersTime ? std::optional(now) : std::nullopt;
}

std::optional<Outcome> RedisStore::apply(std::span<const Charge> charges, Instant now, const LateAnswer &late)
{
    if (std::none_of(charges.begin(), charges.end(),
                     [this](const Charge &charge) { return clientFor(charge); }))
        return m_memory.apply(charges, now, late);

    const auto pending = std::make_shared<Pending>();
    pending->now = now;
    for (const Charge &charge : charges) {
        Pending::Item &item = pending->items.emplace_back(Pending::Item{charge, clientFor(charge)});
        if (!item.client) {
            Charge look = charge;
            look.mode = Charge::Mode::Observe;
            pending->isVetoed =
                pending->isVetoed || refuses(charge, m_memory.apply({&look, 1}, now, late)->verdicts[0]);
            continue;
        }
        item.key = redisKeyOf(m_config.prefix, charge.counter);
        item.group = item.client->groupOf(item.key);
        if (charge.quota.algorithm == Algorithm::Concurrency)
            item.slots = slotsOf(charge);
        for (Slot &slot : item.slots)
            slot.lease = ++m_lastLease;
    }
    for (std::size_t i = 0; i < charges.size(); ++i) {
        if (pending->items[i].client && !pending->items[i].call)
            ask(pending, i);
    }
    if (pending->openCalls == 0)
        return conclude(*pending);
    pending->late = late;
    return std::nullopt;
}

void RedisStore::ask(const std::shared_ptr<Pending> &pending, std::size_t first)
{
    const Pending::Item &leader = pending->items[first];
    MeterCall call("decide", statedTime(pending->now), pending->isVetoed);
    for (Pending::Item &item : pending->items) {
        if (item.client != leader.client || item.group != leader.group)
            continue;
        std::vector<std::string> leases;
        leases.reserve(item.slots.size());
        for (const Slot &slot : item.slots)
            leases.push_back(leaseOf(m_holder, slot));
        item.call = first;
        call.add(item.key, item.charge, leases);
    }
    if (const std::optional<Error> fault = leader.client->knownFault(leader.key)) {
        pending->fault = fault->message;
        return;
    }
    ++pending->openCalls;
    call.send(*leader.client, [this, pending, first](const Result<std::string_view> &reply) {
        std::string_view answers = reply ? *reply : "";
        for (Pending::Item &item : pending->items) {
            if (item.call == first && !(item.answer = MeterAnswer::take(answers)))
                pending->fault = reply ? "Redis gave an answer that makes no sense" : reply.error().message;
        }
        if (--pending->openCalls == 0)
            pending->late(conclude(*pending));
    });
}

Outcome RedisStore::conclude(Pending &pending)
{
    Outcome outcome{.admitted = !pending.isVetoed, .fault = std::move(pending.fault)};
    for (RedisClient *client : {m_global.get(), m_regional.get()})
        outcome.retries += client ? client->takeRetries() : 0;
    for (const Pending::Item &item : pending.items) {
        Verdict &verdict =
            outcome.verdicts.emplace_back(item.answer ? item.answer->verdict : Verdict{.isKnown = false});
        if (item.client && !item.answer && item.charge.onFault == OnFault::Refuse &&
            item.charge.mode == Charge::Mode::Enforce)
            verdict = {.allowed = false, .isKnown = false, .retryIn = 1s};
        outcome.admitted = outcome.admitted && !refuses(item.charge, verdict);
    }
    applyLocally(pending, outcome);
    for (std::size_t i = 0; i < pending.items.size(); ++i) {
        if (pending.items[i].client)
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
        if (!item.client || (!item.answer && item.charge.onFault == OnFault::Local)) {
            charges.push_back(item.charge);
            indexes.push_back(i);
        }
    }
    if (charges.empty())
        return;
    const bool isRefusedElsewhere = !outcome.admitted && !pending.isVetoed;
    if (isRefusedElsewhere) // A charge that cannot fit keeps the others from being made.
        charges.push_back({.quota = {Algorithm::Concurrency, 0}});
    Outcome local = *m_memory.apply(charges, pending.now, {});
    // The full meter has emptied since Redis was told to charge nothing, which lets one event through
    // uncounted there.
    outcome.admitted =
        local.admitted &&
        std::all_of(pending.items.begin(), pending.items.end(), [&](const Pending::Item &item) {
            return !refuses(item.charge, outcome.verdicts[&item - pending.items.data()]);
        });
    for (std::size_t i = 0; i < indexes.size(); ++i)
        outcome.verdicts[indexes[i]] = local.verdicts[i];
    if (outcome.admitted)
        outcome.slots = std::move(local.slots);
}

void RedisStore::keepOrGiveBack(Pending &pending, std::size_t index, Outcome &outcome)
{
    Pending::Item &item = pending.items[index];
    const bool wasCharged = item.answer && item.answer->charged;
    // Slots that were taken during a fault are leased like any other, and reach Redis with the next renewal.
    const bool isOwed = !item.answer && outcome.admitted && item.charge.mode != Charge::Mode::Observe;
    if (!wasCharged && !isOwed)
        return;
    for (Slot &slot : item.slots) {
        m_leases[slot.lease] = {item.client, item.key, leaseOf(m_holder, slot)};
        if (outcome.admitted)
            outcome.slots.add(*this, std::move(slot));
        else
            release(slot);
    }
    if (outcome.admitted || *item.answer->charged == 0)
        return;
    item.charge.cost = *item.answer->charged;
    MeterCall refund("refund", statedTime(pending.now), false);
    refund.add(item.key, item.charge, {});
    refund.send(*item.client, [](const auto & /*answer*/) {});
    Verdict &verdict = outcome.verdicts[index];
    verdict.warned = false;
    if (item.charge.quota.algorithm != Algorithm::Decay)
        verdict.used -= std::min(verdict.used, item.charge.cost);
}

void RedisStore::forget(const Charge &charge)
{
    m_memory.forget(charge);
    if (RedisClient *client = clientFor(charge))
        MeterCall::send(*client, "forget", redisKeyOf(m_config.prefix, charge.counter), {});
}

void RedisStore::release(const Slot &slot)
{
    const auto held = m_leases.extract(slot.lease);
    const Lease &lease = held.mapped();
    MeterCall::send(*lease.client, "release", lease.key, {&lease.name, 1});
}

void RedisStore::renewLeases()
{
    constexpr std::size_t mostInCall = 500;
    m_looksSinceRenewal = 0;
    std::map<std::pair<RedisClient *, std::string_view>, std::vector<std::string>> byKey;
    for (const auto &[id, lease] : m_leases)
        byKey[{lease.client, lease.key}].push_back(lease.name);
    for (const auto &[place, names] : byKey) {
        for (std::size_t first = 0; first < names.size(); first += mostInCall)
            MeterCall::send(*place.first, "renew", place.second,
                            std::span(names).subspan(first, std::min(mostInCall, names.size() - first)));
    }
}

} // namespace headgate
