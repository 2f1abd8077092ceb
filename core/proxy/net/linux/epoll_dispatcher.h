// Qt's event loop on epoll, so that idle connections cost nothing. Owned by the thread that it serves.
#pragma once

#include <QAbstractEventDispatcher>

#include <array>
#include <atomic>
#include <chrono>
#include <functional>
#include <map>
#include <unordered_map>
#include <vector>

namespace headgate {

class EpollDispatcher : public QAbstractEventDispatcher {
public:
    /// Hears of a descriptor directly, with no Qt event in between.
    class Watcher {
    public:
        virtual void onReady(std::uint32_t events) = 0;

    protected:
        ~Watcher() = default;
    };

    EpollDispatcher();
    ~EpollDispatcher() override;

    [[nodiscard]] bool isUsable() const { return m_epoll >= 0 && m_wakeUp >= 0; }
    /// Sets the epoll events that `watcher` wants. With none, the descriptor is forgotten.
    void watch(int descriptor, std::uint32_t events, Watcher &watcher);

    bool processEvents(QEventLoop::ProcessEventsFlags flags) override;
    void registerSocketNotifier(QSocketNotifier *notifier) override;
    void unregisterSocketNotifier(QSocketNotifier *notifier) override;
    void registerTimer(int id, qint64 interval, Qt::TimerType type, QObject *object) override;
    bool unregisterTimer(int id) override;
    bool unregisterTimers(QObject *object) override;
    [[nodiscard]] QList<TimerInfo> registeredTimers(QObject *object) const override;
    int remainingTime(int id) override;
    void wakeUp() override;
    void interrupt() override;

protected:
    std::function<void()> endOfTurn;

private:
    using TimerClock = std::chrono::steady_clock;
    using Schedule = std::multimap<TimerClock::time_point, int>;

    struct Entry {
        Watcher *watcher = nullptr;
        std::array<QSocketNotifier *, 3> notifiers{}; ///< By `QSocketNotifier::Type`.
        std::uint32_t events = 0;
        /// A descriptor can be closed and its number reused within one batch. This tells the two apart.
        std::uint32_t generation = 0;
    };
    struct Timer {
        std::chrono::milliseconds interval;
        Qt::TimerType type;
        QObject *object;
        Schedule::iterator due;
    };

    Entry &entryOf(int descriptor);
    void setEvents(int descriptor, std::uint32_t events);
    void setNotifier(QSocketNotifier *notifier, QSocketNotifier *value);
    void dispatch(std::uint64_t tag, std::uint32_t events);
    [[nodiscard]] int millisecondsToWait() const;
    void fireTimers();

    int m_epoll;
    int m_wakeUp;
    std::atomic<bool> m_interrupted = false;
    std::vector<Entry> m_entries;
    std::unordered_map<int, Timer> m_timers;
    Schedule m_schedule;
};

} // namespace headgate
