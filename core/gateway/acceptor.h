// One listening socket. Owned by the network thread that it accepts on.
#pragma once

#include "core/settings/endpoint.h"

#include <QTcpServer>

#include <functional>

namespace headgate {

class Acceptor final : public QTcpServer {
public:
    explicit Acceptor(std::function<void(qintptr descriptor)> onAccepted);

    /// The address that it listens on, with the port that the system chose for port 0.
    Result<Endpoint> open(const Endpoint &address);

private:
    void incomingConnection(qintptr descriptor) override { m_onAccepted(descriptor); }

    std::function<void(qintptr)> m_onAccepted;
};

} // namespace headgate
