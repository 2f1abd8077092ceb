#include "core/proxy/websocket/handshake.h"

#include <QCoreApplication>
#include <QCryptographicHash>
#include <QTcpSocket>
#include <QWebSocketServer>

namespace headgate {
namespace {

std::string_view keyOf(HeaderFields request)
{
    return findHeader(request, "Sec-WebSocket-Key").value_or("");
}

/// Shows a request that the gateway has already read to Qt's server, and keeps that server's answer.
class HandshakeSocket final : public QTcpSocket {
public:
    HandshakeSocket(std::string request, std::string &answer)
        : m_request(std::move(request)), m_answer(answer)
    {
        setOpenMode(ReadWrite);
    }

    [[nodiscard]] qint64 bytesAvailable() const override
    {
        return std::ssize(m_request) + QTcpSocket::bytesAvailable();
    }

private:
    qint64 readData(char *bytes, qint64 room) override
    {
        const std::size_t size = m_request.copy(bytes, room);
        m_request.erase(0, size);
        return static_cast<qint64>(size);
    }

    qint64 writeData(const char *bytes, qint64 size) override
    {
        m_answer.append(bytes, size);
        return size;
    }

    std::string m_request;
    std::string &m_answer;
};

} // namespace

bool asksForKnownVersion(HeaderFields request)
{
    return findHeader(request, "Sec-WebSocket-Version") == "13";
}

bool hasWellFormedKey(HeaderFields request)
{
    constexpr int keyBytes = 16;
    const auto key = QByteArray::fromBase64Encoding(QByteArrayView(keyOf(request)).toByteArray(),
                                                    QByteArray::AbortOnBase64DecodingErrors);
    return key && key.decoded.size() == keyBytes;
}

std::optional<HeaderList> acceptHandshake(HeaderFields request, std::string_view subprotocol)
{
    std::string shown =
        concat("GET / HTTP/1.1\r\nHost: gateway\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n",
               "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: ", keyOf(request), "\r\n");
    if (!subprotocol.empty())
        append(shown, "Sec-WebSocket-Protocol: ", subprotocol, "\r\n");

    // A server has one list of subprotocols, so each handshake gets its own.
    std::string answer;
    QWebSocketServer server({}, QWebSocketServer::NonSecureMode);
    server.setSupportedSubprotocols({QString::fromUtf8(subprotocol)});
    auto *socket = new HandshakeSocket(shown + "\r\n", answer);
    socket->setParent(&server);
    server.handleConnection(socket);
    QCoreApplication::sendPostedEvents(&server, QEvent::MetaCall);
    if (!server.hasPendingConnections())
        return std::nullopt;

    const HeaderList offered = HeaderList::fromLines(std::string_view(answer).substr(answer.find('\n') + 1));
    HeaderList fields;
    for (const HeaderField &field : offered.fields()) {
        // Qt also lets any origin in, which is for the upstream to say.
        if (!field.name.starts_with("Access-Control-") && !field.is("Date"))
            fields.add(field.name, field.value);
    }
    return fields;
}

bool completesHandshake(HeaderFields answer, HeaderFields request)
{
    const std::string proof = concat(keyOf(request), "258EAFA5-E914-47DA-95CA-C5AB0DC85B11");
    const QByteArray expected =
        QCryptographicHash::hash(QByteArrayView(proof), QCryptographicHash::Sha1).toBase64();
    return listHas(findHeader(answer, "Upgrade").value_or(""), "websocket") &&
           findHeader(answer, "Sec-WebSocket-Accept") == expected.toStdString() &&
           findHeader(answer, "Sec-WebSocket-Extensions").value_or("").empty();
}

} // namespace headgate
