#include "core/limits/admission/queue_place.h"

namespace headgate {

std::span<const Charge> QueuePlace::chargesOf(const Plan &plan)
{
    m_charge = plan.queuedCharge();
    if (!m_charge || isWaiting() || !m_room.isBehindOthers(plan.charges[*m_charge]))
        return plan.charges;
    m_closedCharges = plan.charges;
    Charge &closed = m_closedCharges[*m_charge];
    closed.cost = closed.quota.limit + 1;
    return m_closedCharges;
}

bool QueuePlace::waitsAfter(const RequestContext &context, const Plan &plan, const Outcome &outcome)
{
    if (!m_charge || !isRefusedOnlyBy(*m_charge, plan, outcome)) {
        leave(outcome.admitted ? WaitEnding::Served : WaitEnding::Refused);
        return false;
    }
    if (!isWaiting())
        return enter(context, plan);
    m_room.goBack(m_waiter);
    return true;
}

bool QueuePlace::enter(const RequestContext &context, const Plan &plan)
{
    const Policy &policy = *plan.policies[*m_charge];
    const Charge &charge = plan.charges[*m_charge];
    m_ticket = std::make_shared<QueuePlace *>(this);
    m_waiter.counter = charge.counter;
    m_waiter.cost = charge.cost;
    m_waiter.limit = charge.quota.limit;
    m_waiter.lane = context.labelOf(policy.queue->fairBy);
    m_waiter.weight = context.tier ? context.tier->weight : 1;
    m_waiter.queueSize = policy.queue->size;
    m_waiter.timeout = policy.queue->timeout;
    m_waiter.wake = [&host = m_host, ticket = std::weak_ptr(m_ticket)] {
        host.post([ticket] {
            if (const auto place = ticket.lock())
                (*place)->onWoken();
        });
    };
    m_waiter.cameAt = m_host.clock().now();
    const WaitingRoom::Entry entry = m_room.enter(m_waiter);
    m_host.onWaitBegun(policy);
    m_policy = &policy;
    if (entry == WaitingRoom::Entry::Waits)
        return true;
    m_refusal = entry == WaitingRoom::Entry::Full ? "its queue is full"
                                                  : "its queue is overloaded, so the wait would be long";
    leave(WaitEnding::Refused);
    return false;
}

void QueuePlace::onWoken()
{
    const bool hasTurn = m_room.stateOf(m_waiter) == Waiter::State::Called;
    if (!hasTurn) {
        m_refusal = "its queue is full, and a caller with fewer requests in it took the place";
        leave(WaitEnding::Refused);
    }
    m_onWoken(hasTurn);
}

bool QueuePlace::timeOut()
{
    if (m_room.stateOf(m_waiter) == Waiter::State::Called)
        return false;
    m_refusal = "no slot came free within its queue's timeout";
    leave(WaitEnding::Refused);
    return true;
}

void QueuePlace::leave(WaitEnding ending)
{
    if (!isWaiting())
        return;
    const Instant now = m_host.clock().now();
    m_room.leave(m_waiter, ending != WaitEnding::Left && !hasRefused(), now);
    m_ticket.reset();
    m_host.onWaitEnded(*std::exchange(m_policy, nullptr), ending, now - m_waiter.cameAt);
    m_waited = ending == WaitEnding::Left ? std::nullopt : std::optional(now - m_waiter.cameAt);
}

void QueuePlace::describe(Decision &decision)
{
    decision.queueRefusal = std::exchange(m_refusal, {});
    if (const std::optional<Duration> waited = std::exchange(m_waited, {})) {
        decision.queuedFor = *waited;
        decision.waitsFor = decision.waitsFor ? decision.waitsFor : m_charge;
    }
}

} // namespace headgate
