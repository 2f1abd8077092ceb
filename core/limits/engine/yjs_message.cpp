#include "core/limits/engine/yjs_message.h"

namespace headgate {
namespace {

enum Type {
    Sync = 0,
    Awareness = 1,
    Auth = 2,
    QueryAwareness = 3,
    SyncReply = 4,
    Close = 7,
    Ping = 9,
    Pong = 10
};
enum AuthType { Token = 0, PermissionDenied = 1 };

/// Seven bits a byte, the lowest first.
std::optional<std::uint64_t> takeNumber(std::string_view &bytes)
{
    std::uint64_t number = 0;
    for (int shift = 0; shift < 56 && !bytes.empty(); shift += 7) {
        const auto byte = static_cast<unsigned char>(bytes.front());
        bytes.remove_prefix(1);
        number |= std::uint64_t(byte & 0x7f) << shift;
        if (byte < 0x80)
            return number;
    }
    return std::nullopt;
}

std::optional<std::string_view> takeBytes(std::string_view &bytes)
{
    const std::optional<std::uint64_t> size = takeNumber(bytes);
    if (!size || *size > bytes.size())
        return std::nullopt;
    const std::string_view taken = bytes.substr(0, *size);
    bytes.remove_prefix(*size);
    return taken;
}

void appendBytes(std::string &out, std::string_view bytes)
{
    std::size_t size = bytes.size();
    for (; size >= 0x80; size >>= 7)
        out += static_cast<char>(size | 0x80);
    out += static_cast<char>(size);
    out += bytes;
}

std::optional<YjsKind> syncKindOf(std::string_view body)
{
    const std::optional<std::uint64_t> step = takeNumber(body);
    const std::optional<std::string_view> payload = takeBytes(body);
    if (!step || *step > 2 || !payload)
        return std::nullopt;
    if (*step == 1)
        return *payload == std::string_view("\0\0", 2) ? YjsKind::EmptySyncStep2 : YjsKind::SyncStep2;
    return *step == 0 ? YjsKind::SyncStep1 : YjsKind::Update;
}

} // namespace

YjsMessage YjsMessage::read(std::string_view bytes, Framing framing)
{
    YjsMessage message;
    const bool namesDocuments = framing == Framing::Hocuspocus;
    if (namesDocuments && bytes.size() == 1 && (bytes[0] == Ping || bytes[0] == Pong))
        return {YjsKind::Ping};
    if (namesDocuments && !(message.document = takeBytes(bytes)))
        return {};
    const std::optional<std::uint64_t> type = takeNumber(bytes);
    if (!type)
        return message;
    if (*type == Sync || (namesDocuments && *type == SyncReply)) {
        message.kind = syncKindOf(bytes);
    } else if (*type == Auth) {
        message.kind = YjsKind::Auth;
        const std::optional<std::uint64_t> subtype = namesDocuments ? takeNumber(bytes) : std::nullopt;
        message.deniesAccess = subtype == PermissionDenied;
        if (subtype == Token)
            message.token = takeBytes(bytes).value_or("");
    } else if (*type == Awareness || *type == QueryAwareness) {
        message.kind = YjsKind::Awareness;
    } else {
        message.kind = namesDocuments && *type == Close ? YjsKind::Close : YjsKind::Other;
    }
    return message;
}

std::string permissionDenied(std::string_view document, std::string_view reason)
{
    std::string out;
    appendBytes(out, document);
    out += {char(Auth), char(PermissionDenied)};
    appendBytes(out, reason);
    return out;
}

} // namespace headgate
