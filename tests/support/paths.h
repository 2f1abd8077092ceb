// Where the checkout and its programs are. Only paths.cpp is compiled with these folders, so that the
// compiler's cache serves every other file in any checkout.
#pragma once

#include <QString>

namespace headgate {

/// The place of a file, given from the top of the checkout.
[[nodiscard]] QString sourcePath(const QString &file);

[[nodiscard]] std::string headgatePath();
[[nodiscard]] std::string headgatectlPath();

} // namespace headgate
