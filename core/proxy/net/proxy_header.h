// The header with which a load balancer begins a connection, in versions 1 and 2 of HAProxy's PROXY protocol.
#pragma once

#include "core/base/ip_address.h"
#include "core/base/result.h"

namespace headgate {

struct ProxyHeader {
    /// Of version 2, with its extensions. Version 1 ends within 107 bytes.
    static constexpr std::size_t largest = 16 << 10;

    std::size_t size = 0;
    std::optional<IpAddress> client; ///< Absent if the balancer speaks for itself, as in a health check.

    /// From the first bytes of a connection. Nothing while more are needed.
    static Result<std::optional<ProxyHeader>> read(std::string_view bytes);
};

} // namespace headgate
