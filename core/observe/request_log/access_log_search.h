// Finds one request in the access log. It reads the file, so it is for a thread that may wait.
#pragma once

#include "core/observe/telemetry/event.h"

#include <optional>

namespace headgate {

inline constexpr std::int64_t searchedLogBytes = 128 << 20;

/// The latest line with that id among the last `searchedLogBytes`, as an event of the kind `Logged`.
[[nodiscard]] std::optional<Event> findInAccessLog(const std::string &path, std::string_view requestId);

} // namespace headgate
