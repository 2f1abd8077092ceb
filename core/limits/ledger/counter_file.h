// The SQLite file of a node's counters and bans, and of what they admitted on each day. Owned by one thread.
#pragma once

#include "core/config/database/database.h"
#include "core/limits/limiter/ban_table.h"
#include "core/limits/limiter/calendar_table.h"
#include "core/limits/limiter/calendar_usage.h"

#include <functional>
#include <span>

namespace headgate {

/// A change first goes into a journal, where thousands share one row. Later the sum of a counter's changes is
/// folded into its own rows, and the journal gets that sum's negative. So the rows and the journal together
/// are right after each step, and a busy counter costs two rows a minute.
///
/// Each call is all or nothing, and may throw `DatabaseFault`. All rows but those of the days carry
/// checksums, since SQLite does not notice a changed byte inside a value.
class CounterFile {
public:
    static constexpr int formatVersion = 1;

    /// With no path, it is in memory. A file that is too new counts as damaged.
    explicit CounterFile(const std::string &path);
    /// Sets the damaged file aside, and puts one with all that can be read of it in its place. Says so.
    [[nodiscard]] static Error salvage(const std::string &path, const std::string &cause);

    /// Of all counters, or of those that `question` is about.
    void readMeters(const UsageQuestion *question,
                    const std::function<void(Counter, const CalendarMeter &)> &take) const;
    /// `meanwhile` is called for each row, and may `append`.
    void readDays(UsageAnswer &answer, const std::function<void()> &meanwhile) const;
    void readJournal(const std::function<void(CalendarChange)> &take) const;
    void readRates(const std::function<void(std::string_view part, WallTime savedAt)> &take) const;

    /// `now` and `wallTime` are one moment, here and in `saveBans`.
    void readBans(Instant now, WallTime wallTime, const std::function<void(BanChange)> &take) const;

    void append(std::span<const CalendarChange> changes);
    /// These must be in the journal.
    void fold(std::span<const CalendarChange> changes);
    /// `changes` are all that has not been folded.
    void replaceJournal(std::span<const CalendarChange> changes);
    void replaceRates(const std::vector<std::string> &parts, WallTime now);
    void saveBans(std::span<const BanChange> changes, Instant now, WallTime wallTime);
    /// Keeps the space's last days that have any usage. It goes by no clock, so a wrong one erases nothing.
    void prune(std::uint64_t space);

private:
    void transact(const std::function<void()> &work);
    void addToJournal(std::span<const CalendarChange> changes, int sign);

    Database m_database;
};

} // namespace headgate
