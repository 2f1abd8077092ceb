// JSON-RPC 2.0, as Ethereum's nodes and MCP's servers speak it: a call or a batch of calls, in a WebSocket
// message or in a request's body.
#pragma once

#include "core/limits/engine/framing/framing.h"

namespace headgate {

class JsonRpcFraming final : public Framing {
public:
    static constexpr std::string_view idField = "id";
    static constexpr std::string_view methodField = "method";
    static constexpr std::string_view resultField = "result";

    /// Each call of a batch counts, whether or not the rule reads a field.
    [[nodiscard]] std::optional<Payload::Parts> partsFor(const Payload &message,
                                                         const MessageRule &rule) const override;
    [[nodiscard]] NotJson whatIsNotJson() const override { return NotJson::PaysDearest; }
    [[nodiscard]] std::string callOf(const Payload &message) const override;
    [[nodiscard]] bool repliesUnasked() const override { return true; }
    [[nodiscard]] std::optional<SocketReply> reply(const Decision &decision, WallTime now,
                                                   std::string_view bytes, Sender sender) const override;
    void recast(const Decision &decision, Answer &answer) const override;
};

} // namespace headgate
