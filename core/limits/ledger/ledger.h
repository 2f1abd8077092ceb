// Lets a memory store's counts outlast the process, and says what they have admitted. Owned by one thread,
// which may wait for the disk.
#pragma once

#include "core/base/clock.h"
#include "core/limits/ledger/counter_file.h"
#include "core/limits/limiter/memory_store.h"
#include "core/limits/limiter/seeded_hash.h"

#include <boost/container/small_vector.hpp>
#include <boost/unordered/unordered_map.hpp>

#include <set>

namespace headgate {

/// What cannot be saved stays in its memory, and is saved once the disk allows.
class Ledger {
public:
    static constexpr Duration savingPeriod = 250ms;

    /// With no path, usage is kept in memory. `onFault` gets what an operator must know while it is so, and
    /// then an empty text.
    Ledger(const Clock &clock, std::string path, std::function<void(const std::string &)> onFault)
        : m_clock(clock), m_path(std::move(path)), m_onFault(std::move(onFault))
    {
    }

    /// Fills a new store, and follows it until `detach`. It fails if there are counts that it cannot get at.
    Status attach(MemoryStore &store);
    /// Saves the rate counters too.
    void detach();
    /// Call it once in each saving period.
    void save();
    Result<UsageAnswer> read(const UsageQuestion &question);
    /// How many counters it holds a second time, since they have changed in the last minute.
    [[nodiscard]] std::size_t unfolded() const { return m_unfolded.size(); }

private:
    /// Of one counter, since it was last folded.
    struct Unfolded {
        CalendarMeter meter;
        boost::container::small_vector<std::pair<Date, Count>, 1> days;
    };

    struct Hash {
        std::size_t operator()(const Counter &counter) const
        {
            return counter.space ^ SeededHash()(counter.key);
        }
    };

    /// Opens the file if need be. If it is damaged, `work` is done again on what is salvaged.
    Status withFile(const std::function<void(CounterFile &)> &work);
    void report(const Status &saved);
    void add(CalendarChange change);
    [[nodiscard]] std::vector<CalendarChange> takeChanges();
    void list(const Counter &counter, std::vector<CalendarChange> &changes) const;
    void takeBanChanges();
    void saveBans(CounterFile &file);
    void replaceJournal(CounterFile &file);
    void foldSome(CounterFile &file, std::size_t count);

    const Clock &m_clock;
    std::string m_path;
    std::function<void(const std::string &)> m_onFault;
    std::optional<CounterFile> m_file;
    MemoryStore *m_store = nullptr;
    boost::unordered_map<Counter, Unfolded, Hash> m_unfolded;
    boost::unordered_map<Counter, Ban, Hash> m_unsavedBans;
    bool m_hasReadJournal = false;
    bool m_isJournalWhole = true;
    std::vector<Counter> m_folding; ///< What is left of this round, the next last.
    std::set<std::uint64_t> m_foldedSpaces;
    std::optional<Instant> m_nextFold;
    std::string m_damage; ///< It is said until the gateway stops.
    std::string m_reported;
};

} // namespace headgate
