// WebSocket frames on a wire, made and read by other code than the gateway's.
#pragma once

#include "tests/harness/wire.h"

namespace headgate {

enum FirstByte : unsigned char {
    MiddleFragment = 0x00,
    FirstTextFragment = 0x01,
    LastFragment = 0x80,
    TextFrame = 0x81,
    BinaryFrame = 0x82,
    CloseFrame = 0x88,
    PingFrame = 0x89,
    PongFrame = 0x8a,
};

[[nodiscard]] std::string handshakeRequest(std::string_view target, std::string_view headers = {});
/// The 101 for any `handshakeRequest`.
[[nodiscard]] std::string handshakeAnswer(std::string_view headers = {});

[[nodiscard]] std::string clientFrame(std::string_view payload, unsigned char firstByte = TextFrame);
[[nodiscard]] std::string serverFrame(std::string_view payload, unsigned char firstByte = TextFrame);
[[nodiscard]] std::string closePayload(int code, std::string_view reason = {});

/// The next frame in words: a message's payload, `ping X`, `pong X`, `close CODE REASON`, or `end`.
[[nodiscard]] std::string readFrame(Wire &wire);

} // namespace headgate
