// Has a stream in OpenAI's chat format state its usage. Safe on any thread.
#pragma once

#include <optional>
#include <string>

namespace headgate {

/// `body` with `stream_options.include_usage` set, and no byte outside those options changed. Nothing if it
/// asks for no stream, asks for usage already, or is not one JSON object.
[[nodiscard]] std::optional<std::string> withUsageRequested(std::string_view body);

} // namespace headgate
