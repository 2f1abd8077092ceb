#include "core/proxy/gateway/polling/polling_sessions.h"

namespace headgate {

void PollingSession::reply(std::string text)
{
    if (outbox.size() < maxUnfetched)
        outbox.push_back({Opcode::Text, std::move(text)});
}

std::size_t PollingSession::heldBytes() const
{
    constexpr std::size_t bytesOfMember = 512;
    const std::size_t ofDecider = decider
                                      ? decider->joiners[0].heldBytes() + decider->joiners[1].heldBytes() +
                                            bytesOfMember * decider->admission.members.entries()
                                      : 0;
    return ofDecider + footprintOf(inbox) + footprintOf(outbox) + fields.lines().size() +
           (failure ? failure->body.size() + failure->headers.lines().size() : 0);
}

PollingSessions::Visit::Visit(PollingSessions &sessions, const std::string &name, Task &owner,
                              AdmissionHost &host)
    : m_sessions(sessions), m_host(host), m_owner(std::make_shared<Task *>(&owner))
{
    const std::lock_guard lock(sessions.m_mutex);
    if (const auto known = sessions.m_byName.find(name); known == sessions.m_byName.end()) {
        m_entry = sessions.m_visited.insert(sessions.m_visited.end(), Entry{name});
        sessions.m_byName.emplace(m_entry->name, m_entry);
    } else {
        m_entry = known->second;
        if (m_entry->visits.empty())
            sessions.m_visited.splice(sessions.m_visited.end(), sessions.m_resting, m_entry);
        sessions.m_restingBytes -= std::exchange(m_entry->restingBytes, 0);
    }
    m_entry->visits.push_back(this);
}

PollingSessions::Visit::~Visit()
{
    const Instant now = m_host.clock().now();
    std::list<Entry> ended;
    {
        const std::lock_guard lock(m_sessions.m_mutex);
        std::erase(m_entry->visits, this);
        if (!m_entry->visits.empty())
            return;
        const PollingSession &left = session();
        const bool isRecorded = left.decider && left.decider->admission.ticket.id != 0;
        if (left.isOver || (left.heldBytes() == 0 && !isRecorded)) {
            m_sessions.m_byName.erase(m_entry->name);
            ended.splice(ended.end(), m_sessions.m_visited, m_entry);
        } else {
            m_entry->restsSince = now;
            m_sessions.m_restingBytes += m_entry->restingBytes = left.heldBytes();
            m_sessions.m_resting.splice(m_sessions.m_resting.end(), m_sessions.m_visited, m_entry);
            ended = m_sessions.takeDue(Instant::min());
        }
    }
    endAll(ended, m_host);
}

void PollingSessions::Visit::wakeOthers() const
{
    for (const Visit *other : m_entry->visits) {
        if (other == this)
            continue;
        (*other->m_owner)->loop().post([weak = std::weak_ptr(other->m_owner)] {
            if (const std::shared_ptr<Task *> owner = weak.lock())
                (*owner)->schedule();
        });
    }
}

std::list<PollingSessions::Entry> PollingSessions::takeDue(Instant time)
{
    std::list<Entry> due;
    while (!m_resting.empty() && (m_resting.front().restsSince < time || m_resting.size() > maxResting ||
                                  m_restingBytes > maxRestingBytes)) {
        m_byName.erase(m_resting.front().name);
        m_restingBytes -= m_resting.front().restingBytes;
        due.splice(due.end(), m_resting, m_resting.begin());
    }
    return due;
}

void PollingSessions::endResting(Instant time, AdmissionHost &host)
{
    std::list<Entry> due = [&] {
        const std::lock_guard lock(m_mutex);
        return takeDue(time);
    }();
    endAll(due, host);
}

void PollingSessions::endAll(std::list<Entry> &entries, AdmissionHost &host)
{
    for (Entry &entry : entries) {
        if (entry.session.decider)
            entry.session.decider->admission.end(host);
    }
}

} // namespace headgate
