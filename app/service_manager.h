// What a headless gateway and the service manager that started it give each other. Without systemd, there is
// nothing.
#pragma once

#include "core/base/endpoint.h"

#include <vector>

namespace headgate {

/// Lets `systemctl start` return. Until then, an exit counts as a failure to start.
void reportReady();

/// Has listeners use the sockets that socket activation has passed, where the address is the same. Those stay
/// open while the gateway restarts.
class ActivatedSockets {
public:
    /// A process has at most one.
    ActivatedSockets();
    ActivatedSockets(const ActivatedSockets &) = delete;
    ~ActivatedSockets();

    /// Their clients would wait in vain.
    [[nodiscard]] std::vector<Endpoint> unused() const;

private:
    struct Socket {
        Endpoint address;
        int descriptor;
        bool isUsed = false;
    };

    std::vector<Socket> m_sockets;
};

} // namespace headgate
