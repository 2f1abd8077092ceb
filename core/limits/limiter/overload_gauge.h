// Tells a burst, which a queue can absorb, from lasting overload, in which a long queue only makes everyone
// late. It lives as long as its queue is not empty.
#pragma once

#include "core/limits/limiter/waiter.h"

namespace headgate {

class OverloadGauge {
public:
    explicit OverloadGauge(Instant now) : m_since(now) {}

    void noteServed(const Waiter &waiter, Instant now);
    /// It was refused, or its client left.
    void noteLost(const Waiter &waiter, Instant now);
    /// Whether `newcomer` is to be refused at once.
    [[nodiscard]] bool sheds(const Waiter &newcomer, const Prospect &prospect) const;

private:
    /// A stretch of time in which waiters kept getting lost.
    struct Trouble {
        Instant since;
        Instant lastLoss;
        std::uint64_t lost = 0;
        std::uint64_t served = 0;
    };

    [[nodiscard]] bool isOverloaded(Duration timeout, Instant now) const;

    Instant m_since; ///< It moves up, so that the pace is a recent one.
    double m_freedSlots = 0;
    std::optional<Trouble> m_trouble;
};

} // namespace headgate
