// Forward auth: another proxy asks a deciding listener about one of its requests, and gets the answer for it.
#pragma once

#include "core/limits/engine/answer.h"
#include "core/proxy/gateway/peer.h"
#include "core/proxy/http/message_reader.h"

namespace headgate {

/// What is asked for.
enum class ForwardAuth {
    None,
    Plain,   ///< The proxy hands any answer but a 2xx to its client.
    Encoded, ///< nginx takes only a status and headers, so a refusal travels encoded in a header.
    Decode   ///< nginx brings that header back, for the answer that its client is to get.
};

/// Turns `request` into the one that is asked about, or says what is wrong with it.
[[nodiscard]] std::optional<MessageReader::Fault> readForwardAuth(const Peer &peer, Request &request,
                                                                  ForwardAuth &asked);

/// Lets the proxy go on with its request.
[[nodiscard]] Answer allowedAnswer(const HeaderList &limitFields, const RequestContext &context);
[[nodiscard]] Answer encodedAnswer(const Answer &answer);
/// Without an encoded answer among `headers`, the 403 was the proxy's own.
[[nodiscard]] Answer decodedAnswer(HeaderFields headers);

} // namespace headgate
