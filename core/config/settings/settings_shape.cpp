#include "core/config/settings/settings_shape.h"

#include "core/base/address_range.h"
#include "core/base/header_name.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/policy/key.h"
#include "core/config/settings/redis_url.h"
#include "core/config/settings/settings.h"
#include "core/config/storage/files.h"

#include <QUrl>

namespace headgate {
namespace {

Result<std::string> hostSpelling(std::string_view text)
{
    const auto belongs = [](char c) {
        return isLetter(c) || isDigit(c) || contains(std::string_view("-._:[]"), c);
    };
    if (text.empty() || !std::all_of(text.begin(), text.end(), belongs))
        return Error{concat(inQuotes(text), " is not a host name")};
    return std::string(text);
}

Result<std::string> webUrlSpelling(std::string_view text)
{
    const QUrl url(QString::fromUtf8(text), QUrl::StrictMode);
    if (!url.isValid() || url.host().isEmpty() || (url.scheme() != "http" && url.scheme() != "https"))
        return Error{"the address must be an http:// or https:// URL"};
    return std::string(text);
}

Shape listener(const Shape &path)
{
    const Shape address = Shape::textOf<Endpoint>();
    return Shape::either(
        address,
        Shape::record({
            {"address", address, "HOST:PORT to listen on.", Presence::Required},
            {"certificateFile", path, "A PEM certificate chain. With it, this listener speaks TLS."},
            {"keyFile", path, "The certificate's PEM private key, if it is in a file of its own."},
            {"otherCertificates",
             Shape::listOf(Shape::record(
                 {{"certificateFile", path, "A PEM certificate chain.", Presence::Required},
                  {"keyFile", path, "The certificate's PEM private key, if it is in a file of its own."}})),
             "Served in its place to clients that ask for one of their names, by SNI."},
            {"proxyProtocol", Shape::boolean(),
             "Each connection comes from a trusted proxy, and starts with a PROXY header."},
            {"http2", Shape::boolean(), "Take HTTP/2 from clients that offer it. The default is true."},
            {"compressMessages", Shape::boolean(), "Compress the WebSockets of clients that offer it."},
            {"decides", Shape::boolean(), "Serve forward auth for another proxy here, and forward nothing."},
        }));
}

Result<std::string> upstreamSpelling(std::string_view text)
{
    const Result<UpstreamUrl> url = UpstreamUrl::parseWithSockets(text);
    return url ? Result<std::string>(std::string(text)) : url.error();
}

Result<std::string> targetSpelling(std::string_view text)
{
    if (!text.starts_with('/') || !std::ranges::all_of(text, [](char c) { return c > ' ' && c < 0x7f; }))
        return Error{"this must be a path that starts with a slash and has no spaces, such as /health"};
    return std::string(text);
}

Shape healthCheck()
{
    return Shape::record({
        {"path", Shape::text(targetSpelling),
         "What to ask each address for, such as /health. A 2xx or 3xx passes.", Presence::Required},
        {"interval", Shape::duration(100ms), "The time between two checks of an address. The default is 2s."},
        {"timeout", Shape::duration(), "How long a check may take. The default is 2s."},
    });
}

Shape upstream(const Shape &path)
{
    const Shape url = Shape::text(upstreamSpelling);
    return Shape::either(
        Shape::listOf(url),
        Shape::record({
            {"url", url, "http://, https:// or unix:/PATH, with a base path if the API has one."},
            {"urls", Shape::listOf(url), "Several servers that share the requests, in place of one URL."},
            {"protocol", Shape::choice({"http/1.1", "h2"}),
             "What it is spoken to in. gRPC needs h2. The default is http/1.1."},
            {"hashBy", Shape::listOf(Shape::textOf<KeyPart>()),
             "Send each value of this key, such as document, to one address. The default is the least busy."},
            {"healthCheck", healthCheck(), "Ask each address now and then, and use only those that pass."},
            {"host", Shape::text(hostSpelling),
             "The Host header to send: upstream (the default), client, or a name."},
            {"serverName", Shape::text(hostSpelling),
             "The name for SNI and the certificate check, if not the URL's."},
            {"caFile", path, "PEM certificates to trust in place of the system's."},
        }));
}

Shape jwt(const Shape &path)
{
    return Shape::record({
        {"secretFile", path, "An HMAC secret, as for HS256. One trailing newline is not part of it."},
        {"previousSecretFile", path, "A second one, which stays valid while you change the secret."},
        {"keyFiles", Shape::listOf(path), "PEM public keys or certificates: RSA, ECDSA or EdDSA."},
        {"jwksFile", path, "A JSON Web Key Set."},
        {"jwksUrl", Shape::text(webUrlSpelling), "Where to fetch a JSON Web Key Set."},
        {"jwksCaFile", path, "PEM certificates to trust for that URL, in place of the system's."},
        {"jwksRefresh", Shape::duration(), "How often to fetch it again. The default is 10m."},
        {"issuer", Shape::listOf(Shape::text()), "A token's iss must be one of these."},
        {"audience", Shape::listOf(Shape::text()), "A token's aud must include one of these."},
        {"leeway", Shape::duration(0s), "How far the issuer's clock may be off. The default is not at all."},
    });
}

Shape opaqueTokens(const Shape &path)
{
    return Shape::record({
        {"tableFile", path, "A file of token digests and their claims."},
        {"url", Shape::text(upstreamSpelling),
         "A service that is sent each new token, and answers with its claims."},
        {"caFile", path, "PEM certificates to trust for that URL, in place of the system's."},
        {"timeout", Shape::duration(), "The longest that a request waits for it. The default is 1s."},
        {"keepFor", Shape::duration(), "How long its response is used. The default is 1m."},
        {"keepUnknownFor", Shape::duration(),
         "The same for a token that it does not know. The default is 10s."},
        {"grace", Shape::duration(0s),
         "How much longer a response is used while it fails. The default is 5m."},
        {"onFault", Shape::choice({"anonymous", "refuse"}),
         "While it fails, a new token counts as none (the default), or is refused."},
    });
}

Shape redis(const Shape &path)
{
    const Shape url = Shape::textOf<RedisUrl>();
    return Shape::record({
        {"url", url, "redis://HOST:PORT for a server or a Cluster, or redis+sentinel://HOST:PORT/MASTER."},
        {"passwordFile", path, "Its password."},
        {"regionalUrl", url, "Where limits of regional scope count, if not in the same Redis."},
        {"regionalPasswordFile", path, "The password of that one."},
        {"sentinelUser", Shape::text(), "The user that the Sentinels themselves know, if not their default."},
        {"sentinelPasswordFile", path, "The password of the Sentinels themselves."},
        {"caFile", path, "PEM certificates to trust for rediss://, in place of the system's."},
        {"timeout", Shape::duration(), "The longest that a decision waits for Redis. The default is 250ms."},
        {"prefix", Shape::text(), "What all keys start with. The default is headgate."},
    });
}

Shape admin(const Shape &path)
{
    return Shape::record({
        {"address", Shape::textOf<Endpoint>(), "HOST:PORT to listen on. Without it, the admin API is off."},
        {"tokenFile", path, "The bearer token. Without it, only /healthz answers."},
        {"previousTokenFile", path, "A second one, which stays valid while you change the token."},
        {"readOnlyTokenFile", path,
         "A token that can change nothing, for Prometheus and for consoles that only watch."},
        {"certificateFile", path, "A PEM certificate chain. With it, the admin API speaks TLS."},
        {"keyFile", path, "The certificate's PEM private key, if it is in a file of its own."},
    });
}

Shape webhook(const Shape &path)
{
    const auto &names = WebhookSettings::alertNames;
    return Shape::record({
        {"url", Shape::text(webUrlSpelling), "Where each alert is posted as JSON. Without it, none is."},
        {"secretFile", path, "The secret that signs them, as Standard Webhooks has it."},
        {"caFile", path, "PEM certificates to trust for that URL, in place of the system's."},
        {"alerts", Shape::listOf(Shape::choice({names.begin(), names.end()})),
         "Which kinds of alert are posted. The default is quota."},
    });
}

Shape timeouts()
{
    return Shape::record({
        {"clientHeader", Shape::duration(),
         "For a client to send all headers of a request. The default is 15s."},
        {"clientIdle", Shape::duration(), "For a client to send its next request. The default is 75s."},
        {"clientStall", Shape::duration(),
         "For a client to send or read more of a body. The default is 60s."},
        {"connect", Shape::duration(), "For an upstream to accept a connection. The default is 10s."},
        {"response", Shape::duration(), "For an upstream to start its response. The default is 60s."},
        {"stream", Shape::duration(), "For an upstream to send more of a response. The default is 1h."},
        {"upstreamIdle", Shape::duration(),
         "How long an unused upstream connection is kept. The default is 4s."},
        {"drain", Shape::duration(),
         "For open requests to finish when the gateway stops. The default is 10s."},
        {"ping", Shape::duration(),
         "A WebSocket peer that is silent this long is pinged, and has as long to answer. The default is "
         "20s."},
    });
}

Shape limits()
{
    return Shape::record({
        {"messageBytes", Shape::integer(125, 1 << 30),
         "The largest WebSocket message. The default is 16777216."},
        {"inflatedMessageBytes", Shape::integer(125, 1 << 30),
         "The most that a compressed message may inflate to. The default is 4194304."},
        {"inspectedBodyBytes", Shape::integer(1, 1 << 30),
         "The largest body that a cost is read from, or a warning added to. The default is 1048576."},
        {"promptBodyBytes", Shape::integer(1, 1 << 30),
         "The same on a route whose costs come from the response. The default is 33554432."},
        {"bufferedBytes", Shape::integer(64 << 10, std::int64_t(1) << 40),
         "The most that all held messages and bodies may take together. The default is 536870912."},
        {"connections", Shape::integer(1, 1 << 30),
         "The most connections that clients may have open in all. The default is 100000."},
        {"connectionsPerAddress", Shape::integer(1, 1 << 30),
         "The most that one address may have open, unless it is a trusted proxy. The default is 20000."},
        {"streams", Shape::integer(1, 10'000),
         "The most requests that one HTTP/2 connection may have under way. The default is 128."},
    });
}

} // namespace

Shape settingsShape(const std::string &file)
{
    const Shape path = Shape::text([file](std::string_view written) -> Result<std::string> {
        if (written.empty())
            return Error{"the path is empty"};
        return file.empty() ? std::string(written) : resolveBeside(file, std::string(written));
    });
    return Shape::record({
        {"$schema", Shape::text(), "Where an editor finds this schema."},
        {"version", Shape::integer(1, 1), "The version of the file format.", Presence::Required},
        {"listen", Shape::listOf(listener(path)), "Where clients connect. The default is 127.0.0.1:8080."},
        {"upstreams", Shape::mapOf(upstream(path)),
         "Where requests go, by the names that routes use. Most use default."},
        {"policy", path, "The policy file."},
        {"preset", Shape::text(), "A built-in policy file, in place of one on disk."},
        {"stateFolder", path, "Where counters, API keys, history and key actions are kept."},
        {"trustedProxies", Shape::listOf(Shape::textOf<AddressRange>()),
         "Address ranges whose word on the client's address is believed."},
        {"clientAddressHeader", Shape::text(headerSpelling),
         "Where trusted proxies state the client's address, such as Forwarded or CF-Connecting-IP. The "
         "default is X-Forwarded-For."},
        {"requestIdFrom", Shape::choice({"anyone", "trusted-proxies"}),
         "Whose X-Request-Id is kept as the request's id. The default is anyone's."},
        {"accessLog",
         Shape::record(
             {{"file", Shape::text([path](std::string_view written) {
                   return written == "-" ? Result<std::string>("-") : path.spelling(written);
               }),
               "The file to append to, or - for standard output. Without it, there is no access log."}}),
         "One line of JSON for each request, with its id, its tenant, the verdict and its times."},
        {"jwt", jwt(path), "How tokens are verified."},
        {"opaqueTokens", opaqueTokens(path), "How tokens that are no JWTs are resolved."},
        {"redis", redis(path), "Counters that nodes share. Without it, they are in memory."},
        {"admin", admin(path), "The admin API, for metrics, scripts and consoles that attach."},
        {"node",
         Shape::record({{"name", Shape::text(), "The default is the machine's name and the port."},
                        {"adminUrl", Shape::textOf<UpstreamUrl>(),
                         "Where a console reaches this node's admin API, if not at its own address."}}),
         "How this gateway appears among those that share its Redis."},
        {"recording",
         Shape::record({{"keepRecent", Shape::boolean(),
                         "Keep the last hour of traffic in memory, to tune limits by. By default, only the "
                         "console's own gateway does."},
                        {"maxRecentBytes", Shape::integer(1 << 20, std::int64_t(1) << 32),
                         "The memory that the last hour may take. The default is 167772160."},
                        {"file", path,
                         "Record into this file from the start. Without it, recording is started by hand."},
                        {"maxBytes", Shape::integer(1000, std::int64_t(1) << 40),
                         "The size at which a recording stops. The default is 268435456."}}),
         "Traffic that is recorded for replays."},
        {"webhook", webhook(path),
         "Tell another program when a quota fills up, or something needs attention."},
        {"timeouts", timeouts(), "How long the gateway waits."},
        {"limits", limits(), "The most that the gateway takes of each thing."},
        {"workers", Shape::integer(1, 256), "Network threads. The default is one for each core, up to 8."},
        {"maxKeys", Shape::integer(1000, 1'000'000'000),
         "How many counters are kept in memory. The default is 2000000."},
        {"maxCalendarKeys", Shape::integer(1000, 1'000'000'000),
         "How many calendar counters are kept beside those. The default is 5000000."},
    });
}

std::string settingsSchema()
{
    return writeJson(jsonSchemaOf(settingsShape(), "Headgate settings file"));
}

} // namespace headgate
