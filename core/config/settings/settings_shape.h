// The fields of a settings file.
#pragma once

#include "core/config/document/shape.h"

namespace headgate {

/// With `file`, conforming makes relative paths absolute, as seen from that file's folder.
[[nodiscard]] Shape settingsShape(const std::string &file = {});

/// The published JSON Schema, as text.
[[nodiscard]] std::string settingsSchema();

} // namespace headgate
