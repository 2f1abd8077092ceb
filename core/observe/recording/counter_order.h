// Numbers what is done to each counter, so that a replay can do it in the same order. Safe on any thread.
#pragma once

#include "core/limits/limiter/charge.h"

#include <bit>
#include <mutex>

namespace headgate {

/// Counters are spread over stripes, as they are over the store's shards, and threads meet only within one.
class CounterOrder {
public:
    using Stripes = std::uint64_t;

    [[nodiscard]] static Stripes stripeOf(const Counter &counter)
    {
        return Stripes(1) << (std::hash<std::string>()(counter.key) + counter.space) % stripeCount;
    }

    /// While it lives, no other thread works on these stripes.
    class Place {
    public:
        /// Raises `stamp` above those of all earlier places in the same stripes.
        Place(CounterOrder &order, Stripes stripes, std::int64_t &stamp) : m_order(order), m_stripes(stripes)
        {
            forEach([&stamp](Stripe &stripe) {
                stripe.mutex.lock();
                stamp = std::max(stamp, stripe.stamp + 1);
            });
            forEach([stamp](Stripe &stripe) { stripe.stamp = stamp; });
        }
        Place(const Place &) = delete;
        ~Place()
        {
            forEach([](Stripe &stripe) { stripe.mutex.unlock(); });
        }

    private:
        template <typename Visit>
        void forEach(Visit visit)
        {
            for (Stripes left = m_stripes; left != 0; left &= left - 1)
                visit(m_order.m_stripes[std::countr_zero(left)]);
        }

        CounterOrder &m_order;
        Stripes m_stripes;
    };

private:
    static constexpr std::size_t stripeCount = 64;

    struct alignas(64) Stripe {
        std::mutex mutex;
        std::int64_t stamp = 0;
    };

    std::array<Stripe, stripeCount> m_stripes;
};

} // namespace headgate
