// Whole files, read and saved. Paths are UTF-8.
#pragma once

#include "core/base/result.h"

#include <string_view>

namespace headgate {

inline constexpr std::size_t largestFile = 16 << 20;

Result<std::string> readFile(const std::string &path);

/// The file's bytes, less one trailing newline. A file with a byte order mark is read as text.
Result<std::string> readSecretFile(const std::string &path);

/// Replaces the file in one step: a crash or a full disk leaves the old content.
Status saveFile(const std::string &path, std::string_view bytes);

/// `path` as seen from the folder that holds `file`.
[[nodiscard]] std::string resolveBeside(const std::string &file, const std::string &path);

} // namespace headgate
