// A copy of a user's file, made before it is replaced as a whole.
#pragma once

#include "core/base/result.h"

namespace headgate {

/// `PATH.bak`, or the first of `PATH.2.bak` and so on that is free.
[[nodiscard]] std::string backupPathOf(const std::string &path);

/// Copies the file to `backupPathOf(path)`.
Status backUp(const std::string &path);

} // namespace headgate
