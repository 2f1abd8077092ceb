// The stored events, bounded in age and in number. Owned by one thread, and used inside its transactions.
#pragma once

#include "core/config/database/database.h"
#include "core/observe/history/event_index.h"

namespace headgate {

/// As events age, their repeats are folded into fewer rows. When there are too many, the commonest sort loses
/// its oldest, so a flood pushes out nothing but itself.
class EventLog {
public:
    EventLog(Database &database, std::size_t maxEvents);

    [[nodiscard]] const EventIndex &index() const { return m_index; }
    void add(std::vector<Event> events);
    void prune(WallTime now);

private:
    /// Folds the events from `done` to `until` by steps, and moves `done` on.
    void fold(WallTime &done, WallTime until, Duration step);
    void dropCommonest(std::size_t count);

    Database &m_database;
    std::size_t m_maxEvents;
    EventIndex m_index;
    WallTime m_foldedToSeconds;
    WallTime m_foldedToMinutes;
    WallTime m_wholePrunedAt;
};

} // namespace headgate
