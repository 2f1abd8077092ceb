// One listening socket. Owned by the network thread that it accepts on.
#pragma once

#include "core/base/endpoint.h"

#include <QTcpServer>

#include <functional>

namespace headgate {

class Acceptor final : public QTcpServer {
public:
    /// Gives a descriptor of the socket that a service manager has opened at that address, if it has.
    using Inheritance = std::function<std::optional<qintptr>(const Endpoint &)>;
    /// For the whole process. Call it before any acceptor opens.
    static void inheritFrom(Inheritance inheritance);

    explicit Acceptor(std::function<void(qintptr descriptor)> onAccepted);

    /// The address that it listens on, with the port that the system chose for port 0. An error has the field
    /// `listen`.
    Result<Endpoint> open(const Endpoint &address);

private:
    bool eventFilter(QObject *notifier, QEvent *event) override;
    void rest();

    std::function<void(qintptr)> m_onAccepted;
};

} // namespace headgate
