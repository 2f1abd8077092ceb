#include "core/limits/ledger/ledger.h"

#include <algorithm>
#include <filesystem>
#include <utility>

namespace headgate {
namespace {

constexpr Duration foldingPeriod = 1min;
constexpr std::size_t maxUnfolded = 200'000;
/// Few enough to keep the next save on time.
constexpr std::size_t foldedAtOnce = 20'000;

} // namespace

Status Ledger::withFile(const std::function<void(CounterFile &)> &work)
{
    const auto attempt = [&] {
        CounterFile &file = m_file ? *m_file : m_file.emplace(m_path);
        if (!m_hasReadJournal) {
            file.readJournal([](const CalendarChange & /*checked*/) {});
            file.readJournal([this](CalendarChange change) { add(std::move(change)); });
            m_hasReadJournal = true;
        }
        work(file);
    };
    try {
        try {
            attempt();
        } catch (const DatabaseFault &fault) {
            if (!fault.isDamage || m_path.empty())
                throw;
            m_file.reset();
            m_isJournalWhole = false;
            m_damage = CounterFile::salvage(m_path, fault.what()).text();
            report(success);
            attempt();
        }
    } catch (const DatabaseFault &fault) {
        return Error{fault.what()}.in(m_path);
    }
    return success;
}

void Ledger::report(const Status &saved)
{
    const std::string fault = saved ? m_damage
                                    : concat(m_path, ": cannot save the counters: ", saved.error().message,
                                             ". Limits hold, but what is counted from now on is refunded if "
                                             "the gateway ends before it is saved");
    if (std::exchange(m_reported, fault) != fault)
        m_onFault(fault);
}

Status Ledger::attach(MemoryStore &store)
{
    const Instant now = m_clock.now();
    const WallTime wallTime = m_clock.wallTime();
    const Status loaded = withFile([&](const CounterFile &file) {
        file.readRates([&](std::string_view part, WallTime savedAt) {
            store.unpackRates(part, now - std::max(wallTime - savedAt, Duration()));
        });
        file.readMeters(nullptr, [&](Counter counter, const CalendarMeter &meter) {
            store.restore(std::move(counter), meter, now, wallTime);
        });
        file.readBans(now, wallTime, [&store](BanChange saved) { store.restore(std::move(saved)); });
    });
    if (std::error_code unknown; !loaded && (std::filesystem::exists(m_path, unknown) || unknown))
        return Error{concat("cannot read the counters: ", loaded.error().message,
                            ". To start without them, and refund all that they counted, move the file away")}
            .in(m_path);
    for (const auto &[counter, unfolded] : m_unfolded)
        store.restore(counter, unfolded.meter, now, wallTime);
    for (const auto &[counter, ban] : m_unsavedBans)
        store.restore({counter, ban});
    store.noteChanges();
    m_store = &store;
    m_isJournalWhole = m_isJournalWhole && loaded;
    report(loaded);
    return success;
}

void Ledger::detach()
{
    if (!m_store)
        return;
    m_isJournalWhole = takeChanges().empty() && m_isJournalWhole;
    takeBanChanges();
    MemoryStore &store = *std::exchange(m_store, nullptr);
    m_damage.clear();
    report(withFile([&](CounterFile &file) {
        replaceJournal(file);
        saveBans(file);
        if (!m_path.empty())
            file.replaceRates(store.packRates(m_clock.now()), m_clock.wallTime());
    }));
}

void Ledger::add(CalendarChange change)
{
    Unfolded &unfolded = m_unfolded[std::move(change.counter)];
    unfolded.meter = change.meter;
    const auto same = std::find_if(unfolded.days.begin(), unfolded.days.end(),
                                   [&change](const auto &day) { return day.first == change.day; });
    (same == unfolded.days.end() ? unfolded.days.emplace_back(change.day, 0) : *same).second +=
        change.admitted;
}

std::vector<CalendarChange> Ledger::takeChanges()
{
    std::vector<CalendarChange> changes;
    if (m_store)
        m_store->takeCalendarChanges(changes);
    for (const CalendarChange &change : changes)
        add(change);
    return changes;
}

void Ledger::takeBanChanges()
{
    std::vector<BanChange> changes;
    if (m_store)
        m_store->takeBanChanges(changes);
    if (m_path.empty())
        return;
    for (BanChange &change : changes)
        m_unsavedBans[std::move(change.counter)] = change.ban;
}

void Ledger::saveBans(CounterFile &file)
{
    if (m_unsavedBans.empty())
        return;
    std::vector<BanChange> changes;
    changes.reserve(m_unsavedBans.size());
    for (const auto &[counter, ban] : m_unsavedBans)
        changes.push_back({counter, ban});
    file.saveBans(changes, m_clock.now(), m_clock.wallTime());
    m_unsavedBans = decltype(m_unsavedBans)();
}

void Ledger::list(const Counter &counter, std::vector<CalendarChange> &changes) const
{
    const Unfolded &unfolded = m_unfolded.at(counter);
    for (const auto &[day, admitted] : unfolded.days)
        changes.push_back({counter, unfolded.meter, day, admitted});
}

void Ledger::replaceJournal(CounterFile &file)
{
    std::vector<CalendarChange> changes;
    changes.reserve(m_unfolded.size());
    for (const auto &[counter, unfolded] : m_unfolded)
        list(counter, changes);
    file.replaceJournal(changes);
    m_isJournalWhole = true;
}

void Ledger::save()
{
    const std::vector<CalendarChange> changes = takeChanges();
    takeBanChanges();
    if (m_unfolded.empty() && m_unsavedBans.empty() && m_isJournalWhole)
        return;
    const Status saved = withFile([&](CounterFile &file) {
        if (!m_isJournalWhole)
            replaceJournal(file);
        else if (!changes.empty())
            file.append(changes);
        saveBans(file);
        foldSome(file, std::max(foldedAtOnce, changes.size() * 5 / 4));
    });
    m_isJournalWhole = static_cast<bool>(saved);
    report(saved);
}

void Ledger::foldSome(CounterFile &file, std::size_t count)
{
    m_nextFold = m_nextFold.value_or(m_clock.now() + foldingPeriod);
    if (m_folding.empty() && m_clock.now() < *m_nextFold && m_unfolded.size() < maxUnfolded)
        return;
    if (m_folding.empty()) {
        m_folding.reserve(m_unfolded.size());
        for (const auto &[counter, unfolded] : m_unfolded)
            m_folding.push_back(counter);
        // In the file's order, so that each page is written once.
        std::sort(m_folding.begin(), m_folding.end(), [](const Counter &a, const Counter &b) {
            return std::tie(a.space, a.key) > std::tie(b.space, b.key);
        });
    }
    const std::size_t left = m_folding.size() - std::min(count, m_folding.size());
    std::vector<CalendarChange> changes;
    for (std::size_t i = m_folding.size(); i > left; --i)
        list(m_folding[i - 1], changes);
    file.fold(changes);
    for (; m_folding.size() > left; m_folding.pop_back()) {
        m_foldedSpaces.insert(m_folding.back().space);
        m_unfolded.erase(m_folding.back());
    }
    if (!m_folding.empty())
        return;
    m_folding.shrink_to_fit();
    m_unfolded.rehash(0);
    m_nextFold.reset();
    replaceJournal(file);
    for (const std::uint64_t space : std::exchange(m_foldedSpaces, {}))
        file.prune(space);
}

Result<UsageAnswer> Ledger::read(const UsageQuestion &question)
{
    constexpr std::size_t rowsBetweenSaves = 100'000;
    save();
    UsageAnswer answer(question);
    const Status found = withFile([&](CounterFile &file) {
        answer = UsageAnswer(question);
        std::size_t rows = 0;
        const auto keepSaving = [&] {
            if (++rows % rowsBetweenSaves != 0 || !std::exchange(m_isJournalWhole, false))
                return;
            file.append(takeChanges());
            m_isJournalWhole = true;
        };
        if (question.at) {
            file.readMeters(&question, [&](const Counter &counter, const CalendarMeter &meter) {
                answer.setMeter(counter.key, meter);
                keepSaving();
            });
        }
        file.readDays(answer, keepSaving);
    });
    if (!found && m_hasReadJournal)
        return found.error();
    const auto addUnfolded = [&answer](const auto &item) {
        answer.setMeter(item.first.key, item.second.meter);
        for (const auto &[day, admitted] : item.second.days)
            answer.addDay(item.first.key, day, admitted);
    };
    if (!question.key) {
        for (const auto &item : m_unfolded) {
            if (item.first.space == question.space)
                addUnfolded(item);
        }
    } else if (const auto item = m_unfolded.find({question.space, *question.key}); item != m_unfolded.end()) {
        addUnfolded(*item);
    }
    return answer;
}

} // namespace headgate
