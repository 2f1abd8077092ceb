// nginx's search for a server, as a list in which the first match wins.
#pragma once

#include "core/config/nginx_import/nginx_syntax.h"

namespace headgate::nginx {

struct Site {
    const Directive *server = nullptr;
    std::vector<std::string> hosts; ///< None for the default server, which comes last.
};

/// A server is listed once for its plain names, and once for each wildcard.
[[nodiscard]] std::vector<Site> sitesOf(const Directive &http, Notes &notes);

} // namespace headgate::nginx
