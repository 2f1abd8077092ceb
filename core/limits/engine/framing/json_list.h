// Protocols such as Phoenix and Nostr, in which one message is a JSON list whose positions have meanings.
#pragma once

#include "core/limits/engine/framing/framing.h"

namespace headgate {

class JsonListFraming final : public Framing {
public:
    /// Rules see a batch whose only part is the list.
    [[nodiscard]] FramedMessage read(std::string_view bytes) const override
    {
        const std::string json = withoutLoneSurrogates(bytes);
        const bool isList = trimmed(json).starts_with('[') && isStrictJson(json);
        return {.fields = isList ? concat('[', json, ']') : std::string(unreadableFields)};
    }
    [[nodiscard]] NotJson whatIsNotJson() const override { return NotJson::IsRefused; }
};

} // namespace headgate
