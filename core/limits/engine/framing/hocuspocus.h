// Hocuspocus: many documents on a socket. Each message starts with its document's name, and tokens are
// messages.
#pragma once

#include "core/limits/engine/framing/framing.h"

namespace headgate {

class HocuspocusFraming final : public Framing {
public:
    [[nodiscard]] FramedMessage read(std::string_view bytes) const override;
    [[nodiscard]] bool carriesTokens() const override { return true; }
    [[nodiscard]] bool namesDocuments() const override { return true; }
    [[nodiscard]] std::string_view keyOfDocument(std::string_view name) const override;
    [[nodiscard]] std::string denial(std::string_view document, std::string_view reason) const override;
};

} // namespace headgate
