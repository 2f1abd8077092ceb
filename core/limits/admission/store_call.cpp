#include "core/limits/admission/store_call.h"

namespace headgate {

std::optional<Outcome> StoreCall::ask(std::span<const Charge> charges, Instant now)
{
    if (charges.empty())
        return Outcome();
    if (!m_ticket) {
        m_ticket = std::make_shared<StoreCall *>(this);
        m_guarded = [ticket = std::weak_ptr(m_ticket)](Outcome outcome) {
            if (const auto call = ticket.lock()) {
                (*call)->m_isWaiting = false;
                (*call)->m_onLateOutcome(std::move(outcome));
            }
        };
    }
    std::optional<Outcome> outcome = m_host.apply(charges, now, m_guarded);
    m_isWaiting = !outcome;
    return outcome;
}

void StoreCall::cancel()
{
    if (std::exchange(m_isWaiting, false))
        m_ticket.reset();
}

} // namespace headgate
