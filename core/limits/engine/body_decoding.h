// Undoes what a client did to a request's body, so that rules read what the upstream will. Safe on any
// thread.
#pragma once

#include "core/base/header_field.h"

#include <variant>

namespace headgate {

/// Why the gateway cannot know what the upstream would make of a body.
struct BodyFault {
    int status = 415;
    std::string_view message;
};

/// What an answer of 415 offers in Accept-Encoding (RFC 9110, 12.5.3).
inline constexpr std::string_view readableCodings = "gzip, deflate";

/// `body` without its Content-Encoding. If it had one, the result is a view of `buffer`.
[[nodiscard]] std::variant<std::string_view, BodyFault>
decodeBody(std::string_view body, HeaderFields headers, std::size_t maxBytes, std::string &buffer);

/// JSON in UTF-16 or UTF-32, which the parsers of Python and Java take unasked, as UTF-8.
[[nodiscard]] std::optional<std::string> wideJsonAsUtf8(std::string_view bytes);

} // namespace headgate
