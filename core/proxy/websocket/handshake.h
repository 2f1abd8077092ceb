// The opening handshake of a WebSocket (RFC 6455, section 4). Safe on any thread that has a Qt event loop.
#pragma once

#include "core/base/header_list.h"

namespace headgate {

/// Whether the request asks for version 13, the only one there is.
[[nodiscard]] bool asksForKnownVersion(HeaderFields request);
[[nodiscard]] bool hasWellFormedKey(HeaderFields request);

/// The fields of the 101 that accepts `request`. Nothing if it cannot be accepted.
/// `subprotocol` is empty, or one that the request offers.
[[nodiscard]] std::optional<HeaderList> acceptHandshake(HeaderFields request, std::string_view subprotocol);

/// Whether an upstream's 101 answers `request`, and asks for no extension.
[[nodiscard]] bool completesHandshake(HeaderFields answer, HeaderFields request);

} // namespace headgate
