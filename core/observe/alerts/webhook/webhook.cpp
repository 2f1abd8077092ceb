#include "core/observe/alerts/webhook/webhook.h"

#include "core/base/digest.h"
#include "core/config/document/record.h"

#include <QByteArray>

namespace headgate {

static_assert(WebhookSettings::alertNames == namesOf(Alert::Kind()));

Webhook::Webhook(std::vector<std::string> kinds, WebhookTarget target, const Clock &clock,
                 const std::string &stateFolder, const std::function<void(const std::string &)> &onTrouble)
    : m_kinds(std::move(kinds)),
      m_outbox(std::make_unique<WebhookOutbox>(
          clock, std::move(target), stateFolder.empty() ? "" : stateFolder + "/webhooks.sqlite", onTrouble))
{
}

void Webhook::redirect(std::vector<std::string> kinds, WebhookTarget target)
{
    m_kinds = std::move(kinds);
    m_outbox->setTarget(std::move(target));
}

void Webhook::post(const QuotaAlert &alert, const std::string &node)
{
    post(Alert::Kind::Quota,
         concat(alert.policy, '\n', alert.key, '\n', formatIsoTime(alert.periodStart), '\n', alert.percent),
         alert.time, toNode(alert), node);
}

void Webhook::follow(const Attention &attention, const std::string &node)
{
    for (const Alert &alert : m_newAlerts.in(attention)) {
        if (alert.kind != Alert::Kind::Quota)
            post(alert.kind, concat(node, '\n', alert.name, '\n', formatIsoTime(attention.time)),
                 attention.time, toNode(alert), node);
    }
}

void Webhook::post(Alert::Kind kind, std::string_view identity, WallTime time, Node data,
                   const std::string &node)
{
    const std::string_view name = nameOfValue(kind);
    if (!contains(m_kinds, name))
        return;
    data.set("node", Node::ofText(node));
    m_outbox->add("msg_" + sha256InHex(concat(name, '\n', identity)).substr(0, 32),
                  WebhookTarget::bodyOf(concat("alert.", name), time, std::move(data)));
}

} // namespace headgate
