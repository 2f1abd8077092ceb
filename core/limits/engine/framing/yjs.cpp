#include "core/limits/engine/framing/yjs.h"

namespace headgate::yjs {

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

std::optional<MessageKind> syncKindOf(std::string_view body)
{
    const std::optional<std::uint64_t> step = takeNumber(body);
    const std::optional<std::string_view> payload = takeBytes(body);
    if (!step || *step > 2 || !payload)
        return std::nullopt;
    if (*step == 1)
        return *payload == std::string_view("\0\0", 2) ? MessageKind::EmptySyncStep2 : MessageKind::SyncStep2;
    return *step == 0 ? MessageKind::SyncStep1 : MessageKind::Update;
}

std::optional<MessageKind> kindOf(std::uint64_t type, std::string_view body)
{
    if (type == Sync)
        return syncKindOf(body);
    if (type == Awareness || type == QueryAwareness)
        return MessageKind::Awareness;
    return type == Auth ? MessageKind::Auth : MessageKind::Other;
}

} // namespace headgate::yjs
