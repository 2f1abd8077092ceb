// The queues for the concurrency slots of one store. All threads share it, so turns are fair on any number of
// them.
#pragma once

#include "core/limits/limiter/fair_queue.h"
#include "core/limits/limiter/overload_gauge.h"

#include <atomic>
#include <mutex>

namespace headgate {

/// It takes no slot itself. It calls a waiter when one is free, and keeps newcomers from that until the
/// waiter has asked the store.
class WaitingRoom {
public:
    enum class Entry { Waits, Full, Overloaded };

    explicit WaitingRoom(std::function<Count(const Counter &)> usedOf) : m_usedOf(std::move(usedOf)) {}

    /// Whether others have a right to the slots that `charge` might find.
    [[nodiscard]] bool isBehindOthers(const Charge &charge);
    [[nodiscard]] Entry enter(Waiter &waiter);
    [[nodiscard]] Waiter::State stateOf(const Waiter &waiter);
    /// For a waiter that was called, and found its slot taken by one who came as the queue was forming.
    void goBack(Waiter &waiter);
    /// `hadItsTurn` is false if it, or its client, gives up.
    void leave(Waiter &waiter, bool hadItsTurn, Instant now);
    /// By the store, once it holds no lock.
    void noteFreed(const Counter &counter);

private:
    struct Line {
        explicit Line(Instant now) : gauge(now) {}

        FairQueue queue;
        OverloadGauge gauge;
        Count calledSlots = 0;
    };
    struct ByCounter {
        bool operator()(const Counter &a, const Counter &b) const
        {
            return std::tie(a.space, a.key) < std::tie(b.space, b.key);
        }
    };
    using Lines = std::map<Counter, Line, ByCounter>;

    /// It also ends a line that nobody is left in.
    void callWaiters(Lines::iterator entry);

    std::function<Count(const Counter &)> m_usedOf;
    std::mutex m_mutex;
    Lines m_lines;
    std::atomic<bool> m_isEmpty = true;
};

} // namespace headgate
