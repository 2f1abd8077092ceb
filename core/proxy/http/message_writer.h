// Pieces of HTTP/1.1 messages, as bytes.
#pragma once

#include "core/proxy/http/message_reader.h"

namespace headgate {

/// With no `reason`, the status's usual one.
void appendStatusLine(std::string &out, int status, std::string_view reason = {});

inline void appendField(std::string &out, std::string_view name, std::string_view value)
{
    append(out, name, ": ", value, "\r\n");
}

/// Whether the field is about one connection, or frames the message, and so is not passed on (RFC
/// 9110, 7.6.1).
[[nodiscard]] bool isHopByHop(std::string_view name, const MessageHead &head);

/// `bytes` is not empty.
void appendChunk(std::string &out, std::string_view bytes);
/// Ends a chunked body, with the trailers that `source` read and that may be trailers.
void appendLastChunk(std::string &out, const MessageReader &source);

} // namespace headgate
