#include "ui/tuning/burst.h"

#include <QElapsedTimer>
#include <QNetworkProxy>
#include <QNetworkReply>

namespace headgate {
namespace {

QString limitHeadersOf(const QNetworkReply &reply)
{
    QStringList found;
    for (const auto &[name, value] : reply.rawHeaderPairs()) {
        const QByteArray lower = name.toLower();
        if (lower == "retry-after" || lower == "ratelimit" || lower.endsWith("ratelimit-remaining"))
            found += QString::fromUtf8(name + ": " + value);
    }
    return found.join(", ");
}

} // namespace

Burst::Burst(const QUrl &listener, const TrialRequest &trial, int count, QObject *parent)
    : QObject(parent), m_method(QByteArray::fromStdString(trial.method).toUpper()),
      m_body(QByteArray::fromStdString(trial.body)), m_count(std::clamp(count, 1, maxRequests))
{
    constexpr int atOnce = 6;
    constexpr int timeoutInMilliseconds = 30'000;
    const QString target = QString::fromStdString(trial.target);
    QUrl url = listener;
    url.setPath(target.section('?', 0, 0), QUrl::TolerantMode);
    if (target.contains('?'))
        url.setQuery(target.section('?', 1));
    m_request.setUrl(url);
    m_request.setTransferTimeout(timeoutInMilliseconds);
    m_request.setAttribute(QNetworkRequest::RedirectPolicyAttribute, QNetworkRequest::ManualRedirectPolicy);
    m_request.setAttribute(QNetworkRequest::CookieSaveControlAttribute, QNetworkRequest::Manual);
    m_request.setAttribute(QNetworkRequest::Http2AllowedAttribute, false);
    if (!trial.token.empty())
        m_request.setRawHeader("Authorization", QByteArray::fromStdString("Bearer " + trial.token));
    for (const auto &[name, value] : trial.headers)
        m_request.setRawHeader(QByteArray::fromStdString(name), QByteArray::fromStdString(value));
    m_network.setProxy(QNetworkProxy::NoProxy);
    while (m_sent < std::min(atOnce, m_count))
        sendNext();
}

void Burst::sendNext()
{
    QElapsedTimer watch;
    watch.start();
    QNetworkReply *reply = m_method == "HEAD" ? m_network.head(m_request)
                                              : m_network.sendCustomRequest(m_request, m_method, m_body);
    connect(reply, &QIODevice::readyRead, reply, [reply] { reply->skip(reply->bytesAvailable()); });
    connect(reply, &QNetworkReply::finished, this, [this, reply, watch, number = ++m_sent] {
        reply->deleteLater();
        const int status = reply->attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
        Q_EMIT answered(
            {number, status, watch.elapsed(), status == 0 ? reply->errorString() : limitHeadersOf(*reply)});
        if (m_sent < m_count)
            sendNext();
        if (++m_answered == m_count)
            Q_EMIT finished();
    });
}

} // namespace headgate
