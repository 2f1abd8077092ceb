#include "app/demo/demo_upstream.h"

#include "core/proxy/http/message_writer.h"

#include <QTcpSocket>
#include <QWebSocket>
#include <QWebSocketServer>

namespace headgate {
namespace {

void answer(QTcpSocket &socket, const MessageHead &request)
{
    constexpr std::string_view body = "{\"demo\":true}\n";
    std::string bytes;
    appendStatusLine(bytes, 200);
    append(bytes, "Content-Type: application/json\r\nContent-Length: ", body.size(), "\r\n\r\n",
           request.method == "HEAD" ? "" : body);
    socket.write(bytes.data(), std::ssize(bytes));
}

void serve(QTcpSocket &socket, MessageReader &reader)
{
    using Kind = MessageReader::Step::Kind;
    const std::string bytes = socket.readAll().toStdString();
    std::string_view input = bytes;
    for (Kind step = reader.next(input).kind; step != Kind::NeedMore; step = reader.next(input).kind) {
        if (step == Kind::Fault)
            return socket.abort();
        if (step == Kind::End) {
            answer(socket, reader.head());
            reader.reset(MessageReader::Kind::Request);
        }
    }
}

void echo(QTcpSocket &socket)
{
    auto *server = new QWebSocketServer({}, QWebSocketServer::NonSecureMode, socket.parent());
    QObject::connect(server, &QWebSocketServer::newConnection, [server] {
        QWebSocket *peer = server->nextPendingConnection();
        peer->setParent(server);
        QObject::connect(peer, &QWebSocket::textMessageReceived, peer, &QWebSocket::sendTextMessage);
        QObject::connect(peer, &QWebSocket::binaryMessageReceived, peer, &QWebSocket::sendBinaryMessage);
        QObject::connect(peer, &QWebSocket::disconnected, server, &QObject::deleteLater);
    });
    server->handleConnection(&socket);
}

} // namespace

Result<std::uint16_t> DemoUpstream::open()
{
    if (!listen(QHostAddress::LocalHost))
        return Error{"the demo's upstream cannot listen: " + errorString().toStdString()};
    return serverPort();
}

void DemoUpstream::incomingConnection(qintptr descriptor)
{
    auto *socket = new QTcpSocket(this);
    socket->setSocketDescriptor(descriptor);
    connect(socket, &QTcpSocket::disconnected, socket, &QObject::deleteLater);
    connect(socket, &QTcpSocket::readyRead, this, [this, socket, reader = std::make_shared<MessageReader>()] {
        if (!socket->peek(socket->bytesAvailable()).contains("Upgrade: websocket"))
            return serve(*socket, *reader);
        socket->disconnect(this);
        socket->disconnect(socket);
        echo(*socket);
    });
}

} // namespace headgate
