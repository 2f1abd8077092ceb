// What y-websocket and Hocuspocus share: lib0's encoding, and the message types of y-protocols.
#pragma once

#include "core/config/policy/message_rule.h"

namespace headgate::yjs {

enum Type { Sync = 0, Awareness = 1, Auth = 2, QueryAwareness = 3 };

/// Seven bits a byte, the lowest first.
[[nodiscard]] std::optional<std::uint64_t> takeNumber(std::string_view &bytes);
/// A length, and that many bytes.
[[nodiscard]] std::optional<std::string_view> takeBytes(std::string_view &bytes);
void appendBytes(std::string &out, std::string_view bytes);

/// `body` is what follows the message's type. These give nothing for one that is malformed.
[[nodiscard]] std::optional<MessageKind> syncKindOf(std::string_view body);
[[nodiscard]] std::optional<MessageKind> kindOf(std::uint64_t type, std::string_view body);

} // namespace headgate::yjs
