// nginx's search for a location, as a list in which the first match wins.
#pragma once

#include "core/config/nginx_import/nginx_limits.h"
#include "core/config/policy/path_pattern.h"

namespace headgate::nginx {

struct Choice {
    PathPattern path;
    Nesting nesting;      ///< Its last block handles the request.
    bool isFinal = false; ///< Whether nginx stops here, without trying the regular expressions further out.
};

/// `nesting` ends in a server. The last choice matches every path.
[[nodiscard]] std::vector<Choice> choicesIn(const Nesting &nesting, Notes &notes);

} // namespace headgate::nginx
