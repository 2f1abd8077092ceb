// Sends each upstream one request.
#include "core/manage/settings_checks/check.h"
#include "core/proxy/net/tls.h"
#include "core/proxy/net/unix_socket.h"

#include <QElapsedTimer>
#include <QNetworkProxy>
#include <QSslConfiguration>
#include <QSslSocket>

namespace headgate {
namespace {

/// lupdate would take a `std::string` here for the context of these texts.
auto causeOf(const QSslSocket &socket, const Endpoint &endpoint)
{
    switch (socket.error()) {
    case QAbstractSocket::ConnectionRefusedError:
        return say(Check::tr("Nothing is listening at %1. Is the API running?"), endpoint.text());
    case QAbstractSocket::HostNotFoundError:
        return say(Check::tr("There is no host named %1."), endpoint.host);
    case QAbstractSocket::RemoteHostClosedError:
        return say(Check::tr(
            "It closed the connection without an answer. Check the choice of http:// or https://."));
    case QAbstractSocket::SslHandshakeFailedError:
        return socket.sslHandshakeErrors().isEmpty()
                   ? say(Check::tr("The TLS handshake failed. If it speaks plain HTTP, write http://."))
                   : say(Check::tr("Its certificate is not accepted. %1."),
                         socket.errorString().toStdString());
    default:
        return socket.errorString().toStdString() + '.';
    }
}

/// The preface, and settings that change nothing.
constexpr std::string_view http2Greeting("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n\0\0\0\4\0\0\0\0\0", 33);

/// A server's first frame is its settings. It is sent no request, since a gRPC server has no page to ask for.
void judgeGreeting(QSslSocket &socket, const Check::Report &answer, qint64 milliseconds)
{
    constexpr char settingsFrame = 4;
    const QByteArray start = socket.peek(4);
    if (start.size() < 4)
        return;
    if (start[3] == settingsFrame)
        answer(true, say(Check::tr("It answered in HTTP/2 in %1 ms."), milliseconds));
    else
        answer(false,
               say(Check::tr("Something answers there, but not in HTTP/2. Check the upstream's protocol.")));
}

void askUpstream(const UpstreamSettings &upstream, const UpstreamServer &server, Duration timeout,
                 Check &check)
{
    const Check::Report answer = check.expect(concat(upstream.name, " (", server.url.text(), ')'));
    const Result<TlsConfiguration> tls = server.url.tls ? clientTls(upstream.caFile) : TlsConfiguration();
    if (!tls)
        return answer(false, tls.error().text());

    auto *socket = new QSslSocket(&check);
    const Endpoint endpoint = server.url.endpoint;
    const std::string request =
        "GET " + (upstream.healthCheck ? upstream.healthCheck->path : server.url.basePath + '/');
    const int worstStatus = upstream.healthCheck ? 399 : 499;
    QElapsedTimer stopwatch;
    stopwatch.start();
    QObject::connect(socket, &QSslSocket::errorOccurred, &check,
                     [=] { answer(false, causeOf(*socket, endpoint)); });
    const bool isHttp2 = upstream.speaksHttp2;
    QObject::connect(socket, &QSslSocket::readyRead, &check, [=] {
        if (isHttp2)
            return judgeGreeting(*socket, answer, stopwatch.elapsed());
        constexpr qint64 throughStatus = std::string_view("HTTP/1.1 200").size();
        const std::string start = socket->peek(throughStatus).toStdString();
        if (std::ssize(start) < throughStatus)
            return;
        const std::optional<std::int64_t> status = parseInteger(start.substr(throughStatus - 3));
        if (!start.starts_with("HTTP/1.") || !status)
            return answer(false, say(Check::tr("Something answers there, but not in HTTP/1.")));
        answer(*status <= worstStatus,
               say(socket->isEncrypted()
                       ? Check::tr("It answered %1 with status %2 in %3 ms. Its certificate is trusted.")
                       : Check::tr("It answered %1 with status %2 in %3 ms."),
                   request, *status, stopwatch.elapsed()));
    });
    QTimer::singleShot(std::chrono::ceil<std::chrono::milliseconds>(timeout), &check, [=] {
        const bool isConnected = socket->state() == QAbstractSocket::ConnectedState;
        answer(false, say(isConnected ? Check::tr("It took the connection, but gave no answer in %1.")
                                      : Check::tr("It could not be reached in %1."),
                          formatDuration(timeout)));
    });

    const QByteArray head = QByteArray::fromStdString(
        isHttp2 ? std::string(http2Greeting)
                : concat(request, " HTTP/1.1\r\nHost: ", server.hostHeader.value_or(server.url.authority()),
                         "\r\nUser-Agent: Headgate\r\nConnection: close\r\n\r\n"));
    // With TLS, the socket holds this back until the certificate is accepted.
    QObject::connect(socket, &QSslSocket::connected, &check, [=] { socket->write(head); });
    socket->setProxy(QNetworkProxy::NoProxy);
    socket->setReadBufferSize(1 << 16);
    const QString host = QString::fromStdString(endpoint.host);
    if (!server.url.socketPath.empty()) {
        if (const int descriptor = connectUnixSocket(server.url.socketPath); descriptor < 0)
            answer(false, std::generic_category().message(errno) + '.');
        else if (socket->setSocketDescriptor(descriptor))
            socket->write(head);
    } else if (*tls) {
        QSslConfiguration configuration = **tls;
        if (isHttp2)
            configuration.setAllowedNextProtocols({"h2"});
        socket->setSslConfiguration(configuration);
        socket->connectToHostEncrypted(host, endpoint.port, QString::fromStdString(server.serverName));
    } else {
        socket->connectToHost(host, endpoint.port);
    }
}

} // namespace

void checkUpstreams(const Settings &settings, Check &check)
{
    if (settings.lacksUpstream())
        check.report(
            {{}, false, say(Check::tr("There is no upstream. Give the URL of the API to protect."))});
    for (const UpstreamSettings &upstream : settings.upstreams) {
        for (const UpstreamServer &server : upstream.servers) {
            const Result<Endpoint> target = Endpoint::parse(server.url.endpoint.text());
            const auto isTarget = [&](const ListenerSettings &listener) {
                return server.url.socketPath.empty() && target && listener.address == *target;
            };
            if (std::any_of(settings.listeners.begin(), settings.listeners.end(), isTarget))
                check.report(
                    {upstream.name, false,
                     say(Check::tr(
                         "The gateway is set to listen on this same address. Give it another port."))});
            else
                askUpstream(upstream, server, std::min<Duration>(5s, settings.timeouts.response), check);
        }
    }
}

} // namespace headgate
