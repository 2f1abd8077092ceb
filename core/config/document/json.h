// JSON to and from a tree.
#pragma once

#include "core/config/document/node.h"

namespace headgate {

enum class JsonDialect {
    Strict,  ///< RFC 8259, for what programs send.
    Lenient, ///< Also comments and trailing commas, for what people type.
};

/// A duplicate key is an error in either dialect.
Result<Node> readJson(std::string_view text, JsonDialect dialect);

/// Indented, with small containers on one line, and a final newline.
[[nodiscard]] std::string writeJson(const Node &root);
[[nodiscard]] std::string writeCompactJson(const Node &root);

} // namespace headgate
