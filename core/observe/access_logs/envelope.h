// Takes a server's line out of what a container runtime or a log collector put around it.
#pragma once

#include <string>
#include <string_view>

namespace headgate {

struct Unwrapped {
    std::string_view text;
    /// Caddy's console log has these before the JSON, with tabs between.
    std::string_view time;
    std::string_view logger;
};

/// Knows Docker's `{"log":"…"}`, and any prefix before JSON. The results are parts of `line` or of `spare`.
[[nodiscard]] Unwrapped withoutEnvelope(std::string_view line, std::string &spare);
/// Without the service that Compose puts first, or else the pod or the time that `kubectl` does.
[[nodiscard]] std::string_view withoutPrefix(std::string_view line);

} // namespace headgate
