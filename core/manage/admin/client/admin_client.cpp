#include "core/manage/admin/client/admin_client.h"

#include "core/config/document/json.h"
#include "core/manage/control/policy_control.h"

#include <QNetworkAccessManager>
#include <QNetworkProxy>
#include <QNetworkReply>
#include <QSslConfiguration>

namespace headgate {

namespace {

/// The stream carries something each second.
constexpr auto longestSilence = 15s;

Result<Node> bodyOf(QNetworkReply &reply)
{
    return readJson(reply.isReadable() ? reply.readAll().toStdString() : "", JsonDialect::Strict);
}

} // namespace

std::string withQuery(std::string target, const Node &parameters)
{
    char separator = '?';
    for (const Node &parameter : parameters.children) {
        for (const std::string &value : parameter.texts())
            append(target, std::exchange(separator, '&'), parameter.name, '=',
                   QByteArray::fromStdString(value).toPercentEncoding().toStdString());
    }
    return target;
}

AdminClient::AdminClient(AdminAccess access)
    : m_access(std::move(access)), m_network(new QNetworkAccessManager(this))
{
    // The token goes to the address that was given, and to no other.
    m_network->setProxy(QNetworkProxy::NoProxy);
    m_network->setRedirectPolicy(QNetworkRequest::ManualRedirectPolicy);
    m_network->setTransferTimeout(longestSilence / 1ms);
    m_network->setAutoDeleteReplies(true);
}

AdminClient::~AdminClient()
{
    for (QNetworkReply *reply : m_network->findChildren<QNetworkReply *>())
        reply->disconnect(this);
}

QNetworkReply *AdminClient::send(const char *method, const std::string &target, const Node &body)
{
    QNetworkRequest request(QUrl::fromEncoded(QByteArray::fromStdString(m_access.url + target)));
    request.setRawHeader("Authorization", QByteArray::fromStdString("Bearer " + m_access.token));
    request.setAttribute(QNetworkRequest::Http2AllowedAttribute, false);
    if (m_access.tls)
        request.setSslConfiguration(*m_access.tls);
    if (body.kind == Node::Kind::Null)
        return m_network->sendCustomRequest(request, method);
    request.setHeader(QNetworkRequest::ContentTypeHeader, "application/json");
    return m_network->sendCustomRequest(request, method, QByteArray::fromStdString(writeCompactJson(body)));
}

Error AdminClient::errorOf(QNetworkReply &reply) const
{
    const int status = statusOf(reply);
    if (status == 401)
        return {m_access.url + " does not accept this token"};
    if (reply.error() == QNetworkReply::OperationCanceledError)
        return {m_access.url + " does not answer"};
    if (status == 0 || (status == 200 && reply.error() != QNetworkReply::NoError))
        return {concat("cannot reach ", m_access.url, ": ", reply.errorString().toStdString())};
    const Result<Node> body = bodyOf(reply);
    if (status == 404 && body && (*body)["message"].text.starts_with("there is no route"))
        return {concat(m_access.url, " runs an older Headgate, which cannot answer this. Upgrade it.")};
    if (status == 200 || !body || !body->find("message") || (status == 404 && !body->find("field")))
        return {concat(m_access.url, " answers ", status, ", and not as Headgate's admin API does")};
    const std::string &field = (*body)["field"].text;
    return {.message = (*body)["message"].text,
            .field = status == 409 && field == "version" ? std::string(VersionedPolicy::conflict) : field};
}

void AdminClient::exchange(const char *method, const std::string &target, const Node &body,
                           Callback<Node> done)
{
    QNetworkReply *reply = send(method, target, body);
    connect(reply, &QNetworkReply::finished, this, [this, reply, done = std::move(done)] {
        Result<Node> answer = statusOf(*reply) == 200 ? bodyOf(*reply) : Error();
        done(answer ? std::move(answer) : errorOf(*reply));
    });
}

int AdminClient::statusOf(const QNetworkReply &reply)
{
    return reply.attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
}

} // namespace headgate
