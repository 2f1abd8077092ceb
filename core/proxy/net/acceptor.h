// One listening socket. Owned by the network thread that it accepts on.
#pragma once

#include "core/base/endpoint.h"

#include <QTcpServer>

#include <functional>

namespace headgate {

class Acceptor final : public QTcpServer {
public:
    explicit Acceptor(std::function<void(qintptr descriptor)> onAccepted);

    /// The address that it listens on, with the port that the system chose for port 0.
    Result<Endpoint> open(const Endpoint &address);

private:
    void incomingConnection(qintptr descriptor) override;
    bool eventFilter(QObject *notifier, QEvent *event) override;
    void rest();

    std::function<void(qintptr)> m_onAccepted;
    int m_fruitlessTries = 0;
};

} // namespace headgate
