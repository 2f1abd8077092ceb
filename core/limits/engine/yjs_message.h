// Yjs messages as y-websocket and Hocuspocus frame them, read as far as limits need.
#pragma once

#include "core/config/policy/message_rule.h"

namespace headgate {

/// Its views point into the message.
struct YjsMessage {
    std::optional<YjsKind> kind; ///< Absent if the message is malformed.
    std::optional<std::string_view> document;
    std::optional<std::string_view> token;
    bool deniesAccess = false;

    [[nodiscard]] static YjsMessage read(std::string_view bytes, Framing framing);
};

/// How a Hocuspocus server refuses one document of a socket.
[[nodiscard]] std::string permissionDenied(std::string_view document, std::string_view reason);

} // namespace headgate
