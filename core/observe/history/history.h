// The history's tables on a thread of their own, so that a slow, full or damaged disk holds nothing else up.
// Owned by one thread with a Qt event loop, where all of its callbacks arrive.
#pragma once

#include "core/base/result.h"
#include "core/observe/history/history_tables.h"

#include <QThread>

#include <atomic>
#include <deque>

namespace headgate {

/// A damaged file is put aside and begun anew. Writes wait while another program locks the file. After any
/// other fault, history goes on in memory.
class History {
public:
    /// With no path, it is in memory from the start.
    History(std::string path, std::function<void(const std::string &)> onTrouble);
    /// Waits for what is still to be written.
    ~History();

    /// It is dropped while the disk is far behind.
    void add(HistoryBatch batch);

    /// Waits until its thread has taken all that was added.
    void catchUp()
    {
        QMetaObject::invokeMethod(
            &m_away, [] {}, Qt::BlockingQueuedConnection);
    }

    /// How many were dropped since the last call.
    [[nodiscard]] std::uint64_t takeDroppedWrites() { return m_droppedWrites.exchange(0); }

    /// Calls `ask` with the tables on their thread, after all that was added before.
    template <typename T>
    void read(std::function<T(HistoryTables &)> ask, std::function<void(Result<T>)> done)
    {
        QMetaObject::invokeMethod(&m_away, [this, ask = std::move(ask), done = std::move(done)]() mutable {
            writeBacklog();
            Result<T> found = Error{};
            if (const Status status = attempt([&](HistoryTables &tables) { found = ask(tables); }); !status)
                found = status.error();
            QMetaObject::invokeMethod(&m_home, [done = std::move(done), found = std::move(found)]() mutable {
                done(std::move(found));
            });
        });
    }

private:
    void write(std::function<void(HistoryTables &)> action);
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
