#include "core/limits/limiter/calendar_table.h"

#include <algorithm>
#include <utility>

namespace headgate {
namespace {

constexpr Duration grace = 24h;
constexpr Duration sweepPeriod = 10min;

std::int32_t minuteOf(Instant time)
{
    return static_cast<std::int32_t>(time.time_since_epoch() / 1min);
}

/// A blocked key has reached nothing.
std::uint8_t percentOf(Count used, Count limit)
{
    return limit == 0 || limit == unlimited ? 0
                                            : static_cast<std::uint8_t>(100 * std::min(used, limit) / limit);
}

} // namespace

const CalendarTable::Entry *CalendarTable::find(const Counter &counter) const
{
    const auto space = m_spaces.find(counter.space);
    if (space == m_spaces.end())
        return nullptr;
    const auto found = space->second.find(counter.key);
    return found == space->second.end() ? nullptr : &found->second;
}

CalendarTable::Item *CalendarTable::findOrAdd(const Counter &counter, bool mayAdd)
{
    Entries &entries = m_spaces[counter.space];
    if (const auto found = entries.find(counter.key); found != entries.end())
        return &*found;
    if (!mayAdd || m_size >= maxKeys)
        return nullptr;
    ++m_size;
    return &*entries.try_emplace(counter.key).first;
}

bool CalendarTable::allows(const Charge &charge) const
{
    const Entry *entry = find(charge.counter);
    return (entry ? entry->meter : CalendarMeter()).fits(charge.quota.limit, charge.cost, charge.period.at);
}

bool CalendarTable::commit(const Charge &charge, Effect effect, Instant now, Verdict &verdict)
{
    const CalendarTime &period = charge.period;
    verdict.resetIn = period.end - period.at;
    verdict.retryIn = verdict.allowed ? 0s : verdict.resetIn;
    const Count admitted = effect.passes && charge.isUsage ? charge.cost : 0;
    const Count used = effect.uses ? charge.cost : 0;
    Item *item = findOrAdd(charge.counter, admitted + used > 0);
    if (!item)
        return admitted + used == 0;
    Entry *entry = &item->second;
    verdict.used = entry->meter.usedAt(period.at);
    if (charge.mode == Charge::Mode::Observe || (admitted + used == 0 && !entry->meter.tallyAt(period.at)))
        return true;

    const CalendarMeter before = entry->meter;
    CalendarMeter::Tally &tally = entry->meter.enter(period);
    tally.admitted = std::min(tally.admitted + admitted, unlimited);
    verdict.used = tally.used = std::min(tally.used + used, unlimited);
    verdict.percentBefore = tally.percent;
    verdict.percentReached = tally.percent =
        std::max(tally.percent, percentOf(tally.used, charge.quota.limit));
    entry->lastMinute = std::max(entry->lastMinute, minuteOf(now + verdict.resetIn + grace));
    if (entry->meter != before)
        note(charge.counter.space, *item, period.day, admitted);
    return true;
}

bool CalendarTable::adjust(const Receipt &receipt, Count change, Instant now)
{
    const CalendarTime &period = receipt.period;
    Item *item = findOrAdd(receipt.counter, change > 0);
    if (!item)
        return change <= 0;
    Entry &entry = item->second;
    const Count admitted = receipt.isUsage ? change : 0;
    // A period that the meter has forgotten must not push out the present one.
    if (entry.meter.tallyAt(period.at) || (change > 0 && period.end > entry.meter.lastEnd())) {
        CalendarMeter::Tally &tally = entry.meter.enter(period);
        tally.admitted = std::clamp<Count>(tally.admitted + admitted, 0, unlimited);
        tally.used = std::clamp<Count>(tally.used + (receipt.isUsed ? change : 0), 0, unlimited);
    }
    entry.lastMinute = std::max(entry.lastMinute, minuteOf(now + (period.end - period.at) + grace));
    note(receipt.counter.space, *item, period.day, admitted);
    return true;
}

bool CalendarTable::isNoted(const Item &item) const
{
    return item.second.note < m_notes.size() && m_notes[item.second.note].item == &item;
}

void CalendarTable::note(std::uint64_t space, Item &item, Date day, Count admitted)
{
    if (!notesChanges)
        return;
    if (!isNoted(item) || m_notes[item.second.note].day != day) {
        item.second.note = static_cast<std::uint32_t>(m_notes.size());
        m_notes.push_back({space, &item, day});
    }
    m_notes[item.second.note].admitted += admitted;
}

void CalendarTable::forget(const Charge &charge)
{
    if (Item *item = findOrAdd(charge.counter, false); item && item->second.meter.tallyAt(charge.period.at)) {
        item->second.meter.enter(charge.period).used = 0;
        note(charge.counter.space, *item, charge.period.day, 0);
    }
}

void CalendarTable::sweep(Instant now)
{
    if (now < m_nextSweep)
        return;
    m_nextSweep = now + sweepPeriod;
    for (auto &space : m_spaces) {
        m_size -= boost::unordered::erase_if(space.second, [&](const auto &item) {
            const bool isOver = item.second.lastMinute < minuteOf(now) && !isNoted(item);
            if (isOver && notesChanges)
                m_dropped.push_back({space.first, item.first});
            return isOver;
        });
    }
}

void CalendarTable::restore(Counter counter, const CalendarMeter &meter, Instant now, WallTime wallTime)
{
    // A machine can start with a wrong date, and be given the right one a little later.
    const Duration life = std::max(meter.lastEnd() + grace - wallTime, sweepPeriod);
    m_size += m_spaces[counter.space]
                  .insert_or_assign(std::move(counter.key), Entry{meter, minuteOf(now + life)})
                  .second;
}

void CalendarTable::takeChanges(std::vector<CalendarChange> &changes)
{
    for (Counter &counter : std::exchange(m_dropped, {}))
        changes.push_back({std::move(counter)});
    for (const auto &[space, item, day, admitted] : m_notes)
        changes.push_back({{space, item->first}, item->second.meter, day, admitted});
    const bool isMostlyEmpty = m_notes.size() < m_notes.capacity() / 8;
    m_notes.clear();
    if (isMostlyEmpty)
        m_notes.shrink_to_fit();
}

} // namespace headgate
