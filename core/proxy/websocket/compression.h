// permessage-deflate (RFC 7692). No message refers to an earlier one, so a socket keeps no state for it,
// and all sockets of a thread share its two zlib streams. Safe on any thread.
#pragma once

#include "core/base/header_field.h"

namespace headgate {

/// The value of Sec-WebSocket-Extensions that accepts an offer.
inline constexpr std::string_view compressionTerms =
    "permessage-deflate; server_no_context_takeover; client_no_context_takeover";

/// Whether the handshake has an offer that those terms answer.
[[nodiscard]] bool offersCompression(HeaderFields request);

enum class Inflated { Whole, TooLarge, Malformed };
/// Replaces `message` with what it stands for.
[[nodiscard]] Inflated inflateMessage(std::string &message, std::size_t maxBytes);
[[nodiscard]] std::string deflateMessage(std::string_view message);

} // namespace headgate
