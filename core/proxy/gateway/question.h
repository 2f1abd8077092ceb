// What another proxy asks a deciding listener about one of its requests, and how it is answered.
#pragma once

#include "core/limits/engine/answer.h"
#include "core/proxy/gateway/peer.h"
#include "core/proxy/http/message_reader.h"

namespace headgate {

enum class Question {
    None,
    ForwardAuth, ///< The proxy hands any answer but a 2xx to its client.
    AuthRequest, ///< nginx takes only a status and headers, so a refusal travels folded into a header.
    Unfold       ///< nginx brings that header back, for the answer that its client is to get.
};

/// Turns `request` into the one that is asked about, or says what is wrong with the question.
[[nodiscard]] std::optional<MessageReader::Fault> readQuestion(const Peer &peer, Request &request,
                                                               Question &question);

[[nodiscard]] Answer folded(const Answer &answer);
/// Without a folded answer among `headers`, the 403 was the proxy's own.
[[nodiscard]] Answer unfolded(HeaderFields headers);

} // namespace headgate
