// Environment variables in the values of a settings file.
#pragma once

#include "core/config/document/node.h"

namespace headgate {

/// Fills in each `${NAME}` and `${NAME:-default}`. `$${` stands for `${`. A value that comes out empty is
/// left out. A variable that is unset or empty, and has no default, is an error.
Result<Node> withEnvironment(Node document);

/// `filled`, with each value that came from a variable as it stands in `written`, since it may be a password.
[[nodiscard]] Node withVariablesOf(const Node &written, Node filled);
/// What `withEnvironment` reads as `filled`, whatever the environment has.
[[nodiscard]] Node withLiteralsEscaped(Node filled);

} // namespace headgate
