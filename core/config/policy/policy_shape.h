// The fields of a policy file.
#pragma once

#include "core/config/document/shape.h"

namespace headgate {

[[nodiscard]] const Shape &policyShape();

/// The published JSON Schema, as text.
[[nodiscard]] std::string policySchema();

} // namespace headgate
