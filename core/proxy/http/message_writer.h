// Pieces of HTTP/1.1 messages, as bytes.
#pragma once

#include "core/base/header_list.h"
#include "core/proxy/http/message_reader.h"

namespace headgate {

/// The head of a request that is to be sent. Its fields are end-to-end ones: the writer adds the others.
struct RequestHead {
    std::string method;
    std::string target;
    HeaderList fields;
    bool hasBody = false;
    std::optional<std::uint64_t> length; ///< If it is known.
    bool opensWebSocket = false;
    bool takesTrailers = false; ///< Only HTTP/2 says so, since gRPC insists on it.

    [[nodiscard]] bool isChunked() const { return hasBody && !length; }
};

void appendRequestHead(std::string &out, const RequestHead &head);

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
void appendLastChunk(std::string &out, const HeaderList &trailers);
[[nodiscard]] bool isPassableTrailer(std::string_view name, const MessageHead &head);
/// Those of the trailers that `source` read which may be passed on.
[[nodiscard]] HeaderList passableTrailers(const MessageReader &source);

} // namespace headgate
