#include "core/observe/recording/recorder_lane.h"

namespace headgate {

using Kind = TrafficRecord::Kind;

CounterOrder::Place RecorderLane::Step::placeIn(CounterOrder::Stripes stripes, Instant now)
{
    advanceTo(now);
    return {m_lane->m_shared.order, stripes, m_lane->m_stamp};
}

/// A message can call the store several times, so it takes the stripes of all that it might be charged to.
CounterOrder::Place RecorderLane::Step::placeOfMessage(Ticket &ticket, const MessageLimiter &limiter,
                                                       Instant now)
{
    const RequestContext &context = limiter.context();
    const bool namesDocument = limiter.message().document.has_value();
    if (limiter.bringsToken()) {
        ticket.stripes = 0;
        return placeIn(~CounterOrder::Stripes(), now);
    }
    const auto include = [&](const std::vector<std::size_t> &policies) {
        for (const std::size_t index : policies) {
            const Policy &policy = context.snapshot->file().policies[index];
            ticket.stripes |=
                CounterOrder::stripeOf({context.snapshot->spaceOf(policy), context.labelOf(policy.key)});
        }
    };
    if (context.route && (ticket.stripes == 0 || namesDocument)) {
        ticket.stripes = 0;
        for (const MessageRule &rule : context.route->messages)
            include(rule.policies);
        if (namesDocument)
            include(context.route->policies);
        include(context.snapshot->file().generalBans);
    }
    return placeIn(ticket.stripes, now);
}

void RecorderLane::Step::addRequest(Ticket &ticket, const RequestContext &context, bool isAllowed,
                                    Instant now, WallTime wallTime, bool isRefusedByQueue)
{
    ticket = {m_lane->newId(), m_lane->m_shared.audience};
    m_lane->m_shared.redaction->copyRequest(context, m_lane->m_record);
    m_lane->m_record.wasAllowed = isAllowed;
    m_lane->m_record.wasRefusedByQueue = isRefusedByQueue;
    add(Kind::Request, ticket.id, now, wallTime);
}

void RecorderLane::Step::addMessage(Ticket &ticket, const MessageLimiter &limiter, Instant now,
                                    WallTime wallTime)
{
    const Shared &shared = m_lane->m_shared;
    if (ticket.id == 0 || ticket.audience != shared.audience) {
        ticket = {ticket.id == 0 ? m_lane->newId() : ticket.id, shared.audience};
        shared.redaction->copyRequest(limiter.context(), m_lane->m_record);
        add(Kind::OpenSocket, ticket.id, now, wallTime);
    }
    shared.redaction->copyMessage(limiter, m_lane->m_record);
    m_lane->m_record.wasAllowed = !limiter.wasRefused();
    add(Kind::Message, ticket.id, now, wallTime);
}

void RecorderLane::Step::addStatus(const Ticket &ticket, const AnswerFacts &answer, Instant now)
{
    m_lane->m_record.answer = answer;
    add(Kind::Status, ticket.id, now, {});
}

void RecorderLane::Step::addEnd(Ticket &ticket, const AnswerFacts &answer, Instant now)
{
    m_lane->m_record.answer = answer;
    add(Kind::End, std::exchange(ticket.id, 0), now, {});
}

void RecorderLane::Step::addPolicyChange(Instant now, WallTime wallTime)
{
    add(Kind::PolicyChange, 0, now, wallTime);
}

/// Stamps follow the clock, so that records which share no counter are merged by their times.
void RecorderLane::Step::advanceTo(Instant now)
{
    m_hasPlace = true;
    m_lane->m_stamp = std::max(m_lane->m_stamp, std::chrono::nanoseconds(now.time_since_epoch()).count());
}

void RecorderLane::Step::add(Kind kind, std::uint64_t id, Instant now, WallTime wallTime)
{
    constexpr std::size_t maxWaitingBytes = 16 << 20;
    Batch &batch = m_lane->m_batch;
    if (batch.bytes.size() >= maxWaitingBytes) {
        ++batch.dropped;
        batch.droppedAt = now;
        return;
    }
    if (!m_hasPlace)
        advanceTo(now);
    TrafficRecord &record = m_lane->m_record;
    record.kind = kind;
    record.id = id;
    record.time = now;
    record.wallTime = wallTime;
    encodeBody(batch.bytes, record);
    batch.entries.push_back({m_lane->m_stamp, batch.bytes.size()});
}

std::uint64_t RecorderLane::newId()
{
    constexpr std::uint64_t idsAtOnce = 4096;
    if (m_lastId % idsAtOnce == 0)
        m_lastId = m_shared.takenIds.fetch_add(idsAtOnce);
    return ++m_lastId;
}

} // namespace headgate
