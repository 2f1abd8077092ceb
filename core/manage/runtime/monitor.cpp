#include "core/manage/runtime/monitor.h"

namespace headgate {

Monitor::Monitor(const Clock &clock, const std::string &historyFile)
    : m_clock(clock), m_history(historyFile, [this](const std::string &trouble) { warn(trouble); })
{
}

void Monitor::begin(Serving &serving, const KeyNotes &notes)
{
    m_serving = &serving;
    m_notes = &notes;
}

Activity Monitor::collect()
{
    Findings findings{.activity = {.time = m_clock.wallTime()}};
    findings.activity.droppedHistoryWrites = m_history.takeDroppedWrites();
    m_serving->tap().collect(findings);
    m_serving->gateway().collect(findings);
    for (Event &event : findings.activity.events)
        event.id = m_lastEventId = std::max(m_lastEventId + 1, event.time.time_since_epoch().count());
    m_routes.absorb(findings.routes);
    m_serving->usage().watch(std::move(findings.samples), m_clock.now());
    Q_EMIT activityReported(findings.activity);
    return std::move(findings.activity);
}

void Monitor::keep(const Activity &activity)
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
    refreshUsage();
    m_history.add(*std::exchange(m_second, Series::Traffic{activity.time}),
                  m_serving->usage().sample(sharesInGroup, *m_notes));
}

/// Reading a counter in Redis costs a call, so only so many are read at a time.
void Monitor::refreshUsage()
{
    m_serving->usage().refresh(m_clock.now(), m_serving->stores().usesRedis() ? 2000 : SIZE_MAX);
}

void Monitor::listKeys(const KeyQuery &query, Callback<KeyPage> done)
{
    if (!m_serving)
        return done(KeyPage());
    // Quiet counters are read in full only for someone who looks at them.
    if (m_allReadUnder.lock() != m_serving->snapshot() || m_clock.now() - m_allReadAt >= 1s) {
        m_allReadAt = m_clock.now();
        m_allReadUnder = m_serving->snapshot();
        m_serving->usage().makeAllDue();
        refreshUsage();
    }
    done(m_serving->usage().keys(query, *m_notes));
}

void Monitor::listRoutes(Callback<std::vector<SeenRoute>> done)
{
    done(m_routes.routes());
}

void Monitor::listEvents(const EventQuery &query, Callback<std::vector<Event>> done)
{
    m_history.events(query, std::move(done));
}

void Monitor::readSeries(const SeriesQuery &query, Callback<Series> done)
{
    m_history.series(query, m_clock.wallTime(), std::move(done));
}

} // namespace headgate
