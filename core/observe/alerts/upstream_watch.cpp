#include "core/observe/alerts/upstream_watch.h"

namespace headgate {
namespace {

constexpr Duration lately = 10s;

} // namespace

void UpstreamWatch::add(const UpstreamActivity &activity, WallTime now)
{
    const AnswerCounts &counts = activity.traffic.counts;
    m_lastCall = now;
    if (counts.good() + counts.failed() == 0)
        return m_waiting.add(counts.requests, now);
    m_waiting = {};
    if (const std::optional<Duration> slowest = counts.latencyAt(1);
        slowest && (slowest >= m_slowest || now - m_slowestAt > 1h)) {
        m_slowest = slowest;
        m_slowestAt = now;
    }

    const WallTime second = startOfStep(now, 1s);
    std::erase_if(m_seconds, [second](const Second &each) {
        return each.time > second || second - each.time >= lately;
    });
    if (m_seconds.empty() || m_seconds.back().time != second)
        m_seconds.push_back({second});
    m_seconds.back().good += counts.good();
    m_seconds.back().failed += counts.failed();

    if (counts.failed() > 0) {
        if (m_failures.calls == 0 && now - m_lastFailure > lately) {
            m_trouble = {};
            m_callsInTrouble = 0;
        }
        m_trouble.add(counts.failed(), now);
        m_failures.add(counts.failed(), now);
        m_lastFailure = now;
        m_cause = activity.cause;
    }
    m_callsInTrouble += counts.good() + counts.failed();
    if (counts.good() > 0)
        m_failures = {};
}

bool UpstreamWatch::isKnown(WallTime now) const
{
    return m_lastCall && now - *m_lastCall < 5min;
}

UpstreamHealth::State UpstreamWatch::state(WallTime now) const
{
    using State = UpstreamHealth::State;
    if (alert(now))
        return State::Failing;
    return isKnown(now) && m_slowest && m_failures.calls == 0 ? State::Up : State::Unknown;
}

std::optional<Alert> UpstreamWatch::alert(WallTime now) const
{
    if (!isKnown(now))
        return std::nullopt;
    Second sum;
    for (const Second &each : m_seconds) {
        sum.good += now - each.time < lately ? each.good : 0;
        sum.failed += now - each.time < lately ? each.failed : 0;
    }
    const bool isDown =
        m_failures.calls >= 3 || (m_failures.calls > 0 && !m_cause.empty() && now - m_failures.since >= 3s);
    if (isDown || (sum.good + sum.failed >= 20 && 3 * sum.failed >= sum.good))
        return Alert{.kind = Alert::Kind::UpstreamFailing,
                     .since = isDown ? m_failures.since : m_trouble.since,
                     .count = isDown ? m_failures.calls : m_trouble.calls,
                     .percent = isDown ? 100 : static_cast<int>(100 * m_trouble.calls / m_callsInTrouble),
                     .cause = m_cause.empty() ? "it answers with a 5xx status" : m_cause};
    if (m_slowest && m_waiting.calls >= 5 && now - m_waiting.since >= std::max<Duration>(4s, 3 * *m_slowest))
        return Alert{.kind = Alert::Kind::UpstreamFailing,
                     .since = m_waiting.since,
                     .count = m_waiting.calls,
                     .percent = 100,
                     .cause = "it has stopped answering"};
    return std::nullopt;
}

} // namespace headgate
