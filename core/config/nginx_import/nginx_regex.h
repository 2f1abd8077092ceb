// nginx's regular expressions, which are PCRE's, as RE2's.
#pragma once

#include "core/base/result.h"

#include <string_view>

namespace headgate::nginx {

/// The error is a cause for a note, such as that it looks ahead.
Result<std::string> translatedRegex(std::string_view pcre);
/// How an expression on paths tells apart what routes take for one path.
enum class PathNicety {
    None,
    OnlyOddPaths,   ///< It takes a path only with a trailing slash, or with a capital letter.
    OnlyPlainPaths, ///< It takes a path only without a trailing slash.
};
/// Found by trying a few paths that have nothing special but that.
[[nodiscard]] PathNicety nicetyOf(const std::string &regex, bool ignoresCase);

/// For a name of a host with `*` at its start or its end, or a dot at its start.
[[nodiscard]] std::string regexOfWildcardHost(std::string_view name);

} // namespace headgate::nginx
