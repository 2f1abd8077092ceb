#include "app/demo/demo_sockets.h"

#include <QNetworkProxy>
#include <QTimer>
#include <QWebSocket>

#include <array>

namespace headgate {
namespace {

using namespace std::chrono_literals;

struct Crowd {
    const char *tenant;
    const char *address;
    int sockets;
    const char *path; ///< `#` stands for each socket's number modulo `paths`.
    int paths;
    std::chrono::milliseconds pause; ///< Between two messages of one socket.
    const char *text;                ///< Null for a Yjs update.
};

constexpr std::array<Crowd, 7> crowds{{
    {"acme", "203.0.113.7", 5, "/docs/roadmap-#", 3, 900ms, nullptr},
    {"stark", "203.0.113.40", 7, "/docs/suit-#", 3, 2500ms, nullptr}, // Too many connections.
    {"wayne", "203.0.113.41", 4, "/docs/case-#", 4, 2000ms, nullptr}, // Too many documents.
    {"wonka", "203.0.113.42", 4, "/docs/recipe", 1, 1500ms, nullptr}, // Too many users in one.
    {"tyrell", "203.0.113.43", 1, "/docs/model", 1, 190ms, nullptr},  // Too many operations.
    {"hooli", "192.0.2.66", 1, "/feed", 1, 420ms, R"({"method":"ticker","id":1})"},
    {"oscorp", "198.51.100.99", 1, "/rpc", 1, 300ms, R"({"command":"report","id":1})"},
}};

void startSocket(QObject &owner, QUrl url, const Crowd &crowd, int number)
{
    url.setScheme("ws");
    url.setPath(QString(crowd.path).replace('#', QString::number(number % crowd.paths + 1)));
    QNetworkRequest request(url);
    request.setRawHeader("X-Forwarded-For", crowd.address);
    request.setRawHeader("X-Tenant", crowd.tenant);

    auto *socket = new QWebSocket(QString(), QWebSocketProtocol::VersionLatest, &owner);
    socket->setProxy(QNetworkProxy::NoProxy);
    const auto reconnect = [socket, request] {
        if (socket->state() == QAbstractSocket::UnconnectedState)
            socket->open(request);
    };
    auto *retry = new QTimer(socket);
    retry->callOnTimeout(reconnect);
    retry->start(7s);
    QTimer::singleShot(number * 400ms, socket, reconnect);

    auto *talk = new QTimer(socket);
    talk->callOnTimeout([socket, &crowd] {
        if (socket->isValid() && crowd.text)
            socket->sendTextMessage(crowd.text);
        else if (socket->isValid())
            socket->sendBinaryMessage(QByteArray::fromHex("0002020000"));
    });
    talk->start(crowd.pause);
}

} // namespace

void startDemoSockets(QObject &owner, const QUrl &gateway)
{
    for (const Crowd &crowd : crowds) {
        for (int number = 0; number < crowd.sockets; ++number)
            startSocket(owner, gateway, crowd, number);
    }
}

} // namespace headgate
