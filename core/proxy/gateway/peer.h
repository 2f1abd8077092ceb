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
    bool asksForDecisions = false; ///< It is on a listener that decides.
};

} // namespace headgate
