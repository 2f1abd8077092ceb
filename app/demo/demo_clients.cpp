#include "app/demo/demo_clients.h"

#include "app/demo/crowd.h"
#include "core/base/host.h"

#include <QNetworkAccessManager>
#include <QNetworkProxy>
#include <QNetworkReply>
#include <QTimer>
#include <QWebSocket>

namespace headgate {
namespace {

QNetworkRequest requestOf(const Visitor &visitor, QUrl url)
{
    url.setPath(QString::fromStdString(visitor.path));
    QNetworkRequest request(url);
    request.setRawHeader("X-Forwarded-For", QByteArray::fromStdString(visitor.address));
    request.setRawHeader("Content-Type", "application/json");
    request.setRawHeader("X-Tenant", QByteArray::fromStdString(visitor.tenant));
    return request;
}

void startSocket(QObject &owner, QUrl url, const Talker &talker)
{
    url.setScheme("ws");
    auto *socket = new QWebSocket(QString(), QWebSocketProtocol::VersionLatest, &owner);
    socket->setProxy(QNetworkProxy::NoProxy);
    const auto reconnect = [socket, request = requestOf(talker.visitor, url)] {
        if (socket->state() == QAbstractSocket::UnconnectedState)
            socket->open(request);
    };
    auto *retry = new QTimer(socket);
    retry->callOnTimeout(reconnect);
    retry->start(std::chrono::floor<std::chrono::milliseconds>(Talker::retry));
    reconnect();

    auto *talk = new QTimer(socket);
    talk->callOnTimeout([socket, talker] {
        if (socket->isValid() && talker.isBinary)
            socket->sendBinaryMessage(QByteArray::fromStdString(talker.message));
        else if (socket->isValid())
            socket->sendTextMessage(QString::fromStdString(talker.message));
    });
    talk->start(std::chrono::floor<std::chrono::milliseconds>(talker.pause));
}

} // namespace

void DemoClients::start(QUrl gateway)
{
    static constexpr auto step = 50ms;
    if (isWildcardHost(gateway.host().toStdString()))
        gateway.setHost("127.0.0.1");
    m_running = std::make_unique<QObject>();
    for (const Talker &talker : Crowd::talkers())
        startSocket(*m_running, gateway, talker);
    auto *network = new QNetworkAccessManager(m_running.get());
    network->setProxy(QNetworkProxy::NoProxy);
    network->setAutoDeleteReplies(true);
    auto *timer = new QTimer(m_running.get());
    timer->callOnTimeout([network, gateway, crowd = Crowd(), time = Duration()]() mutable {
        crowd.act(time += step, step, [&](const Visitor &visitor) {
            network->sendCustomRequest(requestOf(visitor, gateway), QByteArray::fromStdString(visitor.method),
                                       QByteArray::fromStdString(visitor.body));
        });
    });
    timer->start(step);
}

} // namespace headgate
