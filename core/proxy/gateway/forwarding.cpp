#include "core/proxy/gateway/forwarding.h"

#include "core/limits/engine/limit_headers.h"
#include "core/limits/engine/usage_reader.h"

namespace headgate {
namespace {

/// CGI and its heirs read `_` in a header's name as `-`.
bool describesOrigin(std::string_view name)
{
    if (toLower(name[0]) != 'x')
        return equalsIgnoringCase(name, "Forwarded");
    std::string spelled(name.substr(0, 12));
    std::replace(spelled.begin(), spelled.end(), '_', '-');
    return equalsIgnoringCase(spelled, "X-Forwarded-") || equalsIgnoringCase(spelled, "X-Real-IP");
}

bool posesAsIdentity(std::string_view name, const IdentityHeaders &identity)
{
    const auto readsAs = [name](std::string_view own) {
        const auto folded = [](char c) { return isLetter(c) || isDigit(c) ? toLower(c) : '-'; };
        return name.size() == own.size() &&
               std::equal(name.begin(), name.end(), own.begin(),
                          [&](char a, char b) { return folded(a) == folded(b); });
    };
    return readsAs(identity.tenant) || readsAs(identity.tier);
}

/// Only a trusted proxy's account of where a request came from is passed on. The gateway adds its own hop.
void addOrigin(HeaderList &fields, const MessageHead &head, const Request &request, const Peer &peer)
{
    const auto isStated = [&](std::string_view name) {
        return peer.isTrustedProxy && findHeader(head.fields, name);
    };
    std::string earlierHops;
    for (const HeaderField &field : head.fields) {
        if (peer.isTrustedProxy && field.is("X-Forwarded-For") && !field.value.empty())
            append(earlierHops, field.value, ", ");
    }
    fields.add("X-Forwarded-For", earlierHops.empty() ? peer.addressText : earlierHops += peer.addressText);
    if (!isStated("X-Forwarded-Proto"))
        fields.add("X-Forwarded-Proto", peer.usesTls ? "https" : "http");
    if (!isStated("X-Forwarded-Host") && !request.host.empty())
        fields.add("X-Forwarded-Host", request.host);
    fields.add("Via", head.isHttp11 ? "1.1 headgate" : "1.0 headgate");
}

bool removePrefix(std::string_view &text, std::string_view prefix)
{
    const bool isWhole =
        text.size() == prefix.size() ||
        (text.size() > prefix.size() && contains(std::string_view("/?#"), text[prefix.size()]));
    if (!isWhole || !startsWithIgnoringCase(text, prefix))
        return false;
    text.remove_prefix(prefix.size());
    return true;
}

/// A redirect to the upstream's own address would lead the client round the gateway, or nowhere.
std::string locationForClient(std::string_view location, const Request &request, const Peer &peer,
                              const UpstreamSettings &upstream)
{
    std::string_view rest = location;
    const std::string origin = concat(upstream.url.tls ? "https://" : "http://",
                                      upstream.hostHeader.value_or(upstream.url.authority()));
    const bool isAbsolute = removePrefix(rest, origin);
    const bool isLocal = isAbsolute || (rest.starts_with('/') && !rest.starts_with("//"));
    if (!isLocal || !removePrefix(rest, upstream.url.basePath) || request.host.empty() ||
        rest.starts_with("//"))
        return std::string(location);
    const std::string path = concat(rest.starts_with('/') ? "" : "/", rest);
    if (!isAbsolute)
        return path;
    const auto stated = [&](std::string_view name, std::string_view otherwise) {
        std::string_view list =
            peer.isTrustedProxy ? findHeader(request.headers, name).value_or(otherwise) : otherwise;
        return trimmed(takeUntil(list, ','));
    };
    return concat(stated("X-Forwarded-Proto", peer.usesTls ? "https" : "http"), "://",
                  stated("X-Forwarded-Host", request.host), path);
}

} // namespace

std::optional<std::int64_t> forwardsLeft(const Request &request)
{
    if (request.method != "TRACE" && request.method != "OPTIONS")
        return std::nullopt;
    const std::optional<std::int64_t> left =
        parseInteger(findHeader(request.headers, "Max-Forwards").value_or(""));
    return left >= 0 ? left : std::nullopt;
}

void prepareUpstreamRequest(RequestHead &out, const MessageHead &head, const Request &request,
                            const Peer &peer, const UpstreamSettings &upstream,
                            const IdentityHeaders &identity, std::string_view withheld)
{
    out.method = request.method;
    out.target = request.target;
    if (!upstream.url.basePath.empty() && request.target != "*")
        out.target.insert(0, upstream.url.basePath);
    out.hasBody = head.hasBody;
    out.length = head.isChunked ? std::nullopt : head.contentLength;
    out.opensWebSocket = request.websocket;

    HeaderList &fields = out.fields;
    if (upstream.hostHeader)
        fields.add("Host", *upstream.hostHeader);
    else if (request.host.empty())
        fields.add("Host", upstream.url.authority());
    else
        fields.add("Host", request.host);

    const std::optional<std::int64_t> hops = forwardsLeft(request);
    for (const HeaderField &field : head.fields) {
        const bool isReplaced = field.is("Host") || field.is("X-Forwarded-For") ||
                                (hops && field.is("Max-Forwards")) || posesAsIdentity(field.name, identity);
        if (!isReplaced && !isHopByHop(field.name, head) &&
            (peer.isTrustedProxy || !describesOrigin(field.name)) && !listHas(withheld, field.name))
            fields.add(field.name, field.value);
    }
    if (hops)
        fields.add("Max-Forwards", *hops - 1);
    addOrigin(fields, head, request, peer);
}

void addIdentityFields(HeaderList &fields, const RequestContext &context)
{
    const IdentityHeaders &names = context.snapshot->file().identityHeaders;
    if (!names.tenant.empty() && !context.tenant.empty())
        fields.add(names.tenant, context.tenant);
    if (!names.tier.empty() && context.tier) {
        std::string tier;
        appendPrintable(tier, context.tier->name);
        fields.add(names.tier, tier);
    }
}

HeaderList withoutIdentityFields(const HeaderList &fields, const IdentityHeaders &identity)
{
    HeaderList kept;
    for (const HeaderField &field : fields.fields()) {
        if (!posesAsIdentity(field.name, identity))
            kept.add(field.name, field.value);
    }
    return kept;
}

void addUpstreamFields(HeaderList &fields, const MessageHead &head, const Decision &decision,
                       const Peer &peer, const UpstreamSettings &upstream)
{
    for (const HeaderField &field : head.fields) {
        if (field.is("Location"))
            fields.add(field.name, locationForClient(field.value, decision.context.request, peer, upstream));
        else if (!isHopByHop(field.name, head) &&
                 (statesOwnLimits(head) || !clashesWithLimitHeaders(field.name, decision)) &&
                 !(head.status == 101 && startsWithIgnoringCase(field.name, "Sec-WebSocket-")))
            fields.add(field.name, field.value);
    }
}

void askForReadableAnswer(HeaderList &fields)
{
    std::string accepted;
    for (const HeaderField &field : fields.fields()) {
        if (field.is("Accept-Encoding"))
            append(accepted, field.value, ',');
    }
    fields.remove("Accept-Encoding");
    fields.add("Accept-Encoding", readableCodingsOf(accepted));
}

} // namespace headgate
