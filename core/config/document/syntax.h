// The choice between JSON and YAML, and documents read and written in either.
#pragma once

#include "core/config/document/node.h"

namespace headgate {

enum class Syntax { Json, Yaml };

/// By the name's extension; failing that, by whether `text` starts as JSON does.
[[nodiscard]] Syntax syntaxOf(std::string_view fileName, std::string_view text = {});

/// Reads bytes as an editor saved them. Errors name `fileName`.
Result<Node> readDocument(std::string_view bytes, const std::string &fileName);
Result<Node> loadDocument(const std::string &path);

[[nodiscard]] std::string writeDocument(const Node &root, Syntax syntax);

} // namespace headgate
