// The paths that an nginx location matches, as the patterns of routes.
#pragma once

#include "core/config/policy/path_pattern.h"

namespace headgate::nginx {

struct Paths {
    std::vector<PathPattern> patterns; ///< None if they cannot be expressed.
    bool endsInsideSegment = false;    ///< nginx also matches where the last segment goes on.
    bool isLoose = false;              ///< A segment matches more, or a dot less, than in nginx.
};

[[nodiscard]] Paths pathsOfLiteral(std::string_view path, bool isPrefix);
[[nodiscard]] Paths pathsOfRegex(std::string_view regex);

/// What both match, if anything.
[[nodiscard]] std::optional<PathPattern> overlapOf(const PathPattern &a, const PathPattern &b);
[[nodiscard]] std::string textOf(const PathPattern &pattern);

} // namespace headgate::nginx
