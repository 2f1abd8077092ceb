#include "core/limits/limiter/reservations.h"

#include "core/limits/limiter/store.h"

namespace headgate {

void Reservations::settle(std::uint64_t space, Count cost, Instant now)
{
    std::erase_if(m_held, [&](const Held &held) {
        if (held.counter.space == space && cost != held.cost)
            held.store->adjust(held, cost - held.cost, now);
        return held.counter.space == space;
    });
}

void Reservations::giveBack()
{
    while (!empty())
        settle(m_held.back().counter.space, 0, m_held.back().askedAt);
}

} // namespace headgate
