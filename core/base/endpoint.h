// Network addresses as settings spell them.
#pragma once

#include "core/base/result.h"

#include <cstdint>
#include <string_view>

namespace headgate {

struct Endpoint {
    std::string host; ///< A name or an address, without brackets.
    std::uint16_t port = 0;

    /// Reads an address to listen on: `HOST:PORT`, `[::1]:PORT`, `:PORT` for all interfaces, or a lone port
    /// for loopback. Port 0 asks for a free one.
    static Result<Endpoint> parse(std::string_view text);
    [[nodiscard]] std::string text() const;
    bool operator==(const Endpoint &) const = default;
};

/// Whether the two cannot both be listened on.
[[nodiscard]] bool overlap(const Endpoint &a, const Endpoint &b);

struct UpstreamUrl {
    bool tls = false;
    Endpoint endpoint;
    std::string basePath; ///< Encoded, with no final slash.

    std::string socketPath; ///< Of a Unix socket. `endpoint` is then only for the Host header.

    static Result<UpstreamUrl> parse(std::string_view text);
    /// Also takes `unix:/PATH`, and nginx's `http://unix:/PATH:/BASE`.
    static Result<UpstreamUrl> parseWithSockets(std::string_view text);
    /// The host, with the port unless it is the scheme's own.
    [[nodiscard]] std::string authority() const;
    [[nodiscard]] std::string text() const;
    bool operator==(const UpstreamUrl &) const = default;
};

} // namespace headgate
