#include "app/reload_socket.h"

#include "core/config/document/json.h"
#include "core/config/document/record.h"

#include <QDir>
#include <QLocalSocket>

#include <filesystem>

namespace headgate {

namespace {

/// Qt would take a relative path for one in the temporary folder.
QString absolute(const std::string &path)
{
    return QDir().absoluteFilePath(QString::fromStdString(path));
}

// Each side says one line of JSON.
void send(QLocalSocket &socket, const Node &message)
{
    socket.write(QByteArray::fromStdString(writeCompactJson(message) + '\n'));
}

Result<Node> receive(QLocalSocket &socket)
{
    return readJson(socket.readLine().toStdString(), JsonDialect::Strict);
}

} // namespace

ReloadSocket::ReloadSocket(Reloader reload) : m_reload(std::move(reload))
{
    QObject::connect(&m_server, &QLocalServer::newConnection,
                     [this] { serve(m_server.nextPendingConnection()); });
}

Status ReloadSocket::open(const std::string &path)
{
    QLocalSocket earlier;
    earlier.connectToServer(absolute(path));
    if (std::error_code ignored; !earlier.waitForConnected() && std::filesystem::is_socket(path, ignored))
        QLocalServer::removeServer(absolute(path));
    if (!m_server.listen(absolute(path)))
        return Error{.message =
                         "cannot listen here for headgatectl reload: " + m_server.errorString().toStdString(),
                     .file = path};
    QFile::setPermissions(absolute(path), QFile::ReadOwner | QFile::WriteOwner);
    return success;
}

void ReloadSocket::serve(QLocalSocket *caller)
{
    caller->setReadBufferSize(4096);
    QObject::connect(caller, &QLocalSocket::disconnected, caller, &QObject::deleteLater);
    QObject::connect(caller, &QLocalSocket::readyRead, caller, [this, caller] {
        if (!caller->canReadLine())
            return;
        const Result<Node> message = receive(*caller);
        const Result<ReloadRequest> request =
            message ? fromNode<ReloadRequest>(*message, UnknownFields::Ignore) : message.error();
        const auto answer = [caller](const Result<ReloadReport> &report) {
            send(*caller,
                 report ? toNode(*report) : Node::ofMap({{"error", Node::ofText(report.error().text())}}));
        };
        if (request)
            m_reload(*request, {(*message)["actor"].text}, answer);
        else
            answer(request.error());
    });
}

Result<ReloadReport> ReloadSocket::ask(const std::string &path, const ReloadRequest &request)
{
    QLocalSocket gateway;
    gateway.connectToServer(absolute(path));
    if (!gateway.waitForConnected())
        return Error{.message = gateway.error() == QLocalSocket::SocketAccessError
                                    ? "only the gateway's own user and root may reload it"
                                    : "no headgatectl serve is running with this as its --reload-socket",
                     .file = path};
    Node message = toNode(request);
    message.set("actor", Node::ofText(Author::ofThisUser().actor));
    send(gateway, message);
    while (!gateway.canReadLine() && gateway.waitForReadyRead(60'000)) {
    }
    const Result<Node> answer = receive(gateway);
    if (!answer)
        return Error{.message = "the gateway gave no answer. Its log says whether it has reloaded.",
                     .file = path};
    return answer->find("error") ? Error{(*answer)["error"].text}
                                 : fromNode<ReloadReport>(*answer, UnknownFields::Ignore);
}

} // namespace headgate
