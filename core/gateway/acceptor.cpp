#include "core/gateway/acceptor.h"

#include "core/base/duration.h"
#include "core/base/text.h"

#include <QNetworkProxy>
#include <QTimer>

namespace headgate {

Acceptor::Acceptor(std::function<void(qintptr)> onAccepted) : m_onAccepted(std::move(onAccepted))
{
    setProxy(QNetworkProxy::NoProxy);
    setListenBacklogSize(4096);
    // Qt stops accepting when descriptors run out. Clients wait in the backlog until some are free again.
    connect(this, &QTcpServer::acceptError, this, [this] {
        QTimer::singleShot(100ms, this, [this] {
            if (isListening())
                resumeAccepting();
        });
    });
}

Result<Endpoint> Acceptor::open(const Endpoint &address)
{
    const QHostAddress host = address.host == "::" ? QHostAddress(QHostAddress::Any)
                                                   : QHostAddress(QString::fromStdString(address.host));
    if (listen(host, address.port))
        return Endpoint{address.host, serverPort()};

    std::string cause = errorString().toStdString();
    if (serverError() == QAbstractSocket::AddressInUseError)
        cause = "another program is using that port";
    else if (serverError() == QAbstractSocket::SocketAccessError)
        cause = "this user may not open that port";
    else if (serverError() == QAbstractSocket::SocketAddressNotAvailableError)
        cause = "this machine does not have that address";
    return Error{concat("cannot listen on ", address.text(), ": ", cause)};
}

} // namespace headgate
