// Where meters live. Each kind of store says which threads may call it.
#pragma once

#include "core/limits/limiter/held_slots.h"
#include "core/limits/limiter/reservations.h"

#include <boost/container/small_vector.hpp>

#include <functional>
#include <span>

namespace headgate {

struct Outcome {
    bool admitted = true;
    boost::container::small_vector<Verdict, 4> verdicts; ///< One for each charge, in order.
    HeldSlots slots;
    Reservations reservations;
    std::string fault;         ///< Why some verdicts are unknown, or were found locally.
    std::uint64_t retries = 0; ///< Calls that the store has had to make again since its last outcome.
};

class Store {
public:
    using OnLateOutcome = std::function<void(Outcome)>;

    virtual ~Store() = default;

    /// Applies all enforced charges or none. Shadow charges are applied only if no charge refuses at all.
    /// No two charges that change something may name the same counter.
    ///
    /// Returns the outcome, or else returns nothing and calls a copy of `late` afterwards, on this thread.
    virtual std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                         const OnLateOutcome &late) = 0;

    /// Makes an earlier charge dearer or cheaper, in the window that took it. Once that is over, nothing is
    /// given back, and a rate meter takes an excess as a new charge. An excess is never refused or forgiven.
    virtual void adjust(const Receipt &receipt, Count change, Instant now) = 0;

    /// Empties the rate or calendar meter that `charge` names.
    virtual void forget(const Charge &charge) = 0;

    /// A meter is dropped when it would be empty by the quota of its last charge. This keeps those of one
    /// space that are in use for `time` at least, for a quota that empties them more slowly.
    virtual void keep(std::uint64_t space, Duration time, Instant now) = 0;

    /// Called by `HeldSlots` alone.
    virtual void release(const Slot &slot) = 0;
};

} // namespace headgate
