#include "core/observe/tuning/queue_replay.h"

namespace headgate {

ReplayedRequest &QueueReplay::add(std::uint64_t id, const Request &request)
{
    const auto onDecided = [this, id](ReplayedRequest &decided) {
        m_onLate(decided);
        post([this, id] { holdOrDrop(id); });
    };
    m_requests.erase(id);
    ReplayedRequest &added = m_requests.try_emplace(id, m_host, request, onDecided).first->second;
    added.arrivedAt = m_now;
    return added;
}

void QueueReplay::settleIn(std::uint64_t id)
{
    ReplayedRequest &request = m_requests.at(id);
    if (request.duration)
        setDuration(id, *request.duration);
    if (request.admission.isQueued())
        m_alarms.emplace(request.deadline(), id);
    else
        holdOrDrop(id);
}

void QueueReplay::setDuration(std::uint64_t id, Duration duration)
{
    ReplayedRequest &request = m_requests.at(id);
    if (request.wasAllowed)
        m_usualDuration =
            m_usualDuration == 0s ? duration : m_usualDuration + (duration - m_usualDuration) / 16;
    request.duration = request.wasAllowed ? duration : m_usualDuration;
}

void QueueReplay::holdOrDrop(std::uint64_t id)
{
    ReplayedRequest &request = m_requests.at(id);
    if (!request.admission.decision()->forwards())
        m_requests.erase(id);
    else if (request.duration)
        m_alarms.emplace(request.admission.decidedAt() + *request.duration, id);
}

void QueueReplay::takeStatus(std::uint64_t id, const AnswerFacts &answer)
{
    if (const auto found = m_requests.find(id);
        found != m_requests.end() && !found->second.admission.isQueued()) {
        found->second.admission.grant().answer() = answer;
        found->second.admission.grant().takeStatus(answer.status);
    }
}

bool QueueReplay::end(std::uint64_t id, const AnswerFacts &answer)
{
    const auto found = m_requests.find(id);
    if (found == m_requests.end() || found->second.duration)
        return false;
    ReplayedRequest &request = found->second;
    request.answer = answer;
    setDuration(id, std::max(m_now - request.arrivedAt, Duration()));
    if (!request.admission.isQueued())
        holdOrDrop(id);
    advanceTo(m_now);
    return true;
}

void QueueReplay::guessEnds()
{
    for (auto &[id, request] : m_requests) {
        if (request.duration)
            continue;
        request.duration = m_usualDuration;
        if (!request.admission.isQueued())
            m_alarms.emplace(request.admission.decidedAt() + m_usualDuration, id);
    }
}

void QueueReplay::advanceTo(Instant time)
{
    for (;;) {
        while (!m_posted.empty()) {
            for (const std::function<void()> &action : std::exchange(m_posted, {}))
                action();
        }
        if (m_alarms.empty() || m_alarms.begin()->first > time)
            break;
        const auto [due, id] = *m_alarms.begin();
        m_alarms.erase(m_alarms.begin());
        const auto found = m_requests.find(id);
        if (found == m_requests.end())
            continue;
        m_now = std::max(m_now, due);
        ReplayedRequest &request = found->second;
        if (request.admission.isQueued()) {
            request.admission.timeOut();
        } else if (request.duration && request.admission.decidedAt() + *request.duration <= due) {
            request.admission.grant().answer() = request.answer;
            m_requests.erase(found);
        }
    }
    m_now = time;
}

void QueueReplay::finish()
{
    guessEnds();
    advanceTo(m_now);
    while (!m_alarms.empty())
        advanceTo(m_alarms.begin()->first);
}

} // namespace headgate
