#include "core/proxy/net/acceptor.h"

#include "core/base/duration.h"
#include "core/base/text.h"
#include "core/proxy/net/platform.h"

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
}

/// It accepts in Qt's place. Qt would try until it fails, and 6.4 does not notice when descriptors run out.
bool Acceptor::eventFilter(QObject * /*notifier*/, QEvent *event)
{
    constexpr int mostInTurn = 256;
    if (event->type() != QEvent::SockAct)
        return false;
    for (int taken = 0; taken < mostInTurn && (taken == 0 || hasWaitingConnection(socketDescriptor()));
         ++taken) {
        const std::intptr_t descriptor = acceptConnection(socketDescriptor());
        if (descriptor < 0) {
            if (hasWaitingConnection(socketDescriptor()))
                rest();
            break;
        }
        m_onAccepted(descriptor);
    }
    return true;
}

/// Clients wait in the backlog meanwhile.
void Acceptor::rest()
{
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
