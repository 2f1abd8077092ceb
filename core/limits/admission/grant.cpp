#include "core/limits/admission/grant.h"

namespace headgate {

Grant::Grant(Grant &&other) noexcept
    : m_host(other.m_host), m_slots(std::move(other.m_slots)), m_reserved(std::move(other.m_reserved)),
      m_answer(std::move(other.m_answer)), m_ticket(std::exchange(other.m_ticket, {}))
{
}

Grant &Grant::operator=(Grant &&other) noexcept
{
    settle();
    m_host = other.m_host;
    m_slots = std::move(other.m_slots);
    m_reserved = std::move(other.m_reserved);
    m_answer = std::move(other.m_answer);
    m_ticket = std::exchange(other.m_ticket, {});
    return *this;
}

void Grant::reserve(Reservations reservations, const std::vector<Quote> &quotes)
{
    m_reserved = std::make_unique<Reserved>(Reserved{std::move(reservations), quotes});
}

Grant::Settled Grant::settleQuotes(bool onlyByStatus, Instant now)
{
    Settled settled;
    if (!m_reserved)
        return settled;
    std::erase_if(m_reserved->quotes, [&](const Quote &quote) {
        if (onlyByStatus && !quote.isSettledBy(m_answer.status))
            return false;
        const SettledCost &cost = settled.emplace_back(quote, quote.settle(m_answer)).second;
        m_reserved->reservations.settle(quote.counter.space, cost.cost, now);
        return true;
    });
    if (m_reserved->quotes.empty())
        m_reserved.reset();
    return settled;
}

void Grant::report(const Settled &settled) const
{
    if (!m_context)
        return;
    for (const auto &[quote, cost] : settled)
        m_host->onSettled(*m_context, quote, cost, m_answer.status);
}

void Grant::settleByStatus()
{
    Settled settled;
    if (RecorderLane::Step step(m_ticket.id != 0 ? m_host->recorder() : nullptr); step) {
        const Instant now = m_host->clock().now();
        const CounterOrder::Place place = step.placeAmong(now, quotes());
        settled = settleQuotes(true, now);
        step.addStatus(m_ticket, m_answer, now);
    } else {
        settled = settleQuotes(true, m_host->clock().now());
    }
    report(settled);
}

void Grant::release()
{
    Settled settled;
    if (RecorderLane::Step step(m_ticket.id != 0 ? m_host->recorder() : nullptr); step) {
        const Instant now = m_host->clock().now();
        const CounterOrder::Place place = step.placeAmong(now, m_slots.all(), quotes());
        settled = settleQuotes(false, now);
        m_slots.releaseAll();
        step.addEnd(m_ticket, m_answer, now);
    } else if (m_reserved) {
        settled = settleQuotes(false, m_host->clock().now());
    }
    m_slots.releaseAll();
    m_ticket = {};
    report(settled);
}

} // namespace headgate
