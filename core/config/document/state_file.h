// A JSON file in a state folder, which states the version of its format. With no path, nothing is kept.
#pragma once

#include "core/config/document/node.h"

namespace headgate {

/// A null node if there is no such file. One that is damaged, or of another version, is set aside.
Result<Node> loadStateFile(const std::string &path);

/// `content` is a map. A crash or a full disk leaves the old content.
Status saveStateFile(const std::string &path, Node content);

/// Renames the file, so that no save replaces it. Gives `cause` with the file's old and new name.
[[nodiscard]] Error setAside(const std::string &path, const Error &cause);

} // namespace headgate
