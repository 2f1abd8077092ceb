#include "core/observe/alerts/webhook/webhook.h"

#include "core/base/digest.h"
#include "core/config/document/json.h"
#include "core/config/storage/files.h"

#include <QByteArray>

namespace headgate {
namespace {

static_assert(WebhookSettings::alertNames == namesOf(Alert::Kind()));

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

} // namespace

Result<std::unique_ptr<Webhook>> Webhook::open(const WebhookSettings &settings, const Clock &clock,
                                               const std::string &stateFolder,
                                               const std::function<void(const std::string &)> &onTrouble)
{
    const Result<std::string> key = keyIn(settings.secretFile);
    if (!key)
        return key.error();
    const Result<TlsConfiguration> tls =
        startsWithIgnoringCase(settings.url, "https") ? clientTls(settings.caFile) : TlsConfiguration();
    if (!tls)
        return tls.error();
    return std::make_unique<Webhook>(
        settings.alerts, std::make_unique<WebhookOutbox>(
                             clock, WebhookOutbox::Target{settings.url, *key, *tls},
                             stateFolder.empty() ? "" : stateFolder + "/webhooks.sqlite", onTrouble));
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
                  writeCompactJson(Node::ofMap({{"type", Node::ofText(concat("alert.", name))},
                                                {"timestamp", toNode(time)},
                                                {"data", std::move(data)}})));
}

} // namespace headgate
