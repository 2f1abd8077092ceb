// Reads one upstream of the settings. Rejects what is wrong.
#pragma once

#include "core/config/settings/settings.h"

namespace headgate {

/// `node` is conformed: a URL, a list of them, or a map.
[[nodiscard]] UpstreamSettings readUpstream(const Node &node);

} // namespace headgate
