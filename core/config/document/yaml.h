// YAML to and from a tree.
#pragma once

#include "core/config/document/node.h"

namespace headgate {

/// Reads one document. Aliases and `<<` merges are expanded, and a duplicate key is an error.
Result<Node> readYaml(std::string_view text);

[[nodiscard]] std::string writeYaml(const Node &root);

} // namespace headgate
