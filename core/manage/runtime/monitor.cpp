#include "core/manage/runtime/monitor.h"

namespace headgate {

Activity Monitor::collect(Serving &serving)
{
    Findings findings{.activity = {.time = m_clock.wallTime()}};
    findings.activity.droppedHistoryWrites = m_history.takeDroppedWrites();
    serving.tap.collect(findings);
    serving.gateway->collect(findings);
    for (Event &event : findings.activity.events)
        event.id = m_lastEventId = std::max(m_lastEventId + 1, event.time.time_since_epoch().count());
    m_routes.absorb(findings.routes);
    serving.usage.watch(std::move(findings.samples), m_clock.now());
    return std::move(findings.activity);
}

void Monitor::keep(const Activity &activity, Serving &serving, const KeyNotes &notes)
{
    constexpr std::size_t sharesInGroup = 10;
    constexpr Duration longestGap = 5s;

    m_history.add(activity.events);
    if (!m_second)
        m_second = {activity.time};
    m_second->counts += activity.counts;
    m_second->openSockets = std::max(m_second->openSockets, activity.openSockets);
    if (std::chrono::floor<std::chrono::seconds>(activity.time) ==
        std::chrono::floor<std::chrono::seconds>(m_second->time))
        return;
    // After a stop, a sleep or a jump of the clock, the time between two samples says nothing about rates.
    const Duration elapsed = activity.time - m_second->time;
    m_second->served = elapsed > 0s && elapsed < longestGap ? elapsed : 1s;
    m_second->time = activity.time;
    serving.refreshUsage(m_clock.now());
    m_history.add(*std::exchange(m_second, Series::Traffic{activity.time}),
                  serving.usage.sample(sharesInGroup, notes));
}

} // namespace headgate
