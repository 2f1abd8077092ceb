// The API that the demo protects: it answers every request with a little JSON, and echoes messages. Owned by
// the demo's thread.
#pragma once

#include "core/base/result.h"

#include <QTcpServer>

namespace headgate {

class DemoUpstream final : public QTcpServer {
public:
    /// Listens on a free port of the loopback address, and returns it.
    Result<std::uint16_t> open();

private:
    void incomingConnection(qintptr descriptor) override;
};

} // namespace headgate
