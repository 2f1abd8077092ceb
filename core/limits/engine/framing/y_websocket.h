// y-websocket: one document on a socket, and each message is its type and its body.
#pragma once

#include "core/limits/engine/framing/framing.h"
#include "core/limits/engine/framing/yjs.h"

namespace headgate {

class YWebsocketFraming final : public Framing {
public:
    [[nodiscard]] FramedMessage read(std::string_view bytes) const override
    {
        const std::optional<std::uint64_t> type = yjs::takeNumber(bytes);
        return {type ? yjs::kindOf(*type, bytes) : std::nullopt};
    }
};

} // namespace headgate
