#include "core/limits/limiter/shard.h"

#include <algorithm>

namespace headgate {
namespace {

template <typename Table>
auto *liveEntry(Table &table, const Fingerprint &print, Instant now)
{
    const auto found = table.find(print);
    return found == table.end() || found->second.hasExpired(now) ? nullptr : &found->second;
}

template <typename Entry>
bool hasRoom(const Entry *entry, const Charge &charge, Instant now)
{
    using Meter = decltype(entry->meter);
    return (entry ? entry->meter.waitFor(charge.quota, charge.cost, now)
                  : Meter().waitFor(charge.quota, charge.cost, now)) == 0s;
}

std::int64_t secondOf(Instant now)
{
    return now.time_since_epoch() / 1s;
}

} // namespace

template <typename Visit>
auto Shard::withTable(Algorithm algorithm, Visit visit)
{
    switch (algorithm) {
    case Algorithm::FixedWindow:
        return visit(std::get<0>(m_rates));
    case Algorithm::SlidingWindow:
        return visit(std::get<1>(m_rates));
    case Algorithm::TokenBucket:
        return visit(std::get<2>(m_rates));
    default:
        return visit(std::get<3>(m_rates));
    }
}

template <typename Visit>
void Shard::forEachTable(Visit visit)
{
    std::apply([&visit](auto &...tables) { (visit(tables), ...); }, m_rates);
}

bool Shard::allows(const Fingerprint &print, const Charge &charge, Instant now)
{
    if (charge.quota.algorithm == Algorithm::Concurrency) {
        static const Concurrency unused;
        const auto found = m_open.find(print);
        const Concurrency &meter = found == m_open.end() ? unused : found->second;
        const Count added = meter.slotsFor(charge.cost, charge.members);
        return added == 0 || meter.used() + added <= charge.quota.limit;
    }
    if (charge.quota.algorithm == Algorithm::Calendar)
        return calendars.allows(charge);
    return withTable(charge.quota.algorithm,
                     [&](auto &table) { return hasRoom(liveEntry(table, print, now), charge, now); });
}

void Shard::commit(const Fingerprint &print, const Charge &charge, Effect effect, bool passes, Instant now,
                   Verdict &verdict)
{
    if (charge.quota.algorithm == Algorithm::Concurrency)
        return commitConcurrency(print, charge, effect, verdict);
    if (charge.quota.algorithm == Algorithm::Calendar)
        return commitCalendar(print, charge,
                              {effect == Effect::Admit, passes && charge.mode != Charge::Mode::Observe}, now,
                              verdict);
    withTable(charge.quota.algorithm, [&](auto &table) {
        commitRate(table, liveEntry(table, print, now), print, charge, effect, now, verdict);
    });
}

// Flattened, the meter's steps share their arithmetic.
[[gnu::flatten]] void Shard::decideAlone(const Fingerprint &print, const Charge &charge, Instant now,
                                         Verdict &verdict)
{
    withTable(charge.quota.algorithm, [&](auto &table) {
        auto *entry = liveEntry(table, print, now);
        verdict.allowed = hasRoom(entry, charge, now);
        commitRate(table, entry, print, charge, verdict.allowed ? Effect::Admit : Effect::Refuse, now,
                   verdict);
    });
}

template <typename Meter>
[[gnu::noinline]] Shard::Entry<Meter> *Shard::addEntry(Table<Entry<Meter>> &table, const Fingerprint &print,
                                                       Instant now)
{
    return table.contains(print) || makeRoom(now) ? &(table[print] = {}) : nullptr;
}

template <typename Meter>
void Shard::commitRate(Table<Entry<Meter>> &table, Entry<Meter> *entry, const Fingerprint &print,
                       const Charge &charge, Effect effect, Instant now, Verdict &verdict)
{
    const Quota &quota = charge.quota;
    const Count cost = effect == Effect::Admit    ? charge.cost
                       : effect == Effect::Refuse ? charge.refusalCost
                                                  : 0;
    Entry<Meter> scratch;
    if (!entry && cost > 0)
        entry = addEntry(table, print, now);
    if (!entry)
        entry = &scratch;

    Meter &meter = entry->meter;
    if (cost > 0)
        meter.charge(quota, cost, now);
    Reading reading = meter.read(quota, now);
    if (effect == Effect::Admit && charge.warning && reading.used >= charge.warning->at &&
        takeWarning(print, now)) {
        verdict.warned = true;
        if (charge.warning->cost > 0) {
            meter.charge(quota, charge.warning->cost, now);
            reading = meter.read(quota, now);
        }
    }
    verdict.used = reading.used;
    verdict.resetIn = reading.resetIn;
    if (!verdict.allowed)
        verdict.retryIn = meter.waitFor(quota, charge.cost, now);

    if (effect == Effect::None)
        return;
    entry->expiry = meter.emptyAt(quota).time_since_epoch().count();
    const auto percent =
        static_cast<std::uint8_t>(std::min(percentUsed(reading.used, quota.capacity()), 100.0));
    const bool stillLimited = entry->pressure == beingLimited && percent >= criticalPercent;
    entry->pressure = effect == Effect::Refuse || stillLimited ? beingLimited : percent;
}

/// A key's refusals are counted by a sliding window, under a fingerprint of their own.
void Shard::strike(const Fingerprint &print, const Charge &charge, Instant now, Verdict &verdict)
{
    const BanRule &rule = *charge.ban;
    const Fingerprint ofStrikes{~print.low, print.high};
    auto &table = std::get<Table<Entry<SlidingWindow>>>(m_rates);
    if (rule.after > 1) {
        Verdict strikes;
        commitRate(table, liveEntry(table, ofStrikes, now), ofStrikes,
                   {.quota = {Algorithm::SlidingWindow, rule.after, rule.within}}, Effect::Admit, now,
                   strikes);
        if (strikes.used < rule.after)
            return;
        table.erase(ofStrikes);
    }
    if (const Ban *ban = bans.begin(charge.counter, rule, now))
        verdict.setBan(Verdict::Ban::Begun, ban->number, ban->until - now);
    else
        ++unbanned;
}

Instant Shard::timeOfCharge(const Fingerprint &print, const Quota &quota, Instant now)
{
    if (quota.algorithm == Algorithm::Calendar)
        return now;
    return withTable(quota.algorithm, [&](auto &table) {
        const auto *entry = liveEntry(table, print, now);
        return entry ? entry->meter.timeOf(now) : now;
    });
}

void Shard::adjust(const Fingerprint &print, const Receipt &receipt, Count change, Instant now)
{
    const Quota &quota = receipt.quota;
    if (quota.algorithm == Algorithm::Calendar) {
        untrackedByCalendars += calendars.adjust(receipt, change, now) ? 0 : 1;
        return;
    }
    withTable(quota.algorithm, [&](auto &table) {
        auto *entry = liveEntry(table, print, now);
        if (!entry && change > 0)
            entry = addEntry(table, print, now);
        if (!entry)
            return;
        entry->meter.adjust(receipt, change, now);
        // The receipt's quota may be an older one, under which the meter would seem to empty sooner.
        entry->expiry =
            std::max<std::int64_t>(entry->expiry, entry->meter.emptyAt(quota).time_since_epoch().count());
        const Count used = entry->meter.read(quota, now).used;
        entry->pressure = used > quota.capacity()
                              ? beingLimited
                              : static_cast<std::uint8_t>(percentUsed(used, quota.capacity()));
    });
}

[[gnu::noinline]] bool Shard::takeWarning(const Fingerprint &print, Instant now)
{
    const auto [last, isNew] = m_lastWarnings.try_emplace(print, secondOf(now));
    const bool isDue = isNew || last->second < secondOf(now);
    last->second = std::max(last->second, secondOf(now));
    return isDue;
}

void Shard::commitCalendar(const Fingerprint &print, const Charge &charge, CalendarTable::Effect effect,
                           Instant now, Verdict &verdict)
{
    untrackedByCalendars += calendars.commit(charge, effect, now, verdict) ? 0 : 1;
    verdict.warned =
        effect.uses && charge.warning && verdict.used >= charge.warning->at && takeWarning(print, now);
}

void Shard::commitConcurrency(const Fingerprint &print, const Charge &charge, Effect effect, Verdict &verdict)
{
    if (effect == Effect::Admit && (charge.cost > 0 || !charge.members.empty()))
        m_open[print].take(charge.cost, charge.members);
    const auto found = m_open.find(print);
    verdict.used = found == m_open.end() ? 0 : found->second.used();
    if (!verdict.allowed)
        verdict.retryIn = 1s; // Nobody knows when a holder will leave.
}

void Shard::forget(const Fingerprint &print)
{
    forEachTable([&print](auto &table) { table.erase(print); });
    m_lastWarnings.erase(print);
}

void Shard::keep(std::uint64_t space, Instant until, Instant now)
{
    forEachTable([&](auto &table) {
        for (auto &[print, entry] : table) {
            if ((print.high & Fingerprint::markOf(UINT64_MAX)) == Fingerprint::markOf(space) &&
                !entry.hasExpired(now))
                entry.expiry = std::max<std::int64_t>(entry.expiry, until.time_since_epoch().count());
        }
    });
}

void Shard::release(const Fingerprint &print, const Slot &slot)
{
    const auto found = m_open.find(print);
    if (found == m_open.end())
        return;
    if (slot.member)
        found->second.release(*slot.member);
    else
        found->second.release(slot.cost);
    if (found->second.used() == 0)
        m_open.erase(found);
}

Count Shard::slotsHeldOf(const Fingerprint &print) const
{
    const auto found = m_open.find(print);
    return found == m_open.end() ? 0 : found->second.used();
}

void Shard::sweep(Instant now)
{
    calendars.sweep(now);
    bans.sweep(now);
    boost::unordered::erase_if(m_lastWarnings,
                               [now](const auto &item) { return item.second < secondOf(now); });
    forEachTable([now](auto &table) {
        boost::unordered::erase_if(table, [now](const auto &item) { return item.second.hasExpired(now); });
        if (table.size() < table.bucket_count() / 8)
            table.rehash(0);
    });
}

std::size_t Shard::size() const
{
    return m_open.size() + std::apply([](const auto &...tables) { return (tables.size() + ...); }, m_rates);
}

void Shard::packRates(Packer &pack, Instant now)
{
    sweep(now);
    forEachTable([&pack](const auto &table) {
        pack(table.size());
        for (const auto &[print, entry] : table)
            pack(print.low, print.high, entry.meter, Instant(Duration(std::int64_t(entry.expiry))),
                 std::uint8_t(entry.pressure));
    });
}

void Shard::unpackRates(Unpacker &unpack)
{
    forEachTable([&unpack](auto &table) {
        for (auto left = unpack.next<std::size_t>(); left > 0 && !unpack.isAtEnd(); --left) {
            auto &entry = table[{unpack.next<std::uint64_t>(), unpack.next<std::uint64_t>()}];
            unpack(entry.meter);
            entry.expiry = unpack.next<Instant>().time_since_epoch().count();
            entry.pressure = std::min(unpack.next<std::uint8_t>(), beingLimited);
        }
    });
}

/// At the cap, drops idle meters and then the emptiest, an eighth of the shard at a time so that the
/// scan is paid for rarely. A meter that is refusing is never dropped.
bool Shard::makeRoom(Instant now)
{
    const auto rateKeys = [this] { return size() - m_open.size(); };
    if (rateKeys() >= maxKeys && now >= m_nextEviction) {
        sweep(now);
        const std::size_t wanted = maxKeys - std::max<std::size_t>(maxKeys / 8, 1);
        std::size_t excess = rateKeys() - std::min(rateKeys(), wanted);
        std::array<std::size_t, beingLimited + 1> doomed{};
        forEachTable([&doomed](const auto &table) {
            for (const auto &item : table)
                ++doomed[item.second.pressure];
        });
        doomed[beingLimited] = 0;
        for (std::size_t &count : doomed) {
            count = std::min(count, excess);
            excess -= count;
            evicted += count;
        }
        forEachTable([&doomed](auto &table) {
            boost::unordered::erase_if(table, [&doomed](const auto &item) {
                std::size_t &left = doomed[item.second.pressure];
                return left > 0 && left-- > 0;
            });
        });
        if (excess > 0)
            m_nextEviction = now + 1s;
    }
    const bool fits = rateKeys() < maxKeys;
    untracked += fits ? 0 : 1;
    return fits;
}

} // namespace headgate
