#include "core/observe/alerts/webhook/webhook_outbox.h"

#include <QMessageAuthenticationCode>
#include <QNetworkAccessManager>
#include <QNetworkReply>
#include <QSslConfiguration>
#include <QTimer>

namespace headgate {
namespace {

constexpr auto waits = std::to_array<Duration>({1s, 5s, 30s, 2min, 10min, 30min, 2h, 5h, 10h, 24h, 24h});
constexpr auto timeout = 15s;
constexpr std::size_t maxOpenCalls = 4;

} // namespace

WebhookOutbox::WebhookOutbox(const Clock &clock, Target target, std::string path,
                             std::function<void(const std::string &)> onTrouble)
    : m_clock(clock), m_target(std::move(target)), m_file(std::move(path), "records", 1),
      m_onTrouble(std::move(onTrouble)), m_network(std::make_unique<QNetworkAccessManager>())
{
    m_network->setRedirectPolicy(QNetworkRequest::ManualRedirectPolicy);
    std::vector<Error> troubles;
    for (auto &[id, body] : m_file.load(troubles)) {
        m_waiting[id].body = std::move(body);
        m_due.emplace(clock.now(), id);
    }
    for (const Error &trouble : troubles)
        m_onTrouble(trouble.text());
}

WebhookOutbox::~WebhookOutbox()
{
    for (const QNetworkReply *reply : m_network->findChildren<QNetworkReply *>())
        reply->disconnect();
    std::ignore = m_file.flush();
}

void WebhookOutbox::add(const std::string &id, std::string body)
{
    if (m_waiting.size() == maxWaiting)
        return warn(
            concat("the webhook has ", maxWaiting, " alerts waiting, and further ones are not posted"));
    if (!m_waiting.try_emplace(id, Message{body}).second)
        return;
    m_file.put(id, std::move(body));
    m_due.emplace(m_clock.now(), id);
}

void WebhookOutbox::tick()
{
    if (const Status saved = m_file.flush(); !saved)
        warn(saved.error().text() + ". Alerts are posted, but not tried again after a restart.");
    while (!m_due.empty() && m_due.begin()->first <= m_clock.now() &&
           m_waiting.size() - m_due.size() < maxOpenCalls)
        send(m_due.extract(m_due.begin()).mapped());
}

void WebhookOutbox::send(const std::string &id)
{
    const std::string &body = m_waiting.at(id).body;
    const std::int64_t second = m_clock.wallTime().time_since_epoch() / 1s;
    const QByteArray signature =
        QMessageAuthenticationCode::hash(QByteArray::fromStdString(concat(id, '.', second, '.', body)),
                                         QByteArray::fromStdString(m_target.key), QCryptographicHash::Sha256);
    QNetworkRequest request(QUrl(QString::fromStdString(m_target.url)));
    if (m_target.tls)
        request.setSslConfiguration(*m_target.tls);
    request.setHeader(QNetworkRequest::ContentTypeHeader, "application/json");
    request.setHeader(QNetworkRequest::UserAgentHeader, "headgate");
    request.setRawHeader("webhook-id", QByteArray::fromStdString(id));
    request.setRawHeader("webhook-timestamp", QByteArray::number(qlonglong(second)));
    request.setRawHeader("webhook-signature", "v1," + signature.toBase64());
    QNetworkReply *reply = m_network->post(request, QByteArray::fromStdString(body));
    reply->setReadBufferSize(64 << 10);
    QTimer::singleShot(timeout, reply, &QNetworkReply::abort);
    QObject::connect(reply, &QNetworkReply::finished, reply, [this, id, reply] {
        reply->deleteLater();
        onFinished(id, *reply);
    });
}

void WebhookOutbox::onFinished(const std::string &id, const QNetworkReply &reply)
{
    const int status = reply.attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
    // The URL may hold a token, and Qt's message for an HTTP error repeats it.
    const std::string cause = status != 0 ? concat("its answer has status ", status)
                              : reply.error() == QNetworkReply::OperationCanceledError
                                  ? "it did not answer in time"
                                  : reply.errorString().toStdString();
    const bool isTaken = status / 100 == 2;
    if (std::size_t &tries = m_waiting.at(id).tries; !isTaken && tries < waits.size()) {
        m_due.emplace(m_clock.now() + waits.at(tries++), id);
        return warn(concat("the webhook failed, and is tried again for three days: ", cause));
    }
    if (isTaken)
        m_warned.clear();
    else
        m_onTrouble(
            concat("the webhook has failed for three days, so the alert ", id, " is dropped: ", cause));
    m_waiting.erase(id);
    m_file.put(id, {});
    tick();
}

void WebhookOutbox::warn(const std::string &text)
{
    if (m_warned.insert(text).second)
        m_onTrouble(text);
}

} // namespace headgate
