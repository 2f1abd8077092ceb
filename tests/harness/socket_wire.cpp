#include "tests/harness/socket_wire.h"

#include "core/base/text.h"

namespace headgate {
namespace {

std::string masked(std::string_view payload, std::string_view mask)
{
    std::string out(payload);
    for (std::size_t i = 0; !mask.empty() && i < out.size(); ++i)
        out[i] = static_cast<char>(out[i] ^ mask[i % 4]);
    return out;
}

std::string frame(std::string_view payload, unsigned char firstByte, std::string_view mask)
{
    const std::uint64_t size = payload.size();
    const int sizeBytes = size < 126 ? 0 : size < 65536 ? 2 : 8;
    std::string out{char(firstByte), char((sizeBytes == 0   ? size
                                           : sizeBytes == 2 ? 126
                                                            : 127) |
                                          (mask.empty() ? 0 : 0x80))};
    for (int i = sizeBytes - 1; i >= 0; --i)
        out += char(size >> 8 * i);
    return concat(out, mask, masked(payload, mask));
}

std::uint64_t numberOf(std::string_view bytes)
{
    std::uint64_t number = 0;
    for (const unsigned char byte : bytes)
        number = number << 8 | byte;
    return number;
}

} // namespace

// The key and its answer are the example in RFC 6455, 1.3.
std::string handshakeRequest(std::string_view target, std::string_view headers)
{
    return httpRequest(concat("GET ", target),
                       concat("Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n",
                              "Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n", headers));
}

std::string handshakeAnswer(std::string_view headers)
{
    return concat("HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n",
                  "Sec-WebSocket-Accept: s3pPLMBiTxaQ9kYGzzhZRbK+xOo=\r\n", headers, "\r\n");
}

std::string clientFrame(std::string_view payload, unsigned char firstByte)
{
    return frame(payload, firstByte, "m@sk");
}

std::string serverFrame(std::string_view payload, unsigned char firstByte)
{
    return frame(payload, firstByte, {});
}

std::string closePayload(int code, std::string_view reason)
{
    return concat(char(code >> 8), char(code), reason);
}

std::string readFrame(Wire &wire)
{
    const std::string head = wire.take(2);
    if (head.size() < 2)
        return "end";
    std::uint64_t size = head[1] & 0x7f;
    if (size >= 126)
        size = numberOf(wire.take(size == 126 ? 2 : 8));
    const std::string mask = wire.take(head[1] & 0x80 ? 4 : 0);
    const std::string payload = masked(wire.take(size), mask);
    switch (static_cast<unsigned char>(head[0])) {
    case PingFrame:
        return "ping " + payload;
    case PongFrame:
        return "pong " + payload;
    case CloseFrame:
        return payload.empty() ? "close"
                               : std::string(trimmed(concat("close ", numberOf(payload.substr(0, 2)), ' ',
                                                            payload.substr(2))));
    default:
        return payload;
    }
}

} // namespace headgate
