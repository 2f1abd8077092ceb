// The calendar meters of one shard, under their real keys. Used only under the shard's mutex.
#pragma once

#include "core/limits/limiter/calendar_meter.h"
#include "core/limits/limiter/reservations.h"
#include "core/limits/limiter/seeded_hash.h"

#include <boost/unordered/unordered_map.hpp>

namespace headgate {

/// What has happened to one counter since it was last saved.
struct CalendarChange {
    Counter counter;
    CalendarMeter meter; ///< As it is now. It is as good as new if the counter has been dropped.
    Date day;
    Count admitted = 0; ///< On that day.

    static void parts(auto &self, auto &pack)
    {
        pack(self.counter.space, self.counter.key, self.meter, self.day, self.admitted);
    }
};

/// No meter gives way to another. One is dropped a day after its period, by the clock that nobody sets.
class CalendarTable {
public:
    struct Effect {
        bool uses = false;   ///< The cost counts against the limit.
        bool passes = false; ///< The event goes through, whatever this limit says.
    };

    [[nodiscard]] bool allows(const Charge &charge) const;
    /// Fills in the rest of `verdict`. False if the charge needs a new meter, and there is no room.
    bool commit(const Charge &charge, Effect effect, Instant now, Verdict &verdict);
    /// False if that needs a new meter, and there is no room.
    bool adjust(const Receipt &receipt, Count change, Instant now);
    /// The limit starts over. What was admitted stays in the reports.
    void forget(const Charge &charge);
    void sweep(Instant now);

    void restore(Counter counter, const CalendarMeter &meter, Instant now, WallTime wallTime);
    void takeChanges(std::vector<CalendarChange> &changes);

    [[nodiscard]] std::size_t size() const { return m_size; }

    std::size_t maxKeys = SIZE_MAX;
    bool notesChanges = false;

private:
    struct Entry {
        CalendarMeter meter;
        std::int32_t lastMinute = 0;     ///< Of an `Instant`.
        std::uint32_t note = UINT32_MAX; ///< Where its last one stood. That may have been taken since.
    };

    using Entries = boost::unordered_map<std::string, Entry, SeededHash>;

    using Item = Entries::value_type;

    /// An item stays while a note points to it.
    struct Note {
        std::uint64_t space = 0;
        const Item *item = nullptr;
        Date day;
        Count admitted = 0;
    };

    [[nodiscard]] const Entry *find(const Counter &counter) const;
    [[nodiscard]] Item *findOrAdd(const Counter &counter, bool mayAdd);
    [[nodiscard]] bool isNoted(const Item &item) const;
    void note(std::uint64_t space, Item &item, Date day, Count admitted);

    boost::unordered_map<std::uint64_t, Entries> m_spaces;
    std::size_t m_size = 0;
    std::vector<Note> m_notes;
    std::vector<Counter> m_dropped;
    Instant m_nextSweep;
};

} // namespace headgate
