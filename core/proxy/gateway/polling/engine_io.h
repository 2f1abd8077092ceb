// The long-polling transport of Engine.IO, version 4: its requests, and the packets in their bodies.
#pragma once

#include "core/limits/engine/request.h"
#include "core/proxy/websocket/frame_codec.h"

#include <vector>

namespace headgate::engine_io {

inline constexpr std::string_view closePacket = "1";
inline constexpr std::string_view noopPacket = "6";
/// What a client sends on a new socket while its session is still on long-polling.
inline constexpr std::string_view probePacket = "2probe";

/// Whether a server would take the request for a part of a session.
[[nodiscard]] bool isPolling(const Request &request);
/// Whether it is a GET without a body or a POST, whose bodies are those that `packetsOf` reads: not of an
/// earlier version, and not JSONP.
[[nodiscard]] bool isReadable(const Request &request, bool hasBody);

/// Each packet as a WebSocket would carry it.
[[nodiscard]] std::vector<Frame> packetsOf(std::string_view body);
[[nodiscard]] std::string bodyOf(std::span<const Frame> packets);

} // namespace headgate::engine_io
