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
    if (RecorderLane::Step step(m_ticket.id != 0 ? m_host->recorder() : nullptr); step) {
        const Instant now = m_host->clock().now();
        const CounterOrder::Place place = step.placeAmong(m_slots.all(), now);
        m_slots.releaseAll();
        step.addEnd(m_ticket, now);
    }
    m_slots.releaseAll();
    m_ticket = {};
}

} // namespace headgate
