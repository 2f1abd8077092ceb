// Digests and the encoding that tokens use. Safe on any thread.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace headgate {

[[nodiscard]] std::array<char, 32> sha256(std::string_view bytes);
[[nodiscard]] std::string sha256InHex(std::string_view bytes);

inline constexpr std::string_view digestPrefix = "sha256:";
inline constexpr std::size_t digestBytes = 10;
/// What stands for a secret in files, events and Redis: the prefix, and so many bytes of its SHA-256 in hex.
[[nodiscard]] std::string digestLabel(std::string_view secret);

/// Base64url with no padding (RFC 7515, section 2).
[[nodiscard]] std::string toBase64Url(std::string_view bytes);
[[nodiscard]] std::optional<std::string> fromBase64Url(std::string_view text);

} // namespace headgate
