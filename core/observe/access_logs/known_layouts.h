// The lines of text that load balancers and proxies write unless they are told otherwise.
#pragma once

#include "core/observe/access_logs/log_layout.h"

namespace headgate {

/// In the order in which to try them.
[[nodiscard]] std::span<const LogLayout> knownLayouts();

} // namespace headgate
