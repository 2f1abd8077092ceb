#include "ui/events/event_text.h"

#include "core/config/document/record.h"
#include "core/observe/telemetry/event_filter.h"
#include "ui/clients/action_text.h"
#include "ui/theme/format.h"
#include "ui/widgets/sentence.h"

#include <QMap>

namespace headgate {
namespace {

using Kind = Event::Kind;
using Subject = Event::Subject;

KeyAction actionOf(const Event &event)
{
    constexpr auto names = namesOf(KeyAction::Kind());
    const auto *const kind = std::find(names.begin(), names.end() - 1, event.action);
    return {.kind = KeyAction::Kind(kind - names.begin()),
            .policy = event.policy,
            .amount = event.limit,
            .text = event.tier,
            .duration = event.window > 0s ? std::optional(event.window) : std::nullopt};
}

} // namespace

QString EventText::kind(Kind kind)
{
    const std::array names{tr("Refused"),     tr("Would refuse"),    tr("Warned"),         tr("Turned away"),
                           tr("Bad request"), tr("Upstream failed"), tr("Closed"),         tr("Store failed"),
                           tr("Quota"),       tr("Banned"),          tr("No cost stated"), tr("Waited"),
                           tr("Started"),     tr("Stopped"),         tr("Applied"),        tr("Action"),
                           tr("Undone"),      tr("API key"),         tr("Ban lifted"),     tr("Reloaded"),
                           tr("Logged")};
    return names.at(static_cast<std::size_t>(kind));
}

Tone EventText::toneOf(Kind kind)
{
    constexpr std::array tones{Tone::Refused, Tone::Warning, Tone::Warning, Tone::Refused,
                               Tone::Muted,   Tone::Fault,   Tone::Closed,  Tone::Fault,
                               Tone::Warning, Tone::Refused, Tone::Warning, Tone::Accent};
    return kind < Kind::Started ? tones.at(static_cast<std::size_t>(kind)) : Tone::Accent;
}

TableCell EventText::chip(const Event &event)
{
    const bool showsCode = event.code != 0 && event.kind != Kind::Shadow && event.kind != Kind::Warning &&
                           event.kind != Kind::CostMissing;
    return TableCell::chip(showsCode ? QString::number(event.code) : kind(event.kind),
                           event.closedSocket ? Tone::Closed : toneOf(event.kind));
}

ClientId EventText::clientOf(const Event &event)
{
    const bool isOfAddress = event.tenant.empty() || (!event.client.empty() && event.key == event.client);
    return isOfAddress ? ClientId{ClientKind::Address, event.client}
                       : ClientId{ClientKind::Tenant, event.tenant};
}

TableCell EventText::who(const Event &event)
{
    if (const ClientId client = clientOf(event); !client.name.empty())
        return TableCell::link(client);
    if (event.isChange())
        return {Format::foreign(!event.key.empty() ? event.key : event.actor), Tone::Muted};
    return {event.isRemainder   ? tr("other clients")
            : event.repeats > 1 ? tr("several clients")
                                : QString(),
            Tone::Muted};
}

QString EventText::title(const Event &event)
{
    if (event.kind == Kind::Closed)
        return tr("Socket closed");
    if (event.kind == Kind::Logged)
        return tr("From the access log");
    if (event.kind != Kind::Refusal && event.kind != Kind::TurnedAway)
        return kind(event.kind);
    if (event.kind == Kind::Refusal && !event.closedSocket &&
        (event.protocol == "grpc" || (event.protocol == "json-rpc" && !event.call.empty())))
        return tr("Call refused");
    if (event.subject == Subject::Request)
        return event.kind == Kind::Refusal ? tr("Request refused") : tr("Request turned away");
    if (event.subject == Subject::Handshake)
        return event.closedSocket ? tr("Handshake refused, socket closed") : tr("Handshake refused");
    if (event.subject == Subject::Message)
        return event.closedSocket ? tr("Message refused, socket closed") : tr("Message refused, socket open");
    return tr("Socket closed");
}

QString EventText::protocol(const Event &event)
{
    static const QMap<std::string, QString> names{{"http/2", "HTTP/2"},       {"grpc", "gRPC"},
                                                  {"websocket", "WebSocket"}, {"socket.io", "Socket.IO"},
                                                  {"json-rpc", "JSON-RPC"},   {"hocuspocus", "Hocuspocus"}};
    return names.value(event.protocol, Format::name(event.protocol));
}

QString EventText::change(const Event &event)
{
    if (event.kind == Kind::Applied)
        return event.cause.empty() ? tr("The policy file") : Format::foreign(event.cause);
    if (event.kind == Kind::Action || event.kind == Kind::Undone)
        return ActionText::what(actionOf(event));
    if (event.kind == Kind::Reloaded)
        return event.cause.empty() ? tr("The files that the settings name")
                                   : tr("Settings: %1").arg(Format::foreign(event.cause));
    if (event.kind == Kind::Lifted)
        return tr("The ban by %1 was lifted").arg(Format::name(event.policy));
    if (event.kind == Kind::ApiKey)
        return event.action == "imported" ? tr("Keys imported: %1").arg(counted(event.limit))
                                          : (event.action == "issued"    ? tr("%1 was issued")
                                             : event.action == "revoked" ? tr("%1 was revoked")
                                                                         : tr("The expiry of %1 was set"))
                                                .arg(Format::name(event.key));
    return event.kind == Kind::Started ? tr("The gateway started") : tr("The gateway stopped");
}

QString EventText::what(const EventRow &row)
{
    const Event &event = row.event;
    if (event.isChange())
        return change(event);
    if (event.kind == Kind::Quota)
        return tr("Reached %1 of its quota").arg(Format::name(event.cause));
    if (event.isFault() && event.repeats > 1)
        return tr("Outage from %1 to %2")
            .arg(Format::time(row.since, event.time, true), Format::time(event.time, event.time, true));
    const QString path = Format::foreign(event.path);
    if (path.isEmpty())
        return event.isFault() && !event.cause.empty() ? Format::foreign(event.cause) : title(event);
    if (!event.call.empty()) {
        const QString call = tr("%1 %2 on %3").arg(protocol(event), Format::foreign(event.call), path);
        return event.closedSocket ? tr("%1, closed").arg(call) : call;
    }
    if (event.subject == Subject::Request)
        return (event.protocol == "grpc" ? protocol(event) : Format::foreign(event.method)) + ' ' + path;
    const QString part = event.subject == Subject::Handshake ? tr("Handshake on %1")
                         : event.subject == Subject::Message ? tr("Message on %1")
                                                             : tr("Socket on %1");
    if (event.closedSocket)
        return tr("%1, closed").arg(part.arg(path));
    return event.subject == Subject::Message ? tr("%1, still open").arg(part.arg(path)) : part.arg(path);
}

QString EventText::why(const Event &event)
{
    if (event.isChange())
        return Format::foreign(event.reason);
    if (event.kind == Kind::Ban && !event.isRemainder)
        return tr("for %1").arg(Format::duration(event.retryIn));
    if (event.kind == Kind::Waited && !event.isRemainder)
        return tr("for %1").arg(Format::latency(event.retryIn));
    if (event.policy.empty() || (!event.cause.empty() && event.kind != Kind::Quota))
        return Format::foreign(event.cause);
    return event.isRemainder
               ? QString()
               : Format::perWindow(tr("%1 of %2").arg(counted(event.used), counted(event.limit)),
                                   event.window);
}

QString EventText::source(LimitSource source, std::string_view tier)
{
    const std::array texts{QString(),       tr("the policy"),  tr("tier %1").arg(Format::name(tier)),
                           tr("the token"), tr("an override"), tr("an action")};
    return texts.at(static_cast<std::size_t>(source));
}

QString EventText::limitSentence(const Event &event, const QString &who)
{
    const QString policy = Sentence::strong(event.policy);
    if (event.kind == Kind::Ban)
        return (event.used > 1
                    ? tr("%1 was banned by %2 for %3. That is %4 bans in a row.")
                          .arg(who, policy, Format::duration(event.retryIn), counted(event.used))
                    : tr("%1 was banned by %2 for %3.").arg(who, policy, Format::duration(event.retryIn)));
    if (event.kind == Kind::Waited)
        return (event.window > 0s ? tr("%1 was ahead of the pace of %2, and was held back for %3.")
                                  : tr("%1 found all slots of %2 taken, and got its turn after %3."))
            .arg(who, policy, Format::latency(event.retryIn));
    if (event.kind == Kind::CostMissing)
        return tr("%1 charged %2 its reservation of %3, since %4. If that is so for all responses, check the "
                  "policy's fields, and that the route asks for usage.")
            .arg(policy, who, counted(event.used), Sentence::plain(event.cause));
    if (event.isOfBannedKey() && !event.cause.empty())
        return tr("%1 was banned by %2, and had %3 left to wait.")
            .arg(who, policy, Format::duration(event.retryIn));
    if (!event.cause.empty() && event.kind != Kind::Quota)
        return tr("%1 met the limit %2: %3.").arg(who, policy, Sentence::plain(event.cause));
    const QString limit = Format::perWindow(counted(event.limit), event.window);
    const QString used =
        event.source == LimitSource::Tier
            ? tr("%1 had used %2 of the %3 that %4 allows in the tier %5.")
                  .arg(who, counted(event.used), limit, policy, Sentence::strong(event.tier))
            : tr("%1 had used %2 of the %3 that %4 allows.").arg(who, counted(event.used), limit, policy);
    return event.retryIn > 0s && event.window > 0s && event.kind == Kind::Refusal
               ? used + ' ' + tr("There was room again after %1.").arg(Format::duration(event.retryIn))
               : used;
}

QString EventText::sentence(const EventRow &row)
{
    const Event &event = row.event;
    const ClientId client = clientOf(event);
    const QString who = client.name.empty() ? Sentence::strong(event.key) : Sentence::link(client);
    if (event.kind == Kind::Action || event.kind == Kind::Undone)
        return (event.kind == Kind::Action ? QString("%1: %2.") : tr("This was undone for %1: %2."))
            .arg(who, change(event).toHtmlEscaped());
    if (event.kind == Kind::Lifted)
        return who + ": " + change(event).toHtmlEscaped();
    if (event.isChange())
        return change(event).toHtmlEscaped();
    if (event.kind == Kind::Logged)
        return tr("No event has this id, but the access log has the request of %1.").arg(who) + "<br>" +
               Sentence::plain(event.answer);
    if (event.isRemainder)
        return tr("More happened at once than can be listed, so these %1 were only counted.")
            .arg(counted(event.repeats));
    if (event.isFault())
        return (event.repeats > 1 ? what(row).toHtmlEscaped() : kind(event.kind)) + ": " +
               Sentence::plain(event.cause);
    if (!event.policy.empty())
        return limitSentence(event, event.isOfBannedKey() && event.key != client.name
                                        ? tr("%1, tried by %2,").arg(Sentence::strong(event.key), who)
                                        : who);
    return event.cause.empty() ? who : who + ": " + Sentence::plain(event.cause);
}

std::vector<ChartContent::Mark> EventText::marksOf(const std::vector<Event> &changes)
{
    std::vector<ChartContent::Mark> marks;
    for (const Event &event : changes) {
        if (event.kind == Kind::ApiKey)
            continue;
        const QString text =
            event.key.empty() ? change(event) : Format::name(event.key) + ": " + change(event);
        marks.push_back({event.time, event.kind == Kind::Action || event.kind == Kind::Lifted ? text
                                     : event.kind <= Kind::Stopped || event.kind == Kind::Reloaded
                                         ? kind(event.kind)
                                         : kind(event.kind) + ": " + text});
    }
    return marks;
}

std::string EventText::idOf(const EventRow &row, const Timeframe &frame)
{
    const Event &event = row.event;
    if (event.isChange())
        return concat(event.node, '\n', event.id);
    // A row that began before a live range starts later at each answer.
    const bool mayBeCut = row.since < frame.from + frame.step + 10s && event.time - row.since > 10s;
    const std::string when = concat(mayBeCut ? 0 : row.since.time_since_epoch().count(), '\n', event.node,
                                    '\n', nameOfValue(event.kind), '\n', event.cause);
    return event.isFault() ? when
                           : concat(when, '\n', event.code, '\n', event.client, '\n', event.tenant, '\n',
                                    event.method, event.path, '\n', event.policy, '\n', event.key,
                                    nameOfValue(event.subject), '\n', event.protocol, '\n', event.call);
}

QString termOf(const ClientId &client)
{
    return shown(EventFilter::term(client.kind == ClientKind::Tenant ? "tenant" : "client", client.name));
}

} // namespace headgate
