// Connects to a Unix socket, which succeeds or fails at once.
#pragma once

#include <string>

namespace headgate {

/// A descriptor that does not block; or -1, and then `errno` says why.
[[nodiscard]] int connectUnixSocket(const std::string &path);

} // namespace headgate
