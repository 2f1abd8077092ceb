// What a client would get from one response of a policy file, rendered by the engine for a made-up caller.
#pragma once

#include "core/limits/engine/answer.h"

namespace headgate {

struct ResponsePreview {
    bool isDropped = false;
    std::string http; ///< The status line, the headers and the body.
    std::optional<SocketReply> close;
    std::optional<SocketReply> reply;
};

/// The caller has used up the first policy that has this response, if there is one.
[[nodiscard]] ResponsePreview previewResponse(const PolicyFile &file, std::string_view name, WallTime now);

} // namespace headgate
