#include "core/observe/alerts/webhook/webhook_target.h"

#include "core/config/document/json.h"
#include "core/config/document/record.h"
#include "core/config/storage/files.h"

#include <QMessageAuthenticationCode>
#include <QNetworkAccessManager>
#include <QNetworkReply>
#include <QTimer>

namespace headgate {
namespace {

constexpr auto timeout = 15s;

/// The convention writes a secret as `whsec_` and its base64. Any other is used as it is.
Result<std::string> keyIn(const std::string &path)
{
    constexpr std::string_view prefix = "whsec_";
    Result<std::string> secret = readSecretFile(path);
    if (!secret || !secret->starts_with(prefix))
        return secret;
    const auto decoded =
        QByteArray::fromBase64Encoding(QByteArray::fromStdString(secret->substr(prefix.size())).trimmed(),
                                       QByteArray::AbortOnBase64DecodingErrors);
    if (!decoded || decoded.decoded.isEmpty())
        return Error{"what follows whsec_ must be base64"}.in(path);
    return decoded.decoded.toStdString();
}

/// The URL may hold a token, and Qt's message for an HTTP error repeats it.
Status outcomeOf(const QNetworkReply &reply)
{
    const int status = reply.attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
    if (status / 100 == 2)
        return success;
    return Error{status != 0 ? concat("its answer has status ", status)
                 : reply.error() == QNetworkReply::OperationCanceledError
                     ? "it did not answer in time"
                     : reply.errorString().toStdString()};
}

} // namespace
Result<WebhookTarget> WebhookTarget::open(const WebhookSettings &settings)
{
    const Result<std::string> key = keyIn(settings.secretFile);
    if (!key)
        return key.error();
    const Result<TlsConfiguration> tls =
        startsWithIgnoringCase(settings.url, "https") ? clientTls(settings.caFile) : TlsConfiguration();
    if (!tls)
        return tls.error();
    WebhookTarget target;
    target.m_url = settings.url;
    target.m_key = *key;
    target.m_tls = *tls;
    return target;
}

std::string WebhookTarget::bodyOf(std::string_view type, WallTime time, Node data)
{
    return writeCompactJson(Node::ofMap(
        {{"type", Node::ofText(std::string(type))}, {"timestamp", toNode(time)}, {"data", std::move(data)}}));
}

void WebhookTarget::post(QNetworkAccessManager &network, const std::string &id, const std::string &body,
                         WallTime now, const std::function<void(const Status &)> &done) const
{
    const std::int64_t second = now.time_since_epoch() / 1s;
    const QByteArray signature =
        QMessageAuthenticationCode::hash(QByteArray::fromStdString(concat(id, '.', second, '.', body)),
                                         QByteArray::fromStdString(m_key), QCryptographicHash::Sha256);
    QNetworkRequest request(QUrl(QString::fromStdString(m_url)));
    if (m_tls)
        request.setSslConfiguration(*m_tls);
    request.setAttribute(QNetworkRequest::RedirectPolicyAttribute, QNetworkRequest::ManualRedirectPolicy);
    request.setHeader(QNetworkRequest::ContentTypeHeader, "application/json");
    request.setHeader(QNetworkRequest::UserAgentHeader, "headgate");
    request.setRawHeader("webhook-id", QByteArray::fromStdString(id));
    request.setRawHeader("webhook-timestamp", QByteArray::number(qlonglong(second)));
    request.setRawHeader("webhook-signature", "v1," + signature.toBase64());
    QNetworkReply *reply = network.post(request, QByteArray::fromStdString(body));
    reply->setReadBufferSize(64 << 10);
    QTimer::singleShot(timeout, reply, &QNetworkReply::abort);
    QObject::connect(reply, &QNetworkReply::finished, reply, [reply, done] {
        reply->deleteLater();
        done(outcomeOf(*reply));
    });
}

} // namespace headgate
