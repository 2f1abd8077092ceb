// The headers that tell a client where it stands.
#pragma once

#include "core/base/header_list.h"
#include "core/limits/engine/decision.h"

namespace headgate {

/// The rate-limit headers that `decision` calls for.
void addLimitHeaders(HeaderList &fields, const Decision &decision, WallTime now);

/// Whether an upstream's header of this name would contradict those, and so gives way.
[[nodiscard]] bool clashesWithLimitHeaders(std::string_view name, const Decision &decision);

/// The Unix second, rounded up, at which `wait` is over.
[[nodiscard]] constexpr std::int64_t unixSecondAfter(WallTime now, Duration wait)
{
    return secondsRoundedUp(now.time_since_epoch() + wait);
}

} // namespace headgate
