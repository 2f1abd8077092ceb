#include "core/proxy/gateway/polling/polling_sessions.h"

namespace headgate {

void PollingSession::addReplies(std::vector<std::string> replies)
{
    std::size_t bytes = footprintOf(outbox);
    for (auto text = replies.begin(); text != replies.end() && bytes < maxUnfetchedBytes; ++text) {
        outbox.push_back({Opcode::Text, std::move(*text)});
        bytes += footprintOf({&outbox.back(), 1});
    }
}

std::size_t PollingSession::heldBytes() const
{
    constexpr std::size_t bytesOfMember = 512;
    const std::size_t ofDecider = decider
                                      ? decider->joiners[0].heldBytes() + decider->joiners[1].heldBytes() +
                                            bytesOfMember * decider->admission.members.entries()
                                      : 0;
    return ofDecider + (isPolled ? 0 : footprintOf(inbox)) + footprintOf(outbox) + fields.lines().size() +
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
        PollingSession &left = session();
        m_sessions.m_countedBytes -= m_entry->countedBytes;
        // One that holds much gives way itself, and does not push out all others.
        constexpr std::size_t usualBytes = 64 << 10;
        const std::size_t bytes = left.heldBytes();
        const bool givesWay = bytes > usualBytes && m_sessions.m_countedBytes + bytes > maxHeldBytes;
        if ((left.isOver || givesWay) && left.decider) {
            PollingSession empty{.isPolled = left.isPolled,
                                 .isPostedTo = left.isPostedTo,
                                 .pollIsOut = left.pollIsOut,
                                 .isOver = true};
            ended.push_back({.session = std::exchange(left, std::move(empty))});
            wakeOthers();
        }
        m_sessions.m_countedBytes += m_entry->countedBytes = left.heldBytes();
        if (m_entry->visits.empty())
            ended.splice(ended.end(), m_sessions.putToRest(m_entry, now));
    }
    endAll(ended, m_host);
}

std::list<PollingSessions::Entry> PollingSessions::putToRest(std::list<Entry>::iterator entry, Instant now)
{
    const PollingSession &session = entry->session;
    const bool isRecorded = session.decider && session.decider->admission.ticket.id != 0;
    if (entry->countedBytes == 0 && !session.isOver && !session.isClosing && !isRecorded) {
        m_byName.erase(entry->name);
        m_visited.erase(entry);
        return {};
    }
    entry->restsSince = now;
    m_resting.splice(m_resting.end(), m_visited, entry);
    return takeDue(Instant::min());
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
                                  m_countedBytes > maxHeldBytes)) {
        m_byName.erase(m_resting.front().name);
        m_countedBytes -= m_resting.front().countedBytes;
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
