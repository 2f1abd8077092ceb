// What a meter is measured against, and what it reads.
#pragma once

#include "core/base/duration.h"
#include "core/base/usage.h"

#include <array>

namespace headgate {

enum class Algorithm { FixedWindow, SlidingWindow, TokenBucket, Decay, Concurrency, Calendar };

inline constexpr std::array<std::string_view, 6> algorithmNames{
    "fixed-window", "sliding-window", "token-bucket", "decay", "concurrency", "calendar"};

/// A meter is given its quota on each call, so a limit can change while the count stays.
struct Quota {
    Algorithm algorithm = Algorithm::SlidingWindow;
    Count limit = 0;
    Duration window{}; ///< For a calendar, the usual length of its period.
    Count burst = 0;   ///< What a token bucket holds.

    /// How much an unused meter has room for.
    [[nodiscard]] constexpr Count capacity() const
    {
        return algorithm == Algorithm::TokenBucket ? burst : limit;
    }
    bool operator==(const Quota &) const = default;
};

struct Reading {
    Count used = 0;
    Duration resetIn{}; ///< Until capacity next returns; zero if nothing is used, or if nobody can know.
};

} // namespace headgate
