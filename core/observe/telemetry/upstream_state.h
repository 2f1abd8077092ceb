// How the addresses of the upstreams, and the requests that wait for them, stand now. Plain values.
#pragma once

#include "core/base/duration.h"

#include <array>
#include <string>

namespace headgate {

struct AddressHealth {
    enum class State { Unknown, Up, Out }; ///< The worst is last.

    std::string upstream;
    std::string address; ///< Or a name, for as long as that has none.
    State state = State::Unknown;
    std::int64_t busy = 0;      ///< Calls under way, and WebSockets.
    std::uint64_t calls = 0;    ///< Since it became known.
    std::uint64_t failures = 0; ///< Those of the calls that got no answer from it.
    std::string cause;          ///< Why it is out.

    static void fields(auto &self, auto &&visit)
    {
        visit("upstream", self.upstream);
        visit("address", self.address);
        visit("state", self.state);
        visit("busy", self.busy);
        visit("calls", self.calls);
        visit("failures", self.failures);
        visit("cause", self.cause);
    }
};

constexpr std::array<std::string_view, 3> namesOf(AddressHealth::State /*any*/)
{
    return {"unknown", "up", "out"};
}

/// The requests that one policy has made wait, in its queue or by `delayAfter`.
struct Waits {
    std::string policy;
    std::int64_t waiting = 0; ///< Now. The rest is of a stretch of time.
    std::uint64_t served = 0;
    std::uint64_t refused = 0;
    std::uint64_t left = 0; ///< Their clients did.
    Duration time{};        ///< That the served ones waited, summed.
    Duration longest{};

    Waits &operator+=(const Waits &other)
    {
        waiting += other.waiting;
        served += other.served;
        refused += other.refused;
        left += other.left;
        time += other.time;
        longest = std::max(longest, other.longest);
        return *this;
    }

    static void fields(auto &self, auto &&visit)
    {
        visit("policy", self.policy);
        visit("waiting", self.waiting);
        visit("served", self.served);
        visit("refused", self.refused);
        visit("left", self.left);
        visit("time", self.time);
        visit("longest", self.longest);
    }
};

} // namespace headgate
