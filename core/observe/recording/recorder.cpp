#include "core/observe/recording/recorder.h"

namespace headgate {

using Kind = TrafficRecord::Kind;

void Recorder::Turn::addRequest(Ticket &ticket, const RequestContext &context, bool isAllowed, Instant now,
                                WallTime wallTime)
{
    ticket = {++m_recorder.m_lastId, m_recorder.m_audience};
    m_recorder.m_redaction->copyRequest(context, m_recorder.m_record);
    m_recorder.m_record.wasAllowed = isAllowed;
    m_recorder.add(Kind::Request, ticket.id, now, wallTime);
}

void Recorder::Turn::addMessage(Ticket &ticket, const MessageLimiter &limiter, Instant now, WallTime wallTime)
{
    Recorder &recorder = m_recorder;
    if (ticket.id == 0 || ticket.audience != recorder.m_audience) {
        ticket = {ticket.id == 0 ? ++recorder.m_lastId : ticket.id, recorder.m_audience};
        recorder.m_redaction->copyRequest(limiter.context(), recorder.m_record);
        recorder.add(Kind::OpenSocket, ticket.id, now, wallTime);
    }
    recorder.m_redaction->copyMessage(limiter, recorder.m_record);
    recorder.m_record.wasAllowed = !limiter.wasRefused();
    recorder.add(Kind::Message, ticket.id, now, wallTime);
}

void Recorder::Turn::addEnd(Ticket &ticket, Instant now)
{
    if (ticket.id != 0)
        m_recorder.add(Kind::End, std::exchange(ticket.id, 0), now, {});
}

void Recorder::add(Kind kind, std::uint64_t id, Instant now, WallTime wallTime)
{
    m_record.kind = kind;
    m_record.id = id;
    m_record.time = now;
    m_record.wallTime = wallTime;
    if (m_waiting.size() < maxWaitingBytes)
        encodeRecord(m_waiting, m_record);
    else
        ++m_dropped;
}

void Recorder::setRedaction(std::optional<Redaction> redaction)
{
    const std::lock_guard lock(m_mutex);
    m_redaction = std::move(redaction);
    m_isOn = m_redaction.has_value();
    ++m_audience;
}

void Recorder::notePolicyChange(Instant now, WallTime wallTime)
{
    if (const Turn turn(*this); turn)
        add(Kind::PolicyChange, 0, now, wallTime);
}

std::string Recorder::take()
{
    const std::lock_guard lock(m_mutex);
    if (m_dropped > 0)
        encodeRecord(m_waiting,
                     {.kind = Kind::Gap, .time = m_record.time, .size = std::exchange(m_dropped, 0)});
    return std::exchange(m_waiting, {});
}

} // namespace headgate
