#include "core/limits/admission/grant.h"

namespace headgate {

Grant::Grant(Grant &&other) noexcept
    : m_host(other.m_host), m_slots(std::move(other.m_slots)), m_ticket(std::exchange(other.m_ticket, {}))
{
}

Grant &Grant::operator=(Grant &&other) noexcept
{
    settle();
    m_host = other.m_host;
    m_slots = std::move(other.m_slots);
    m_ticket = std::exchange(other.m_ticket, {});
    return *this;
}

void Grant::release()
{
    if (m_ticket.id == 0)
        return m_slots.releaseAll();
    // Within one turn, so that a replay frees the slots at the same place in the order.
    Recorder::Turn turn(m_host->recorder());
    m_slots.releaseAll();
    if (turn)
        turn.addEnd(m_ticket, m_host->clock().now());
    m_ticket = {};
}

} // namespace headgate
