#include "core/observe/alerts/webhook/webhook_outbox.h"

#include <QNetworkAccessManager>
#include <QNetworkReply>
#include <QSslConfiguration>

namespace headgate {
namespace {

constexpr auto waits = std::to_array<Duration>({1s, 5s, 30s, 2min, 10min, 30min, 2h, 5h, 10h, 24h, 24h});
constexpr std::size_t maxOpenCalls = 4;

} // namespace

WebhookOutbox::WebhookOutbox(const Clock &clock, WebhookTarget target, std::string path,
                             std::function<void(const std::string &)> onTrouble)
    : m_clock(clock), m_target(std::move(target)), m_file(std::move(path), "records", 1),
      m_onTrouble(std::move(onTrouble)), m_network(std::make_unique<QNetworkAccessManager>())
{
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
           m_waiting.size() - m_due.size() < maxOpenCalls) {
        const std::string id = m_due.extract(m_due.begin()).mapped();
        m_target.post(*m_network, id, m_waiting.at(id).body, m_clock.wallTime(),
                      [this, id](const Status &taken) { onFinished(id, taken); });
    }
}

void WebhookOutbox::onFinished(const std::string &id, const Status &taken)
{
    const bool isTaken = static_cast<bool>(taken);
    const std::string cause = isTaken ? "" : taken.error().message;
    if (std::size_t &tries = m_waiting.at(id).tries; !isTaken && tries < waits.size()) {
        m_failure = cause;
        m_due.emplace(m_clock.now() + waits.at(tries++), id);
        return warn(concat("the webhook failed, and is tried again for three days: ", cause));
    }
    if (isTaken)
        m_warned.clear();
    else
        m_onTrouble(
            concat("the webhook has failed for three days, so the alert ", id, " is dropped: ", cause));
    m_waiting.erase(id);
    if (isTaken || m_waiting.empty())
        m_failure.reset();
    m_file.put(id, {});
    tick();
}

void WebhookOutbox::warn(const std::string &text)
{
    if (m_warned.insert(text).second)
        m_onTrouble(text);
}

} // namespace headgate
