// Socket.IO's packets (its protocol 5) inside those of Engine.IO, such as `42/chat,7["say",1]`.
#pragma once

#include "core/limits/engine/framing/framing.h"

namespace headgate {

class SocketIoFraming final : public Framing {
public:
    /// Rules see the fields `namespace`, `event` and `args`.
    [[nodiscard]] FramedMessage read(std::string_view bytes) const override;
    [[nodiscard]] bool isKeepAlive(std::string_view text) const override;
    [[nodiscard]] std::size_t attachmentsOf(std::string_view text) const override;
    /// In base64.
    [[nodiscard]] bool isAttachment(std::string_view text) const override { return text.starts_with('b'); }
    [[nodiscard]] NotJson whatIsNotJson() const override { return NotJson::IsRefused; }
    [[nodiscard]] std::string callOf(const Payload &message) const override;
    [[nodiscard]] bool repliesUnasked() const override { return true; }
    /// A connect error for a connect, an ack where one is asked for, and else an event.
    [[nodiscard]] std::optional<SocketReply> reply(const Decision &decision, WallTime now,
                                                   std::string_view bytes, Sender sender) const override;
    /// After it, the client does not connect again by itself.
    [[nodiscard]] std::string farewell(std::string_view bytes, std::string_view reason) const override;
    [[nodiscard]] bool isPolled() const override { return true; }
    [[nodiscard]] RequestValue sessionOf(const Request &request) const override
    {
        return request.query("sid");
    }
};

} // namespace headgate
