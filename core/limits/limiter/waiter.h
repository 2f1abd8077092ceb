// A request that waits for a concurrency slot.
#pragma once

#include "core/limits/limiter/charge.h"

#include <boost/intrusive/list.hpp>

#include <functional>

namespace headgate {

/// What a newcomer finds in a queue.
struct Prospect {
    double slotsAhead = 0;      ///< About how many must come free until it is served.
    std::size_t ownWaiters = 0; ///< In its lane.
    Instant ownSince;           ///< When that was last empty.
};

/// Its owner fills it in, and then leaves it alone until it has left its room.
struct Waiter : boost::intrusive::list_base_hook<> {
    enum class State {
        Away,
        Waiting,
        Called,    ///< A slot is kept for it.
        PushedOut, ///< Of a full queue, by one with a better right.
    };

    Counter counter;
    Count cost = 1;
    Count limit = 0;
    std::string lane; ///< Lanes take turns.
    int weight = 1;
    std::size_t queueSize = 0;
    Instant cameAt;
    Duration timeout{};
    /// For when it is called or pushed out. It runs on any thread, under the room's lock.
    std::function<void()> wake;
    State state = State::Away; ///< The room's.
};

} // namespace headgate
