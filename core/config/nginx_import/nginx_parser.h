// From the text of an nginx configuration to its tree.
#pragma once

#include "core/config/nginx_import/nginx_notes.h"

namespace headgate::nginx {

/// The file as the block of a nameless directive, with each `include` replaced by what it names.
[[nodiscard]] Directive loadConfiguration(const std::string &path, Notes &notes);

} // namespace headgate::nginx
