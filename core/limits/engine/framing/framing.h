// How a WebSocket's protocol wraps what limits need to know. Each protocol is one file beside this one.
#pragma once

#include "core/config/policy/policy_file.h"

namespace headgate {

/// Its views point into the message.
struct FramedMessage {
    std::optional<MessageKind> kind; ///< Absent if the message is malformed, or its protocol has no kinds.
    std::optional<std::string_view> document;
    std::optional<std::string_view> token;
    bool deniesAccess = false;
};

/// It keeps no state, so all sockets and threads share one. As it stands here, it serves routes that name no
/// protocol, and reads nothing into a message.
class Framing {
public:
    /// `route` may be null.
    [[nodiscard]] static const Framing &of(const Route *route);
    [[nodiscard]] static const Framing &of(FramingKind kind);

    virtual ~Framing() = default;

    [[nodiscard]] virtual FramedMessage read(std::string_view /*bytes*/) const { return {}; }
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

} // namespace headgate
