// A client's text as events and logs may hold it: short, printable, and with no secret.
#pragma once

#include <string>
#include <string_view>

namespace headgate {

struct RequestContext;

/// The first part of `text` that looks like a JWT, or nothing.
[[nodiscard]] std::string_view findJwt(std::string_view text);
/// Anything that looks like a JWT is taken out.
[[nodiscard]] std::string shownText(std::string_view text);
/// Without its query. Where a segment may be a secret, it is the path of the route that takes it for one.
[[nodiscard]] std::string shownPath(const RequestContext &context);

/// As `Event` has them.
[[nodiscard]] std::string_view shownProtocol(const RequestContext &context);
[[nodiscard]] std::string shownCall(const RequestContext &context);

} // namespace headgate
