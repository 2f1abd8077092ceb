// TLS for the calls that Qt's own classes make. Streams have `TlsContext`.
#pragma once

#include "core/base/result.h"

#include <memory>

class QSslConfiguration;

namespace headgate {

using TlsConfiguration = std::shared_ptr<const QSslConfiguration>;

/// Verifies the server against the authorities in `caFile`, or the system's if that is empty.
Result<TlsConfiguration> clientTls(const std::string &caFile);

/// For the last act of a thread. `QThread::wait` returns before OpenSSL would do this itself, which could
/// then cross its clean-up at the program's end.
void releaseOpenSslOfThread();

} // namespace headgate
