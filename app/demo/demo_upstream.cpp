#include "app/demo/demo_upstream.h"

#include "app/demo/crowd.h"
#include "core/proxy/http/message_writer.h"

#include <QTcpSocket>
#include <QWebSocket>
#include <QWebSocketServer>

namespace headgate {
namespace {

struct RequestSoFar {
    MessageReader reader;
    std::string body;
};

void answer(QTcpSocket &socket, const MessageHead &request, std::string_view body)
{
    const DemoAnswer said = demoAnswerTo(request.target, body);
    std::string bytes;
    appendStatusLine(bytes, said.status);
    append(bytes, "Content-Type: application/json\r\nContent-Length: ", said.body.size(), "\r\n\r\n",
           request.method == "HEAD" ? "" : said.body);
    socket.write(bytes.data(), std::ssize(bytes));
}

void serve(QTcpSocket &socket, RequestSoFar &reading)
{
    using Kind = MessageReader::Step::Kind;
    constexpr std::size_t longestRead = 4096;
    auto &[reader, body] = reading;
    const std::string bytes = socket.readAll().toStdString();
    std::string_view input = bytes;
    for (MessageReader::Step step = reader.next(input); step.kind != Kind::NeedMore;
         step = reader.next(input)) {
        if (step.kind == Kind::Fault)
            return socket.abort();
        body += step.bytes.substr(0, longestRead - body.size());
        if (step.kind == Kind::End) {
            answer(socket, reader.head(), std::exchange(body, {}));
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
    connect(socket, &QTcpSocket::readyRead, this, [this, socket, reading = std::make_shared<RequestSoFar>()] {
        if (!socket->peek(socket->bytesAvailable()).contains("Upgrade: websocket"))
            return serve(*socket, *reading);
        socket->disconnect(this);
        socket->disconnect(socket);
        echo(*socket);
    });
}

} // namespace headgate
