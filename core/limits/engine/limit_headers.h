// The headers that tell a client where it stands.
#pragma once

#include "core/limits/engine/decision.h"

namespace headgate {

/// Appends the rate-limit header lines that `decision` calls for, each ending in CRLF.
void appendLimitHeaders(std::string &out, const Decision &decision, WallTime now);

/// Whether an upstream's header of this name would contradict those, and so gives way.
[[nodiscard]] bool clashesWithLimitHeaders(std::string_view name, const Decision &decision);

/// The Unix second, rounded up, at which `wait` is over.
[[nodiscard]] constexpr std::int64_t unixSecondAfter(WallTime now, Duration wait)
{
    return secondsRoundedUp(now.time_since_epoch() + wait);
}

} // namespace headgate
