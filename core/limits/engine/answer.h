// What the gateway says itself, rendered from a decision.
#pragma once

#include "core/base/header_list.h"
#include "core/limits/engine/decision.h"

namespace headgate {

struct Answer {
    int status = 0;
    HeaderList headers; ///< Without those that frame the message.
    std::string body;
};

/// What the gateway says on a WebSocket.
struct SocketReply {
    int code = 0;
    std::string text;   ///< A message, or a close reason.
    std::string binary; ///< If not empty, the message that says `text` in the socket's own protocol.
};

/// For an answer that holds only for this caller and this moment.
inline void forbidCaching(HeaderList &fields)
{
    fields.add("Cache-Control", "no-store");
}

/// The response's reply or, if it has none, its body. `message` is the one that was refused.
[[nodiscard]] SocketReply renderReply(const Decision &decision, WallTime now, std::string_view message);
/// For any decision that does not forward. Its code is `Abnormal` if there is to be no close frame.
[[nodiscard]] SocketReply renderClose(const Decision &decision, WallTime now);

/// The answer to a request that `decision` does not forward. It reuses the memory of `answer`.
void renderAnswer(const Decision &decision, WallTime now, Answer &answer);

/// An answer that is no rule's doing, such as a 400 or a 502.
[[nodiscard]] Answer errorAnswer(int status, std::string_view message, const Cors &cors, HeaderFields request,
                                 std::string_view requestId = {});

} // namespace headgate
