#include "ui/policies/policy_text.h"

#include "core/base/calendar.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/shape.h"
#include "core/config/policy/policy_file.h"
#include "core/config/policy/policy_reach.h"
#include "core/config/policy/response_reader.h"
#include "core/config/policy/settlement_reader.h"
#include "ui/theme/format.h"

namespace headgate {

bool PolicyText::countsByAddress(const Node &policy)
{
    return keyOf(policy) == "ip";
}

bool PolicyText::watches(const Node &document, const Node &policy)
{
    return (policy.find("shadow") ? policy : document)["shadow"].boolean().value_or(false);
}

std::optional<Limited> PolicyText::useOf(const Node &document, const std::string &policy)
{
    std::optional<Limited> use;
    for (const Node &route : document["routes"].children) {
        const std::optional<Limited> here = useOfPolicy(route, policy);
        if (here && (!use || here == Limited::Messages || use == Limited::Sockets))
            use = here;
    }
    return use;
}

std::string PolicyText::framingOf(const Node &document, const std::string &policy)
{
    for (const Node &route : document["routes"].children) {
        if (route.find("framing") && useOfPolicy(route, policy))
            return route["framing"].text;
    }
    return {};
}

bool PolicyText::isSetByTiers(const Node &document, const std::string &policy)
{
    return document.find("defaultTier") &&
           std::ranges::all_of(document["tiers"].children, [&policy](const Node &tier) {
               return tier["limits"].find(policy) != nullptr;
           });
}

const Node &PolicyText::limitFor(const Node &document, const std::string &policy, const std::string &tier)
{
    const Node *ofTier = document["tiers"][tier]["limits"].find(policy);
    return ofTier ? *ofTier : document["policies"][policy]["limit"];
}

QString PolicyText::limit(Count limit)
{
    return limit == unlimited ? tr("unlimited") : counted(limit);
}

QString PolicyText::limit(const Node &limit)
{
    if (const std::optional<Count> number = limit.integer())
        return counted(*number);
    return limit.text == "unlimited" ? tr("unlimited") : Format::name(limit.text);
}

QString PolicyText::amount(const Quota &quota)
{
    return quota.limit == unlimited ? limit(unlimited)
                                    : Format::perWindow(counted(quota.limit), quota.window);
}

QString PolicyText::amount(const QString &number, const Node &policy)
{
    const std::optional<Period> period = choiceOf<Period>(policy["period"], periodNames);
    const std::optional<Duration> window = period ? lengthOf(*period)
                                           : policy["algorithm"].text == "concurrency"
                                               ? 0s
                                               : durationOf(policy["window"]);
    return window && number != tr("unlimited") ? Format::perWindow(number, *window) : number;
}

QString PolicyText::keyOf(const Node &policy)
{
    return policy.find("key") ? shown(joined(policy["key"].texts(), ", ")) : "ip";
}

QString PolicyText::forWhom(const QString &key)
{
    const QMap<QString, QString> names{{"ip", tr("each address")},
                                       {"tenant", tr("each tenant")},
                                       {"header:x-api-key", tr("each API key")},
                                       {"claim:sub", tr("each user")},
                                       {"body:username|lower", tr("each username")},
                                       {"connection", tr("each connection")},
                                       {"everyone", tr("everyone together")}};
    return names.value(key.toLower(), tr("each %1").arg(Format::name(key.toStdString())));
}

QString PolicyText::countedThings(const Node &document, const Node &policy)
{
    if (const std::string distinct = joined(policy["distinct"].texts(), ", "); !distinct.empty())
        return distinct == "document" ? tr("documents")
               : distinct == "ip"     ? tr("addresses")
                                      : tr("values of %1").arg(Format::name(distinct));
    const std::optional<Limited> use = useOf(document, policy.name);
    if (policy["algorithm"].text != "concurrency" && use != Limited::Sockets &&
        framingOf(document, policy.name) == "json-rpc")
        return tr("calls");
    if (use == Limited::Messages)
        return policy["algorithm"].text == "concurrency" ? tr("slots") : tr("messages");
    return use == Limited::Sockets ? tr("sockets") : tr("requests");
}

QString PolicyText::unit(const Node &document, const Node &policy)
{
    const Node &cost = policy["cost"];
    const std::string fields = writeCompactJson(cost["answerFields"]);
    const bool isOfTokens = (holdsIgnoringCase(fields, "token") || holdsIgnoringCase(fields, "eval_count")) &&
                            fields.find("\"weight") == std::string::npos;
    const QString things = cost.text == "bytes"                      ? tr("bytes")
                           : isOfTokens                              ? tr("model tokens")
                           : isByAnswer(cost)                        ? tr("points that responses state")
                           : policy.find("cost") && cost.text != "1" ? tr("points")
                                                                     : countedThings(document, policy);
    const std::string statuses = joined(policy["countStatus"].texts(), ", ");
    if (statuses == "401, 403" && !policy.find("cost"))
        return tr("failed logins");
    if (statuses == "1xx, 2xx, 3xx, 4xx" || statuses == "2xx, 3xx, 4xx")
        return tr("%1 without a server error").arg(things);
    return statuses.empty() ? things : tr("%1 answered with %2").arg(things, Format::name(statuses));
}

QString PolicyText::queue(const Node &document, const Node &policy)
{
    const Node *queue = policy.find("queue");
    if (!queue)
        return tr("let nobody wait,");
    const QString time = Format::exactly(durationOf((*queue)["timeout"]).value_or(Queue().timeout));
    const QString key = queue->find("fairBy")     ? shown(joined((*queue)["fairBy"].texts(), ", "))
                        : document.find("tenant") ? "tenant"
                                                  : "ip";
    return key == "everyone" ? tr("queue for up to %1, then").arg(time)
                             : tr("queue for up to %1, with a turn for %2, then").arg(time, forWhom(key));
}

QString PolicyText::ban(const Node &ban)
{
    const auto time = [&ban](const char *field, Duration otherwise = {}) {
        return Format::exactly(durationOf(ban[field]).value_or(otherwise));
    };
    if (!ban.find("for"))
        return tr("ban nobody");
    QString text =
        (ban["everywhere"].boolean().value_or(false) ? tr("ban from all routes for %1") : tr("ban for %1"))
            .arg(time("for"));
    if (parseNumber(ban["growth"].text) > 1)
        text = tr("%1, growing to %2,").arg(text, time("max", BanRule::usualLongest));
    return ban["after"].integer() > 1
               ? tr("%1 after %2 refusals in %3").arg(text, limit(ban["after"]), time("within"))
               : tr("%1 at once").arg(text);
}

QString PolicyText::response(const Node &document, const std::string &name, Limited use,
                             const std::string &framing)
{
    const Node &stated = document["responses"][name];
    if (stated["drop"].boolean().value_or(false))
        return tr("drop it silently");
    if (framing == "json-rpc" && use != Limited::Sockets &&
        !(use == Limited::Messages && stated.find("close")))
        return tr("answer with a JSON-RPC error");
    if (framing == "socket.io" && use == Limited::Messages)
        return stated.find("close") ? tr("disconnect it") : tr("answer with an ack or an event");
    if (use == Limited::Messages && stated.find("reply"))
        return stated["reply"].find("code") ? tr("reply with %1").arg(shown(stated["reply"]["code"].text))
                                            : tr("reply with a message");
    if (use != Limited::Requests && stated.find("close"))
        return tr("close with %1").arg(shown(stated["close"]["code"].text));
    if (use == Limited::Messages)
        return tr("close the socket");
    const Node &status = stated.find("status") ? stated["status"] : builtInResponses()[name]["status"];
    return tr("refuse with %1").arg(status.integer().value_or(429));
}

QString PolicyText::response(const Node &document, const Node &entry)
{
    return response(document, entry.name,
                    entry.find("close") || entry.find("reply") ? Limited::Messages : Limited::Requests);
}

QString PolicyText::summary(const Node &document, const Node &policy)
{
    std::vector<const Node *> limits;
    if (!isSetByTiers(document, policy.name))
        limits.push_back(&policy["limit"]);
    for (const Node &tier : document["tiers"].children) {
        if (const Node *own = tier["limits"].find(policy.name))
            limits.push_back(own);
    }
    if (limits.empty())
        limits.push_back(&policy["limit"]);
    const auto [low, high] =
        std::ranges::minmax(limits, {}, [](const Node *each) { return each->integer().value_or(unlimited); });
    QString number = *low == *high     ? limit(*low)
                     : high->integer() ? tr("%1 to %2").arg(limit(*low), limit(*high))
                                       : tr("%1 or more").arg(limit(*low));
    if (const QString things = unit(document, policy); things != tr("requests") && low->integer())
        number += ' ' + things;
    const QString text = tr("%1 for %2").arg(amount(number, policy), forWhom(keyOf(policy)));
    const Node &close = document["responses"][policy["response"].text]["close"];
    if (policy.find("ban"))
        return tr("%1, then a ban").arg(text);
    if (policy.find("queue"))
        return tr("%1, then a queue").arg(text);
    return close.find("code") ? tr("%1, then %2").arg(text, shown(close["code"].text)) : text;
}

QString PolicyText::details(const Node &policy, bool usesRedis)
{
    const QMap<std::string, QString> algorithms{
        {"fixed-window", tr("Fixed window")}, {"sliding-window", tr("Sliding window")},
        {"token-bucket", tr("Token bucket")}, {"decay", tr("Decaying load")},
        {"concurrency", tr("Concurrency")},   {"calendar", tr("Quota")}};
    QStringList parts{algorithms.value(policy["algorithm"].text)};
    if (policy.find("billingDay"))
        parts += tr("from day %1").arg(limit(policy["billingDay"]));
    if (const std::size_t days = policy["billingDays"].children.size(); days > 0)
        parts += tr("own billing days: %1").arg(counted(days));
    if (policy.find("burst"))
        parts += tr("bursts of %1").arg(limit(policy["burst"]));
    if (const std::optional<Count> cost = policy["cost"].integer(); cost || !policy.find("cost"))
        parts += tr("each costs %1").arg(counted(cost.value_or(1)));
    if (const Node &cost = policy["cost"]; isByAnswer(cost))
        parts +=
            cost.find("reserveField")
                ? tr("reserves %1 until the response")
                      .arg(Format::name(joined(cost["reserveField"].texts(), ", ")))
                : tr("reserves %1 until the response").arg(counted(cost["reserve"].integer().value_or(1)));
    if (policy.find("countStatus"))
        parts += tr("counts only %1").arg(Format::name(joined(policy["countStatus"].texts(), ", ")));
    if (const std::size_t overrides = policy["overrides"].children.size(); overrides > 0)
        parts += tr("overrides: %1").arg(counted(overrides));
    if (const Node *queue = policy.find("queue"))
        parts += tr("up to %1 wait").arg(counted((*queue)["size"].integer().value_or(Queue().size)));
    if (policy["whenClientLeaves"].text == "hold")
        parts += tr("holds the slot of a client that leaves");
    if (policy.find("limitClaim"))
        parts += tr("a token may state the limit");
    if (policy.find("warning"))
        parts += tr("warns from %1").arg(limit(policy["warning"]["at"]));
    if (usesRedis) {
        const std::string &scope = policy["scope"].text;
        const std::string &onFault = policy["onStoreFault"].text;
        parts += scope == "node"     ? tr("counted on each node")
                 : scope == "region" ? tr("shared in a region")
                                     : tr("shared by all nodes");
        parts += onFault == "local"    ? tr("counts alone if Redis fails")
                 : onFault == "refuse" ? tr("refuses if Redis fails")
                                       : tr("lets all through if Redis fails");
    }
    return parts.join(" · ");
}

} // namespace headgate
