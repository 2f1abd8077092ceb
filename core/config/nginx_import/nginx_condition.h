// Which requests a route takes, in the terms of an nginx configuration.
#pragma once

#include "core/config/document/node.h"

#include <map>

namespace headgate::nginx {

/// All that it states must hold. An empty list takes everything.
struct Condition {
    struct Regex {
        std::string subject; ///< Such as `path` or `cookie:sid`.
        std::string regex;

        bool operator==(const Regex &) const = default;
    };

    std::string prefix = "/"; ///< Of the path. It may end inside a segment.
    bool isExact = false;     ///< Then it is the whole path.
    std::vector<std::string> hosts;
    std::vector<std::string> methods;
    std::vector<std::string> addresses;
    std::map<std::string, std::string> headers;
    std::vector<Regex> regexes;

    /// The requests that have a value for a header, a cookie or a query parameter.
    [[nodiscard]] static Condition having(const std::string &subject);

    /// What both take. Nothing if that is plainly no request.
    [[nodiscard]] std::optional<Condition> with(const Condition &other) const;
    /// False only if no request can meet both, as routes compare them.
    [[nodiscard]] bool mayOverlap(const Condition &other) const;
    [[nodiscard]] bool hasPathRegex() const;
    /// Whether a request for `path` meets the prefix and the expressions.
    [[nodiscard]] bool takesPath(std::string_view path) const;
    /// A route without its policies.
    [[nodiscard]] Node route() const;

    bool operator==(const Condition &) const = default;
};

} // namespace headgate::nginx
