#include "core/limits/engine/framing/hocuspocus.h"

#include "core/limits/engine/framing/yjs.h"

namespace headgate {
namespace {

enum OwnType { SyncReply = 4, Close = 7, Ping = 9, Pong = 10 };
enum AuthType { PresentToken = 0, PermissionDenied = 1 };

} // namespace

FramedMessage HocuspocusFraming::read(std::string_view bytes) const
{
    if (bytes.size() == 1 && (bytes[0] == Ping || bytes[0] == Pong))
        return {MessageKind::Ping};
    FramedMessage message{.document = yjs::takeBytes(bytes)};
    const std::optional<std::uint64_t> type = message.document ? yjs::takeNumber(bytes) : std::nullopt;
    if (!type)
        return message;
    message.kind = *type == SyncReply ? yjs::syncKindOf(bytes)
                   : *type == Close   ? MessageKind::Close
                                      : yjs::kindOf(*type, bytes);
    if (*type == yjs::Auth) {
        const std::optional<std::uint64_t> subtype = yjs::takeNumber(bytes);
        message.deniesAccess = subtype == PermissionDenied;
        if (subtype == PresentToken)
            message.token = yjs::takeBytes(bytes).value_or("");
    }
    return message;
}

/// What follows a NUL tells apart the sessions that one socket has in one document.
std::string_view HocuspocusFraming::keyOfDocument(std::string_view name) const
{
    return name.substr(0, name.find('\0'));
}

std::string HocuspocusFraming::denial(std::string_view document, std::string_view reason) const
{
    std::string out;
    yjs::appendBytes(out, document);
    out += {char(yjs::Auth), char(PermissionDenied)};
    yjs::appendBytes(out, reason);
    return out;
}

} // namespace headgate
