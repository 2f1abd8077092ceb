// Takes a server's line out of what a container runtime or a log collector put around it.
#pragma once

#include <string>
#include <string_view>

namespace headgate {

/// Knows Docker's `{"log":"…"}`, and any prefix before JSON. The result is a part of `line` or of `spare`.
[[nodiscard]] std::string_view withoutEnvelope(std::string_view line, std::string &spare);

} // namespace headgate
