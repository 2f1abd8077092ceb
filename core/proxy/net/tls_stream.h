// TLS over any other stream, on OpenSSL. It holds no buffer while it is idle.
#pragma once

#include "core/proxy/net/stream.h"
#include "core/proxy/net/tls_context.h"

namespace headgate {

/// Takes over `transport` as its listener. A client's handshake begins when that has connected, and the
/// stream counts as connected when it is over.
[[nodiscard]] StreamPtr withTls(StreamPtr transport, std::shared_ptr<const TlsContext> context,
                                Alpn alpn = Alpn::Http1);

} // namespace headgate
