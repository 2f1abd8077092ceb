#include "core/proxy/net/acceptor.h"

#include "core/base/duration.h"
#include "core/base/text.h"

#include <QEvent>
#include <QNetworkProxy>
#include <QSocketNotifier>
#include <QTimer>

namespace headgate {

namespace {

Acceptor::Inheritance &inheritanceOfProcess()
{
    static Acceptor::Inheritance inheritance;
    return inheritance;
}

} // namespace

void Acceptor::inheritFrom(Inheritance inheritance)
{
    inheritanceOfProcess() = std::move(inheritance);
}

Acceptor::Acceptor(std::function<void(qintptr)> onAccepted) : m_onAccepted(std::move(onAccepted))
{
    setProxy(QNetworkProxy::NoProxy);
    setListenBacklogSize(4096);
    connect(this, &QTcpServer::acceptError, this, &Acceptor::rest);
}

void Acceptor::incomingConnection(qintptr descriptor)
{
    m_fruitlessTries = 0;
    m_onAccepted(descriptor);
}

/// Qt 6.4 keeps a socket's first error for good, and that is always "try again". So it does not notice when
/// descriptors run out, and would try for ever. This sees each try before Qt makes it.
bool Acceptor::eventFilter(QObject * /*notifier*/, QEvent *event)
{
    if (event->type() != QEvent::SockAct || ++m_fruitlessTries <= 2)
        return false;
    rest();
    return true;
}

/// Clients wait in the backlog meanwhile.
void Acceptor::rest()
{
    m_fruitlessTries = 0;
    pauseAccepting();
    QTimer::singleShot(100ms, this, [this] {
        if (isListening())
            resumeAccepting();
    });
}

Result<Endpoint> Acceptor::open(const Endpoint &address)
{
    const QHostAddress host = address.host == "::" ? QHostAddress(QHostAddress::Any)
                                                   : QHostAddress(QString::fromStdString(address.host));
    const std::optional<qintptr> inherited =
        inheritanceOfProcess() ? inheritanceOfProcess()(address) : std::nullopt;
    if (inherited ? setSocketDescriptor(*inherited) : listen(host, address.port)) {
        for (QSocketNotifier *notifier : findChildren<QSocketNotifier *>())
            notifier->installEventFilter(this);
        return Endpoint{address.host, serverPort()};
    }

    std::string cause = errorString().toStdString();
    if (serverError() == QAbstractSocket::AddressInUseError)
        cause = "another program is using that port";
    else if (serverError() == QAbstractSocket::SocketAccessError)
        cause = "this user may not open that port";
    else if (serverError() == QAbstractSocket::SocketAddressNotAvailableError)
        cause = "this machine does not have that address";
    return Error{.message = concat("cannot listen on ", address.text(), ": ", cause), .field = "listen"};
}

} // namespace headgate
