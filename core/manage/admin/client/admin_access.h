// What it takes to reach a gateway's admin API.
#pragma once

#include "core/base/result.h"
#include "core/proxy/net/tls.h"

namespace headgate {

struct AdminAccess {
    std::string url; ///< With no final slash.
    std::string token;
    TlsConfiguration tls; ///< Null without TLS.

    /// `address` is a URL, or HOST:PORT for plain HTTP. A mistake in it has the field `url`.
    static Result<AdminAccess> from(std::string_view address, const Result<std::string> &token,
                                    const std::string &caFile = {});
};

} // namespace headgate
