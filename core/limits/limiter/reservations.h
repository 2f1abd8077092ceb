// Charges whose true cost is not known yet. Owned by the thread that made them.
#pragma once

#include "core/limits/limiter/charge.h"

namespace headgate {

class Store;

/// A charge as its meter took it.
struct Receipt {
    Counter counter;
    Quota quota;
    Count cost = 0;
    Instant at{};   ///< On the store's own clock.
    Count used = 0; ///< Right after it.
    Scope scope = Scope::Global;

    // These are for a calendar.
    CalendarTime period{};
    bool isUsed = true; ///< It counts against the limit.
    bool isUsage = false;
    bool isOwed = false; ///< Its store was away, and is told of it later.

    [[nodiscard]] static Receipt of(const Charge &charge, Instant at, Count used)
    {
        return {charge.counter, charge.quota, charge.cost, at, used, charge.scope, charge.period};
    }
};

/// What is never settled is given back: nobody was there to act on the decision.
class Reservations {
public:
    struct Held : Receipt {
        Store *store;
        Instant askedAt;
    };

    Reservations() = default;
    Reservations(Reservations &&other) noexcept = default;
    Reservations &operator=(Reservations &&other) noexcept
    {
        m_held.swap(other.m_held);
        return *this;
    }
    ~Reservations()
    {
        if (!empty())
            giveBack();
    }

    /// `store` must outlive this.
    void add(Store &store, Receipt receipt, Instant now)
    {
        m_held.push_back({std::move(receipt), &store, now});
    }
    [[nodiscard]] bool empty() const { return m_held.empty(); }
    [[nodiscard]] const std::vector<Held> &all() const { return m_held; }

    /// Puts `cost` in the place of what was reserved in one space.
    void settle(std::uint64_t space, Count cost, Instant now);

private:
    void giveBack();

    std::vector<Held> m_held;
};

} // namespace headgate
