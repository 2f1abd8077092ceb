#include "core/proxy/net/linux/epoll_dispatcher.h"

#include <QCoreApplication>
#include <QSocketNotifier>

#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <unistd.h>

namespace headgate {
namespace {

constexpr std::array<std::uint32_t, 3> eventOfNotifier{EPOLLIN, EPOLLOUT, EPOLLPRI};

} // namespace

EpollDispatcher::EpollDispatcher()
    : m_epoll(epoll_create1(EPOLL_CLOEXEC)), m_wakeUp(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK))
{
    if (isUsable())
        setEvents(m_wakeUp, EPOLLIN);
}

EpollDispatcher::~EpollDispatcher()
{
    ::close(m_wakeUp);
    ::close(m_epoll);
}

EpollDispatcher::Entry &EpollDispatcher::entryOf(int descriptor)
{
    if (descriptor >= std::ssize(m_entries))
        m_entries.resize(descriptor + 1);
    return m_entries[descriptor];
}

void EpollDispatcher::setEvents(int descriptor, std::uint32_t events)
{
    Entry &entry = entryOf(descriptor);
    if (events == entry.events)
        return;
    epoll_event event{.events = events,
                      .data = {.u64 = std::uint64_t(entry.generation) << 32 | std::uint32_t(descriptor)}};
    epoll_ctl(m_epoll,
              entry.events == 0 ? EPOLL_CTL_ADD
              : events == 0     ? EPOLL_CTL_DEL
                                : EPOLL_CTL_MOD,
              descriptor, &event);
    entry.events = events;
    if (events == 0)
        ++entry.generation;
}

void EpollDispatcher::watch(int descriptor, std::uint32_t events, Watcher &watcher)
{
    entryOf(descriptor).watcher = events == 0 ? nullptr : &watcher;
    setEvents(descriptor, events);
}

void EpollDispatcher::setNotifier(QSocketNotifier *notifier, QSocketNotifier *value)
{
    const int descriptor = static_cast<int>(notifier->socket());
    Entry &entry = entryOf(descriptor);
    entry.notifiers.at(notifier->type()) = value;
    const std::uint32_t event = eventOfNotifier.at(notifier->type());
    setEvents(descriptor, value ? entry.events | event : entry.events & ~event);
}

void EpollDispatcher::registerSocketNotifier(QSocketNotifier *notifier)
{
    setNotifier(notifier, notifier);
}
void EpollDispatcher::unregisterSocketNotifier(QSocketNotifier *notifier)
{
    setNotifier(notifier, nullptr);
}

bool EpollDispatcher::processEvents(QEventLoop::ProcessEventsFlags flags)
{
    m_interrupted.store(false, std::memory_order_relaxed);
    QCoreApplication::sendPostedEvents();
    if (endOfTurn)
        endOfTurn();

    const bool mayWait =
        flags.testFlag(QEventLoop::WaitForMoreEvents) && !m_interrupted.load(std::memory_order_relaxed);
    std::array<epoll_event, 256> events;
    const int count = epoll_wait(m_epoll, events.data(), events.size(), mayWait ? millisecondsToWait() : 0);
    for (int i = 0; i < count; ++i)
        dispatch(events[i].data.u64, events[i].events);
    fireTimers();
    return count > 0;
}

void EpollDispatcher::dispatch(std::uint64_t tag, std::uint32_t events)
{
    const auto descriptor = static_cast<int>(tag & 0xffffffff);
    const auto isCurrent = [&] { return m_entries[descriptor].generation == tag >> 32; };
    if (descriptor == m_wakeUp) {
        eventfd_t ignored = 0;
        eventfd_read(m_wakeUp, &ignored);
        return;
    }
    if (Watcher *watcher = m_entries[descriptor].watcher; watcher && isCurrent())
        return watcher->onReady(events);
    for (std::size_t type = 0; type < eventOfNotifier.size() && isCurrent(); ++type) {
        QSocketNotifier *notifier = m_entries[descriptor].notifiers[type];
        if (notifier && (events & (eventOfNotifier[type] | EPOLLERR | EPOLLHUP))) {
            QEvent activation(QEvent::SockAct);
            QCoreApplication::sendEvent(notifier, &activation);
        }
    }
}

int EpollDispatcher::millisecondsToWait() const
{
    if (m_schedule.empty())
        return -1;
    const auto wait =
        std::chrono::ceil<std::chrono::milliseconds>(m_schedule.begin()->first - TimerClock::now());
    return static_cast<int>(std::clamp<std::int64_t>(wait.count(), 0, INT_MAX));
}

void EpollDispatcher::fireTimers()
{
    const TimerClock::time_point now = TimerClock::now();
    while (!m_schedule.empty() && m_schedule.begin()->first < now) {
        const int id = m_schedule.begin()->second;
        Timer &timer = m_timers.at(id);
        m_schedule.erase(timer.due);
        timer.due = m_schedule.emplace(now + timer.interval, id);
        QTimerEvent event(id);
        QCoreApplication::sendEvent(timer.object, &event);
    }
}

void EpollDispatcher::registerTimer(int id, qint64 interval, Qt::TimerType type, QObject *object)
{
    const std::chrono::milliseconds length(interval);
    m_timers[id] = {length, type, object, m_schedule.emplace(TimerClock::now() + length, id)};
}

bool EpollDispatcher::unregisterTimer(int id)
{
    const auto timer = m_timers.find(id);
    if (timer == m_timers.end())
        return false;
    m_schedule.erase(timer->second.due);
    m_timers.erase(timer);
    return true;
}

bool EpollDispatcher::unregisterTimers(QObject *object)
{
    const QList<TimerInfo> timers = registeredTimers(object);
    for (const TimerInfo &timer : timers)
        unregisterTimer(timer.timerId);
    return !timers.isEmpty();
}

QList<QAbstractEventDispatcher::TimerInfo> EpollDispatcher::registeredTimers(QObject *object) const
{
    QList<TimerInfo> timers;
    for (const auto &[id, timer] : m_timers) {
        if (timer.object == object)
            timers.emplaceBack(id, static_cast<int>(timer.interval.count()), timer.type);
    }
    return timers;
}

int EpollDispatcher::remainingTime(int id)
{
    const auto timer = m_timers.find(id);
    if (timer == m_timers.end())
        return -1;
    const auto left =
        std::chrono::ceil<std::chrono::milliseconds>(timer->second.due->first - TimerClock::now());
    return static_cast<int>(std::max<std::int64_t>(left.count(), 0));
}

void EpollDispatcher::wakeUp()
{
    eventfd_write(m_wakeUp, 1);
}

void EpollDispatcher::interrupt()
{
    m_interrupted.store(true, std::memory_order_relaxed);
    wakeUp();
}

} // namespace headgate
