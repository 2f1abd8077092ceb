// The history's tables on a thread of their own, so that a slow, full or damaged disk holds nothing else up.
// Owned by one thread with a Qt event loop, where all of its callbacks arrive.
#pragma once

#include "core/base/result.h"
#include "core/observe/telemetry/usage.h"

#include <QThread>

#include <atomic>
#include <deque>

namespace headgate {

class HistoryTables;

/// A damaged file is put aside and begun anew. Writes wait while another program locks the file. After any
/// other fault, history goes on in memory.
class History {
public:
    /// With no path, it is in memory from the start.
    History(std::string path, std::function<void(const std::string &)> onTrouble);
    /// Waits for what is still to be written.
    ~History();

    /// These are dropped while the disk is far behind.
    void add(std::vector<Event> events);
    void add(Series::Traffic traffic, SharesByGroup usage);

    /// How many were dropped since the last call.
    [[nodiscard]] std::uint64_t takeDroppedWrites() { return m_droppedWrites.exchange(0); }

    void events(const EventQuery &query, std::function<void(Result<std::vector<Event>>)> done);
    void series(const SeriesQuery &query, WallTime now, std::function<void(Result<Series>)> done);

private:
    void write(std::function<void(HistoryTables &)> action);
    template <typename T>
    void read(std::function<T(HistoryTables &)> action, std::function<void(Result<T>)> done);
    // On the history's thread.
    void writeBacklog();
    Status attempt(const std::function<void(HistoryTables &)> &action);

    std::string m_path;
    std::function<void(const std::string &)> m_onTrouble;
    QObject m_home;
    QThread m_thread;
    QObject m_away;
    std::unique_ptr<HistoryTables> m_tables;
    std::deque<std::function<void(HistoryTables &)>> m_backlog;
    bool m_isLocked = false;
    bool m_awaitsRetry = false;
    std::atomic<int> m_unwritten = 0;
    std::atomic<std::uint64_t> m_droppedWrites = 0;
    int m_samples = 0;
    bool m_hasPutFileAside = false;
};

} // namespace headgate
