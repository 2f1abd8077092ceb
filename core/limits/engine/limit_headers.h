// The headers that tell a client where it stands.
#pragma once

#include "core/base/header_list.h"
#include "core/limits/engine/decision.h"

namespace headgate {

/// The rate-limit headers that `decision` calls for.
void addLimitHeaders(HeaderList &fields, const Decision &decision, WallTime now);

/// Whether an upstream's header of this name would contradict those, and so gives way.
[[nodiscard]] bool clashesWithLimitHeaders(std::string_view name, const Decision &decision);

} // namespace headgate
