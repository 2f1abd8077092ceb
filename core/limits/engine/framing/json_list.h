// Protocols such as Phoenix and Nostr, in which one message is a JSON list whose positions have meanings.
#pragma once

#include "core/limits/engine/framing/framing.h"

namespace headgate {

class JsonListFraming final : public Framing {
public:
    /// Rules see a batch whose only part is the list.
    [[nodiscard]] FramedMessage read(std::string_view bytes) const override
    {
        const bool isList = trimmed(bytes).starts_with('[') && isStrictJson(bytes);
        return {.fields = isList ? concat('[', bytes, ']') : std::string(unreadableFields)};
    }
    [[nodiscard]] bool needsJson() const override { return true; }
};

} // namespace headgate
