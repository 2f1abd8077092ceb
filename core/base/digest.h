// Digests and the encoding that tokens use. Safe on any thread.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace headgate {

[[nodiscard]] std::array<char, 32> sha256(std::string_view bytes);
[[nodiscard]] std::string sha256InHex(std::string_view bytes);

/// Base64url with no padding (RFC 7515, section 2).
[[nodiscard]] std::string toBase64Url(std::string_view bytes);
[[nodiscard]] std::optional<std::string> fromBase64Url(std::string_view text);

} // namespace headgate
