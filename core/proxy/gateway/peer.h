// The other end of a client's connection, as far as it stays the same from one request to the next.
#pragma once

#include "core/base/ip_address.h"

namespace headgate {

struct Peer {
    IpAddress address;
    std::string addressText;
    std::string connectionName;
    bool isTrustedProxy = false;
    bool usesTls = false;
    bool mayCompress = false;      ///< Its listener compresses WebSockets.
    bool asksForDecisions = false; ///< It is on a listener that decides.
    std::string
        addressHeader; ///< Where a trusted proxy states the client's address, unless that is X-Forwarded-For.

    unsigned configVersion = 0; ///< Of the settings that say whether it is trusted.

    [[nodiscard]] std::string_view headerOfAddress() const
    {
        return addressHeader.empty() ? std::string_view("X-Forwarded-For") : addressHeader;
    }
};

} // namespace headgate
