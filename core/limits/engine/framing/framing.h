// How a protocol of messages wraps what limits need to know. Each protocol is one file beside this one.
#pragma once

#include "core/limits/engine/answer.h"

namespace headgate {

/// Its views point into the message.
struct FramedMessage {
    std::optional<MessageKind> kind; ///< Absent if the message is malformed, or its protocol has no kinds.
    std::optional<std::string_view> document;
    std::optional<std::string_view> token;
    bool deniesAccess = false;
    std::string fields; ///< The JSON that rules see, if that is not the message itself.
};

/// It keeps no state, so all sockets and threads share one. As it stands here, it serves routes that name no
/// protocol, and reads nothing into a message.
class Framing {
public:
    /// What becomes of it under a rule that looks up a cost, or names slots, by a field.
    enum class NotJson { PaysDefault, PaysDearest, IsRefused };

    /// `route` may be null.
    [[nodiscard]] static const Framing &of(const Route *route);
    [[nodiscard]] static const Framing &of(FramingKind kind);

    virtual ~Framing() = default;

    [[nodiscard]] virtual FramedMessage read(std::string_view /*bytes*/) const { return {}; }
    /// Whether the text only keeps its connection going. Rules do not see it.
    [[nodiscard]] virtual bool isKeepAlive(std::string_view /*text*/) const { return false; }
    /// How many of the binary frames that follow the text belong to it.
    [[nodiscard]] virtual std::size_t attachmentsOf(std::string_view /*text*/) const { return 0; }
    /// Whether a text can stand for one of them.
    [[nodiscard]] virtual bool isAttachment(std::string_view /*text*/) const { return false; }
    /// The parts of a message that `rule` applies to, as `Payload::partsPassing` has them.
    [[nodiscard]] virtual std::optional<Payload::Parts> partsFor(const Payload &message,
                                                                 const MessageRule &rule) const
    {
        return message.partsPassing(rule.when, rule.unless);
    }
    [[nodiscard]] virtual NotJson whatIsNotJson() const { return NotJson::PaysDefault; }
    /// What events show of the message: the method that it calls, or its event.
    [[nodiscard]] virtual std::string callOf(const Payload & /*message*/) const { return {}; }

    /// Whether a refusal gets a reply even if its response states none.
    [[nodiscard]] virtual bool repliesUnasked() const { return false; }
    /// For a refused message. Nothing if the protocol has no reply to it.
    [[nodiscard]] virtual std::optional<SocketReply> reply(const Decision &decision, WallTime now,
                                                           std::string_view bytes, Sender /*sender*/) const
    {
        return renderReply(decision, now, bytes);
    }
    /// The text that goes before the close for a refused message, if any.
    [[nodiscard]] virtual std::string farewell(std::string_view /*bytes*/, std::string_view /*reason*/) const
    {
        return {};
    }
    /// Puts the answer to a request that a limit has refused into the protocol's own form.
    virtual void recast(const Decision & /*decision*/, Answer & /*answer*/) const {}

    /// Whether a session may begin on long-polling.
    [[nodiscard]] virtual bool isPolled() const { return false; }
    /// The secret name of the session that the request belongs to.
    [[nodiscard]] virtual RequestValue sessionOf(const Request & /*request*/) const { return {}; }

    /// Whether a socket may show its token in a message, after its handshake.
    [[nodiscard]] virtual bool carriesTokens() const { return false; }
    /// Whether messages name their documents. Otherwise the socket's path does.
    [[nodiscard]] virtual bool namesDocuments() const { return false; }
    /// What a document's name in a message counts as.
    [[nodiscard]] virtual std::string_view keyOfDocument(std::string_view name) const { return name; }
    /// The binary message that refuses one document, and leaves the socket open.
    [[nodiscard]] virtual std::string denial(std::string_view /*document*/, std::string_view /*reason*/) const
    {
        return {};
    }
};

/// The `fields` of a malformed message. Every rule matches it.
inline constexpr std::string_view unreadableFields = "?";

} // namespace headgate
