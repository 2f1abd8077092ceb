// An answer that names the upstream's own address would lead the client round the gateway, or nowhere.
#pragma once

#include "core/config/settings/settings.h"
#include "core/limits/engine/request.h"
#include "core/proxy/gateway/peer.h"

namespace headgate {

[[nodiscard]] constexpr bool mayNameUpstream(const HeaderField &field)
{
    return field.is("Location") || field.is("Content-Location") || field.is("Refresh") ||
           field.is("Set-Cookie");
}

/// The value of such a field, with the address that the client used in place of the upstream's host and base
/// path.
[[nodiscard]] std::string valueForClient(const HeaderField &field, const Request &request, const Peer &peer,
                                         const UpstreamServer &upstream);

} // namespace headgate
