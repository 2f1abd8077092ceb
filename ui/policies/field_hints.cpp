#include "ui/policies/field_hints.h"

#include "core/base/time_zone.h"
#include "core/config/policy/policy_edits.h"
#include "core/config/policy/response_reader.h"
#include "core/config/policy/settlement_reader.h"

#include <QCoreApplication>

namespace headgate {
namespace {

struct FieldHints {
    Q_DECLARE_TR_FUNCTIONS(FieldHints)
};

QStringList namesOf(const Node &map)
{
    QStringList names;
    for (const std::string &name : namesIn(map))
        names << QString::fromStdString(name);
    return names;
}

QStringList suggestionsFor(const QString &field, const Node &document, const Node &settings)
{
    if (field == "policies")
        return namesOf(document["policies"]);
    if (field == "defaultTier" || field == "anonymousTier")
        return namesOf(document["tiers"]);
    if (field == "upstream")
        return namesOf(settings["upstreams"]);
    if (field == "response" || field == "respond") {
        QStringList names = namesOf(document["responses"]) + namesOf(builtInResponses());
        names.removeDuplicates();
        return names;
    }
    if (field == "key" || field == "distinct" || field == "fairBy")
        return {"ip",   "tenant", "claim:sub", "header:X-API-Key", "body:username|lower",
                "path", "host",   "document",  "connection",       "everyone"};
    if (field == "tenant")
        return {"claim:tenant", "claim:sub", "header:X-Tenant", "header:X-API-Key", "host", "ip"};
    if (field == "token")
        return {"bearer", "header:X-API-Key", "query:token", "cookie:token"};
    if (field == "in")
        return {"path", "host", "header:User-Agent", "cookie:session", "query:format"};
    if (field == "methods")
        return {"GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"};
    if (field == "timeZone") {
        QStringList zones;
        for (const std::string &name : TimeZone::names())
            zones << QString::fromStdString(name);
        return zones;
    }
    if (field == "countStatus")
        return {"401", "403", "404", "2xx", "3xx", "4xx", "5xx"};
    if (field == "holdsAnswer")
        return {"result"};
    if (field == "reserveField")
        return {"max_tokens", "max_completion_tokens", "max_output_tokens"};
    if (field == "alerts")
        return {"50%", "80%", "90%", "100%"};
    if (field == "window")
        return {"1s", "10s", "1m", "1h", "1d"};
    return {};
}

QString defaultOf(const std::string &section, const Node &entry, const QString &field, const Node &document)
{
    const QString no = FieldHints::tr("No");
    if (section == "policies" && field == "burst")
        return QString::fromStdString(entry["limit"].text);
    if (section == "policies" && field == "shadow")
        return document["shadow"].boolean().value_or(false) ? FieldHints::tr("Yes") : no;
    if (section == "policies" && field == "headers" && document.find("headers"))
        return QString::fromStdString(document["headers"].text);
    if (field == "queue/fairBy")
        return document.find("tenant") ? "tenant" : "ip";
    if (section == "responses" && field == "status")
        return QString::number(builtInResponses()[entry.name]["status"].integer().value_or(429));
    if (section == "routes" &&
        QStringList{"methods", "hosts", "addresses", "protocol", "signedIn"}.contains(field))
        return FieldHints::tr("any");
    const QMap<QString, QString> defaults{{"key", "ip"},
                                          {"cost", "1"},
                                          {"matches/in", "path"},
                                          {"cost/default", "1"},
                                          {"refusalCost", "0"},
                                          {"cost/reserve", "1"},
                                          {"cost/modelField", "model"},
                                          {"ban/after", "1"},
                                          {"ban/growth", "1"},
                                          {"ban/max", "30d"},
                                          {"ban/forgetAfter", "1d"},
                                          {"ban/everywhere", no},
                                          {"askForUsage", no},
                                          {"queue/size", "1000"},
                                          {"queue/timeout", "5s"},
                                          {"whenClientLeaves", "free"},
                                          {"weight", "1"},
                                          {"timeZone", "UTC"},
                                          {"billingDay", "1"},
                                          {"warning/cost", "0"},
                                          {"warning/idField", "id"},
                                          {"headers", "x-ratelimit"},
                                          {"scope", "global"},
                                          {"onStoreFault", "allow"},
                                          {"upstream", "default"},
                                          {"tokenTimeout", "10s"},
                                          {"token", "bearer"},
                                          {"ipv6Prefix", "64"},
                                          {"cors/origins", "*"},
                                          {"cors/preflights", "forward"},
                                          {"cors/maxAge", "10m"},
                                          {"cors/credentials", no},
                                          {"requireToken", no},
                                          {"closeOnTokenExpiry", no},
                                          {"drop", no},
                                          {"reply/event", "rate_limited"},
                                          {"shadow", no}};
    return field.startsWith("messages/") && field.endsWith("/from") ? "client" : defaults.value(field);
}

/// Those that another part of the page edits.
bool isElsewhere(const std::string &section, const QString &field)
{
    if (section == "policies")
        return QStringList{"algorithm", "window", "period", "response"}.contains(field);
    if (section == "tiers")
        return field == "limits" || field == "members";
    return section.empty() &&
           QStringList{"$schema", "version", "policies", "routes", "tiers", "responses"}.contains(field);
}

} // namespace

bool isPointless(const std::string &section, const Node &entry, const QString &field)
{
    if (section == "routes") {
        const bool takesNoSockets = entry["protocol"].text == "http" || entry.find("respond");
        if (field == "tokenTimeout")
            return entry["framing"].text != "hocuspocus";
        if (field == "upstream" || field == "askForUsage")
            return entry.find("respond") != nullptr;
        if (field == "messages")
            return entry.find("respond") || (takesNoSockets && !entry.find("framing"));
        return field == "framing" ? entry.find("respond") != nullptr
                                  : takesNoSockets && field == "closeOnTokenExpiry";
    }
    if (section != "policies")
        return false;
    const std::string &algorithm = entry["algorithm"].text;
    if (field == "burst" || field == "delayAfter")
        return algorithm != "token-bucket";
    if (field.startsWith("billingDay"))
        return algorithm != "calendar" || entry["period"].text != "month";
    if (QStringList{"period", "timeZone", "alerts"}.contains(field))
        return algorithm != "calendar";
    if (algorithm == "calendar" && (field == "window" || field == "refusalCost"))
        return true;
    if (algorithm == "concurrency")
        return QStringList{"window", "refusalCost", "warning", "countStatus"}.contains(field);
    return QStringList{"distinct", "queue", "whenClientLeaves"}.contains(field);
}

FieldHint hintFor(const std::string &section, const Node &entry, const QString &field, const Node &document,
                  const Node &settings)
{
    if (isElsewhere(section, field) ||
        (!entry.find(field.toStdString()) && isPointless(section, entry, field)))
        return {.hidden = true};
    // A cost is by a table or by the answer, so once it is one, the other's fields are in the way.
    if (const Node &cost = entry["cost"];
        section == "policies" && field.startsWith("cost/") && !cost.children.empty()) {
        const std::string name = field.section('/', 1, 1).toStdString();
        if (!cost.find(name) && isByAnswer(cost) != isByAnswer(Node::ofMap({{name, Node()}})))
            return {.hidden = true};
    }
    const QMap<QString, QString> routeHeadings{
        {"path", FieldHints::tr("Match")},
        {"requireToken", FieldHints::tr("Limits")},
        {entry.find("respond") && !entry.find("upstream") ? "respond" : "upstream",
         FieldHints::tr("Forward")},
        {"framing", FieldHints::tr("Messages")}};
    if (field == "identityHeaders/tenant" || field == "identityHeaders/tier")
        return {.suggestions = {field.endsWith("tier") ? "X-Tier" : "X-Tenant"}};
    return {.suggestions = suggestionsFor(field.section('/', -1), document, settings),
            .defaultValue = defaultOf(section, entry, field, document),
            .heading = section == "routes" ? routeHeadings.value(field) : QString()};
}

} // namespace headgate
