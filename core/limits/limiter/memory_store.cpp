#include "core/limits/limiter/memory_store.h"

#include "core/limits/limiter/shard.h"
#include "core/limits/limiter/waiting_room.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <atomic>
#include <bit>
#include <random>

namespace headgate {
namespace {

constexpr std::size_t shardCount = 64;
using ShardSet = std::uint64_t;

/// Locks shards in ascending order, so that two decisions cannot wait for each other.
class ShardLocks {
public:
    ShardLocks(std::array<Shard, shardCount> &shards, ShardSet chosen) : m_shards(shards), m_chosen(chosen)
    {
        for (ShardSet left = m_chosen; left != 0; left &= left - 1)
            m_shards[std::countr_zero(left)].mutex.lock();
    }

    ShardLocks(const ShardLocks &) = delete;

    ~ShardLocks()
    {
        for (ShardSet left = m_chosen; left != 0; left &= left - 1)
            m_shards[std::countr_zero(left)].mutex.unlock();
    }

private:
    std::array<Shard, shardCount> &m_shards;
    ShardSet m_chosen;
};

std::size_t shardIndex(const Fingerprint &print)
{
    return print.high % shardCount;
}

/// As most decisions are.
bool isPlainRate(const Charge &charge)
{
    return charge.quota.algorithm < Algorithm::Concurrency && charge.mode == Charge::Mode::Enforce &&
           !charge.ban && !charge.onlyChecksBan && !charge.isProvisional;
}

Shard::Effect effectOf(const Charge &charge, const Verdict &verdict, bool isAdmitted)
{
    if (charge.mode == Charge::Mode::Observe || charge.onlyChecksBan || verdict.ban != Verdict::Ban::None)
        return Shard::Effect::None;
    return !verdict.allowed ? Shard::Effect::Refuse : isAdmitted ? Shard::Effect::Admit : Shard::Effect::None;
}

std::optional<Receipt> receiptOf(Shard &shard, const Fingerprint &print, const Charge &charge,
                                 Shard::Effect effect, Instant now, const Verdict &verdict)
{
    Receipt receipt = Receipt::of(charge, shard.timeOfCharge(print, charge.quota, now), verdict.used);
    receipt.isUsed = effect == Shard::Effect::Admit;
    receipt.isUsage = charge.isUsage && charge.quota.algorithm == Algorithm::Calendar;
    return receipt.isUsed || receipt.isUsage ? std::optional(std::move(receipt)) : std::nullopt;
}

void commitBan(Shard &shard, const Fingerprint &print, const Charge &charge, Shard::Effect effect,
               Instant now, Verdict &verdict)
{
    if (verdict.ban != Verdict::Ban::None)
        verdict.setBan(verdict.ban, verdict.banNumber, verdict.bannedFor);
    else if (effect == Shard::Effect::Refuse)
        shard.strike(print, charge, now, verdict);
}

/// Whether the charge is allowed. Until it is committed, the verdict's own word on that is the meter's.
bool judgeBan(const Shard &shard, const Charge &charge, Instant now, Verdict &verdict)
{
    verdict.allowed = verdict.allowed || charge.onlyChecksBan;
    const Ban *ban = shard.bans.find(charge.counter, now);
    if (!ban)
        return verdict.allowed;
    verdict.ban = Verdict::Ban::Running;
    verdict.banNumber = ban->number;
    verdict.bannedFor = ban->until - now;
    return false;
}

} // namespace

struct MemoryStore::Shards {
    std::array<Shard, shardCount> all;
    std::uint64_t seed = std::uint64_t(std::random_device()()) << 32 | std::random_device()();
    std::atomic<std::size_t> nextSwept = 0;

    [[nodiscard]] Fingerprint printOf(const Counter &counter) const
    {
        const XXH128_hash_t hash =
            XXH3_128bits_withSeed(counter.key.data(), counter.key.size(), seed ^ counter.space);
        return {hash.low64, hash.high64 >> Fingerprint::markBits | Fingerprint::markOf(counter.space)};
    }

    [[nodiscard]] Shard &shardOf(const Counter &counter) { return all[shardIndex(printOf(counter))]; }
};

MemoryStore::MemoryStore(std::size_t maxKeys, std::size_t maxCalendarKeys)
    : m_shards(std::make_unique<Shards>()),
      m_waitingRoom(std::make_unique<WaitingRoom>(std::bind_front(&MemoryStore::slotsHeldOf, this)))
{
    for (Shard &shard : m_shards->all) {
        shard.maxKeys = shard.bans.maxKeys = std::max<std::size_t>(maxKeys / shardCount, 1);
        shard.calendars.maxKeys = std::max<std::size_t>(maxCalendarKeys / shardCount, 1);
    }
}

MemoryStore::~MemoryStore() = default;

std::optional<Outcome> MemoryStore::apply(std::span<const Charge> charges, Instant now,
                                          const OnLateOutcome & /*late*/)
{
    std::optional<Outcome> outcome(std::in_place);
    if (charges.size() == 1 && isPlainRate(charges[0]))
        applyAlone(charges[0], now, *outcome);
    else
        applyTogether(charges, now, *outcome);
    return outcome;
}

void MemoryStore::applyAlone(const Charge &charge, Instant now, Outcome &outcome)
{
    const Fingerprint print = m_shards->printOf(charge.counter);
    Shard &shard = m_shards->all[shardIndex(print)];
    Verdict &verdict = outcome.verdicts.emplace_back();
    const std::lock_guard lock(shard.mutex);
    shard.decideAlone(print, charge, now, verdict);
    outcome.admitted = verdict.allowed;
}

void MemoryStore::applyTogether(std::span<const Charge> charges, Instant now, Outcome &outcome)
{
    boost::container::small_vector<Fingerprint, 4> prints;
    ShardSet involved = 0;
    for (const Charge &charge : charges)
        involved |= ShardSet(1) << shardIndex(prints.emplace_back(m_shards->printOf(charge.counter)));
    const auto shardOf = [&](std::size_t i) -> Shard & { return m_shards->all[shardIndex(prints[i])]; };

    const ShardLocks locks(m_shards->all, involved);
    bool shadowAdmitted = true;
    for (std::size_t i = 0; i < charges.size(); ++i) {
        bool allowed = shardOf(i).allows(prints[i], charges[i], now);
        outcome.verdicts.push_back({.allowed = allowed});
        if (charges[i].ban)
            allowed = judgeBan(shardOf(i), charges[i], now, outcome.verdicts[i]);
        if (!allowed && charges[i].mode != Charge::Mode::Observe)
            shadowAdmitted = false;
        if (!allowed && charges[i].mode == Charge::Mode::Enforce)
            outcome.admitted = false;
    }
    for (std::size_t i = 0; i < charges.size(); ++i) {
        const Charge &charge = charges[i];
        Verdict &verdict = outcome.verdicts[i];
        const Shard::Effect effect = effectOf(
            charge, verdict, charge.mode == Charge::Mode::Shadow ? shadowAdmitted : outcome.admitted);
        shardOf(i).commit(prints[i], charge, effect, outcome.admitted, now, verdict);
        if (charge.ban)
            commitBan(shardOf(i), prints[i], charge, effect, now, verdict);
        if (charge.isProvisional && outcome.admitted && charge.mode != Charge::Mode::Observe) {
            if (std::optional<Receipt> receipt =
                    receiptOf(shardOf(i), prints[i], charge, effect, now, verdict))
                outcome.reservations.add(*this, *std::move(receipt), now);
        }
        if (effect == Shard::Effect::Admit && charge.quota.algorithm == Algorithm::Concurrency) {
            for (Slot &slot : slotsOf(charge))
                outcome.slots.add(*this, std::move(slot));
        }
    }
}

void MemoryStore::adjust(const Receipt &receipt, Count change, Instant now)
{
    const Fingerprint print = m_shards->printOf(receipt.counter);
    Shard &shard = m_shards->all[shardIndex(print)];
    const std::lock_guard lock(shard.mutex);
    shard.adjust(print, receipt, change, now);
}

bool MemoryStore::liftBan(const Counter &counter, Instant now)
{
    Shard &shard = m_shards->shardOf(counter);
    const std::lock_guard lock(shard.mutex);
    return shard.bans.lift(counter, now);
}

void MemoryStore::listBans(std::uint64_t space, Instant now, const OnBan &take) const
{
    for (Shard &shard : m_shards->all) {
        const std::lock_guard lock(shard.mutex);
        shard.bans.list(space, now, take);
    }
}

void MemoryStore::forget(const Charge &charge)
{
    const Fingerprint print = m_shards->printOf(charge.counter);
    Shard &shard = m_shards->all[shardIndex(print)];
    const std::lock_guard lock(shard.mutex);
    shard.forget(print);
    if (charge.quota.algorithm == Algorithm::Calendar)
        shard.calendars.forget(charge);
}

void MemoryStore::keep(std::uint64_t space, Duration time, Instant now)
{
    for (Shard &shard : m_shards->all) {
        const std::lock_guard lock(shard.mutex);
        shard.keep(space, now + time, now);
    }
}

void MemoryStore::release(const Slot &slot)
{
    const Fingerprint print = m_shards->printOf(slot.counter);
    Shard &shard = m_shards->all[shardIndex(print)];
    std::unique_lock lock(shard.mutex);
    shard.release(print, slot);
    lock.unlock();
    m_waitingRoom->noteFreed(slot.counter);
}

Count MemoryStore::slotsHeldOf(const Counter &counter)
{
    const Fingerprint print = m_shards->printOf(counter);
    Shard &shard = m_shards->all[shardIndex(print)];
    const std::lock_guard lock(shard.mutex);
    return shard.slotsHeldOf(print);
}

void MemoryStore::sweepNextShard(Instant now)
{
    Shard &shard = m_shards->all[m_shards->nextSwept++ % shardCount];
    const std::lock_guard lock(shard.mutex);
    shard.sweep(now);
}

MemoryStore::Statistics MemoryStore::statistics() const
{
    Statistics total;
    for (Shard &shard : m_shards->all) {
        const std::lock_guard lock(shard.mutex);
        total.keys += shard.size();
        total.evicted += shard.evicted;
        total.untracked += shard.untracked;
        total.calendarKeys += shard.calendars.size();
        total.untrackedByCalendars += shard.untrackedByCalendars;
        total.bans += shard.bans.size();
        total.unbanned += shard.unbanned;
    }
    return total;
}

std::vector<std::string> MemoryStore::packRates(Instant now)
{
    std::vector<std::string> parts;
    parts.reserve(shardCount);
    for (Shard &shard : m_shards->all) {
        Packer pack(now);
        pack(m_shards->seed, parts.size());
        const std::lock_guard lock(shard.mutex);
        shard.packRates(pack, now);
        parts.push_back(std::move(pack.bytes()));
    }
    return parts;
}

void MemoryStore::unpackRates(std::string_view part, Instant packedAt)
{
    Unpacker unpack(part, packedAt);
    unpack(m_shards->seed);
    m_shards->all[unpack.next<std::size_t>() % shardCount].unpackRates(unpack);
}

void MemoryStore::restore(Counter counter, const CalendarMeter &meter, Instant now, WallTime wallTime)
{
    Shard &shard = m_shards->shardOf(counter);
    const std::lock_guard lock(shard.mutex);
    shard.calendars.restore(std::move(counter), meter, now, wallTime);
}

void MemoryStore::restore(BanChange saved)
{
    Shard &shard = m_shards->shardOf(saved.counter);
    const std::lock_guard lock(shard.mutex);
    shard.bans.restore(std::move(saved));
}

void MemoryStore::takeBanChanges(std::vector<BanChange> &changes)
{
    for (Shard &shard : m_shards->all) {
        const std::lock_guard lock(shard.mutex);
        shard.bans.takeChanges(changes);
    }
}

void MemoryStore::noteChanges()
{
    for (Shard &shard : m_shards->all) {
        const std::lock_guard lock(shard.mutex);
        shard.calendars.notesChanges = shard.bans.notesChanges = true;
    }
}

void MemoryStore::takeCalendarChanges(std::vector<CalendarChange> &changes)
{
    for (Shard &shard : m_shards->all) {
        const std::lock_guard lock(shard.mutex);
        shard.calendars.takeChanges(changes);
    }
}

} // namespace headgate
