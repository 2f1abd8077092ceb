// TLS over any other stream, on OpenSSL. It holds no buffer while it is idle.
#pragma once

#include "core/proxy/net/stream.h"

namespace headgate {

class TlsContext;

/// Takes over `transport` as its listener. A client's handshake begins when that has connected, and the
/// stream counts as connected when it is over.
[[nodiscard]] StreamPtr withTls(StreamPtr transport, std::shared_ptr<const TlsContext> context);

} // namespace headgate
