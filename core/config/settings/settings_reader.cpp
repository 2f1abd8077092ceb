#include "core/base/text.h"
#include "core/config/document/rejection.h"
#include "core/config/document/syntax.h"
#include "core/config/settings/admin_settings.h"
#include "core/config/settings/environment.h"
#include "core/config/settings/settings_shape.h"
#include "core/config/settings/upstream_reader.h"

namespace headgate {
namespace {

CertificateFiles readCertificate(const Node &node)
{
    const std::string &chain = node["certificateFile"].text;
    return {chain, node.find("keyFile") ? node["keyFile"].text : chain};
}

ListenerSettings readListener(const Node &node)
{
    ListenerSettings listener{.address = *Endpoint::parse(node.isScalar() ? node.text : node["address"].text),
                              .decides = node["decides"].text == "true",
                              .hasProxyProtocol = node["proxyProtocol"].text == "true",
                              .takesHttp2 = node["http2"].text != "false",
                              .compressesMessages = node["compressMessages"].text == "true"};
    for (const char *field : {"keyFile", "otherCertificates"}) {
        if (node.find(field) && !node.find("certificateFile"))
            rejectName(node[field], inQuotes(field) + R"( needs a "certificateFile")");
    }
    if (node.find("certificateFile"))
        listener.certificates.push_back(readCertificate(node));
    for (const Node &other : node["otherCertificates"].children)
        listener.certificates.push_back(readCertificate(other));
    return listener;
}

std::optional<AdminSettings> readAdmin(const Node &node)
{
    if (!node.find("address"))
        return std::nullopt;
    return AdminSettings{readListener(node), node["tokenFile"].text, node["previousTokenFile"].text,
                         node["readOnlyTokenFile"].text};
}

void readDuration(const Node &node, Duration &value)
{
    value = durationOf(node).value_or(value);
}

JwtSettings readJwt(const Node &node)
{
    JwtSettings jwt{.secretFile = node["secretFile"].text,
                    .previousSecretFile = node["previousSecretFile"].text,
                    .keyFiles = node["keyFiles"].texts(),
                    .jwksFile = node["jwksFile"].text,
                    .jwksUrl = node["jwksUrl"].text,
                    .jwksCaFile = node["jwksCaFile"].text,
                    .issuers = node["issuer"].texts(),
                    .audiences = node["audience"].texts()};
    readDuration(node["jwksRefresh"], jwt.jwksRefresh);
    readDuration(node["leeway"], jwt.leeway);
    return jwt;
}

LookupSettings readLookup(const Node &node)
{
    LookupSettings lookup{.refusesOnFault = node["onFault"].text == "refuse"};
    if (node.find("url")) {
        lookup.service = readUpstream(node);
        lookup.service->name = "token lookup";
        const std::string &basePath = lookup.service->first().url.basePath;
        lookup.path = basePath + (basePath.empty() || node["url"].text.ends_with('/') ? "/" : "");
    }
    readDuration(node["timeout"], lookup.timeout);
    readDuration(node["keepFor"], lookup.keepFor);
    readDuration(node["keepUnknownFor"], lookup.keepUnknownFor);
    readDuration(node["grace"], lookup.grace);
    return lookup;
}

RedisSettings readRedis(const Node &node)
{
    const auto urlIn = [&node](std::string_view field, std::string_view passwordField) {
        std::optional<RedisUrl> url =
            node.find(field) ? std::optional(*RedisUrl::parse(node[field].text)) : std::nullopt;
        // Beside a file that holds the password, it can only be the user.
        if (url && url->hasLoneCredential && node.find(passwordField))
            url->user = std::exchange(url->password, {});
        return url;
    };
    RedisSettings redis{urlIn("url", "passwordFile"),      urlIn("regionalUrl", "regionalPasswordFile"),
                        node["passwordFile"].text,         node["regionalPasswordFile"].text,
                        node["sentinelPasswordFile"].text, node["caFile"].text};
    redis.sentinelUser = node["sentinelUser"].text;
    if (!redis.sentinelUser.empty() && redis.sentinelPasswordFile.empty())
        rejectName(node["sentinelUser"], R"("sentinelUser" needs a "sentinelPasswordFile")");
    readDuration(node["timeout"], redis.timeout);
    if (node.find("prefix"))
        redis.prefix = node["prefix"].text;
    if (redis.prefix.empty() || redis.prefix.find_first_of("{} ") != std::string::npos)
        reject(node["prefix"], "the prefix cannot be empty, or hold braces or spaces");
    return redis;
}

RecordingSettings readRecording(const Node &node)
{
    RecordingSettings recording{.file = node["file"].text, .keepsRecent = node["keepRecent"].boolean()};
    recording.maxBytes = node["maxBytes"].integer().value_or(recording.maxBytes);
    recording.maxRecentBytes = node["maxRecentBytes"].integer().value_or(recording.maxRecentBytes);
    return recording;
}

WebhookSettings readWebhook(const Node &node)
{
    WebhookSettings webhook{node["url"].text, node["secretFile"].text, node["caFile"].text};
    if (node.find("alerts"))
        webhook.alerts = node["alerts"].texts();
    if (node.find("url") && webhook.secretFile.empty())
        rejectName(node["url"], "a webhook needs a secret file too, to sign its calls with");
    if (!node.find("url") && !webhook.secretFile.empty())
        rejectName(node["secretFile"], "the webhook has a secret file, but no URL");
    return webhook;
}

Timeouts readTimeouts(const Node &node)
{
    Timeouts timeouts;
    readDuration(node["clientHeader"], timeouts.clientHeader);
    readDuration(node["clientIdle"], timeouts.clientIdle);
    readDuration(node["clientStall"], timeouts.clientStall);
    readDuration(node["connect"], timeouts.connect);
    readDuration(node["response"], timeouts.response);
    readDuration(node["stream"], timeouts.stream);
    readDuration(node["upstreamIdle"], timeouts.upstreamIdle);
    readDuration(node["drain"], timeouts.drain);
    readDuration(node["ping"], timeouts.ping);
    return timeouts;
}

Limits readLimits(const Node &node)
{
    Limits limits;
    const auto read = [&node](std::string_view field, std::size_t &value) {
        value = node[field].integer().value_or(value);
    };
    read("messageBytes", limits.messageBytes);
    read("inflatedMessageBytes", limits.inflatedMessageBytes);
    read("inspectedBodyBytes", limits.inspectedBodyBytes);
    read("promptBodyBytes", limits.promptBodyBytes);
    read("bufferedBytes", limits.bufferedBytes);
    read("connections", limits.connections);
    read("streams", limits.streams);
    read("connectionsPerAddress", limits.connectionsPerAddress);
    return limits;
}

Settings settingsOf(const Node &root)
{
    Settings settings{.document = root,
                      .policyFile = root["policy"].text,
                      .preset = root["preset"].text,
                      .stateFolder = root["stateFolder"].text,
                      .nodeName = root["node"]["name"].text,
                      .nodeAdminUrl = root["node"]["adminUrl"].text};
    if (root.find("policy") && root.find("preset"))
        rejectName(root["preset"], R"(give "policy" or "preset", not both)");
    for (const Node &node : root["listen"].items())
        settings.listeners.push_back(readListener(node));
    if (settings.listeners.empty())
        settings.listeners.push_back({{"127.0.0.1", 8080}});
    for (const Node &node : root["upstreams"].children)
        settings.upstreams.push_back(readUpstream(node));
    for (const Node &node : root["trustedProxies"].items())
        settings.trustedProxies.push_back(*AddressRange::parse(node.text));
    if (root.find("clientAddressHeader"))
        settings.clientAddressHeader = root["clientAddressHeader"].text;
    settings.takesClientsRequestIds = root["requestIdFrom"].text != "trusted-proxies";
    settings.accessLogFile = root["accessLog"]["file"].text;
    readAdmin(root["admin"]); // For its mistakes.
    settings.jwt = readJwt(root["jwt"]);
    settings.jwt.tableFile = root["opaqueTokens"]["tableFile"].text;
    settings.lookup = readLookup(root["opaqueTokens"]);
    settings.redis = readRedis(root["redis"]);
    settings.recording = readRecording(root["recording"]);
    settings.webhook = readWebhook(root["webhook"]);
    settings.timeouts = readTimeouts(root["timeouts"]);
    settings.limits = readLimits(root["limits"]);
    settings.workers = root["workers"].integer();
    settings.maxKeys = root["maxKeys"].integer();
    settings.maxCalendarKeys = root["maxCalendarKeys"].integer();
    return settings;
}

Result<Settings> readAs(Node document, const std::string &file)
{
    const Result<Node> root = conform(std::move(document), settingsShape(file));
    Result<Settings> settings = root ? readingOf(*root, [&root] { return settingsOf(*root); }) : root.error();
    if (!settings)
        return settings.error().in(file);
    return settings;
}

} // namespace

bool Settings::lacksUpstream() const
{
    return upstreams.empty() &&
           !std::all_of(listeners.begin(), listeners.end(),
                        [](const ListenerSettings &listener) { return listener.decides; });
}

std::string UpstreamSettings::text() const
{
    std::string urls;
    for (const UpstreamServer &server : servers)
        append(urls, urls.empty() ? "" : ", ", server.url.text());
    return urls;
}

Bindings Settings::bindings() const
{
    Bindings bound{.usesRedis = redis.url || redis.regionalUrl};
    std::ranges::transform(upstreams, std::back_inserter(bound.upstreams), &UpstreamSettings::name);
    return bound;
}

std::string Settings::mainUpstream() const
{
    for (const UpstreamSettings &upstream : upstreams) {
        if (upstream.name == "default")
            return upstream.first().url.text();
    }
    return upstreams.empty() ? "" : upstreams.front().first().url.text();
}

std::optional<AdminSettings> adminSettingsOf(const Settings &settings)
{
    return readAdmin(settings.document["admin"]);
}

Node emptySettings()
{
    return Node::ofMap({{"version", Node::ofInteger(1)}});
}

Result<Settings> readSettings(Node document)
{
    return readAs(std::move(document), {});
}

Result<Settings> loadSettings(const std::string &path)
{
    Result<Node> document = loadDocument(path);
    if (document)
        document = withEnvironment(*std::move(document));
    if (!document)
        return document.error().in(path);
    return readAs(*std::move(document), path);
}

} // namespace headgate
