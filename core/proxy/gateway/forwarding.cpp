#include "core/proxy/gateway/forwarding.h"

#include "core/limits/engine/limit_headers.h"
#include "core/limits/engine/usage_reader.h"
#include "core/proxy/gateway/url_rewriting.h"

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
    // A proxy that states the address elsewhere may have passed on the client's own X-Forwarded-For.
    if (request.client != peer.address && !peer.addressHeader.empty())
        append(earlierHops, request.client.text(), ", ");
    for (const HeaderField &field : head.fields) {
        if (peer.isTrustedProxy && peer.addressHeader.empty() && field.is("X-Forwarded-For") &&
            !field.value.empty())
            append(earlierHops, field.value, ", ");
    }
    fields.add("X-Forwarded-For", earlierHops.empty() ? peer.addressText : earlierHops += peer.addressText);
    if (!isStated("X-Forwarded-Proto"))
        fields.add("X-Forwarded-Proto", peer.usesTls ? "https" : "http");
    if (!isStated("X-Forwarded-Host") && !request.host.empty())
        fields.add("X-Forwarded-Host", request.host);
    fields.add("Via", head.isHttp2 ? "2 headgate" : head.isHttp11 ? "1.1 headgate" : "1.0 headgate");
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
                            const Peer &peer, const UpstreamServer &upstream, const IdentityHeaders &identity,
                            std::string_view withheld)
{
    out.method = request.method;
    out.target = request.target;
    if (!upstream.url.basePath.empty() && request.target != "*")
        out.target.insert(0, upstream.url.basePath);
    out.hasBody = head.hasBody;
    out.length = head.isChunked ? std::nullopt : head.contentLength;
    out.opensWebSocket = request.websocket;
    out.takesTrailers = listHas(findHeader(head.fields, "TE").value_or(""), "trailers");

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
                                (field.is(requestIdHeader) && !request.id.empty()) ||
                                (hops && field.is("Max-Forwards")) || posesAsIdentity(field.name, identity);
        if (!isReplaced && !isHopByHop(field.name, head) &&
            (peer.isTrustedProxy || !(describesOrigin(field.name) || field.is(peer.addressHeader))) &&
            !listHas(withheld, field.name))
            fields.add(field.name, field.value);
    }
    if (hops)
        fields.add("Max-Forwards", *hops - 1);
    if (!request.id.empty())
        fields.add(requestIdHeader, request.id);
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
                       const Peer &peer, const UpstreamServer &upstream)
{
    for (const HeaderField &field : head.fields) {
        if (mayNameUpstream(field))
            fields.add(field.name, valueForClient(field, decision.context.request, peer, upstream));
        else if (!isHopByHop(field.name, head) &&
                 (statesOwnLimits(head.status) || !clashesWithLimitHeaders(field.name, decision)) &&
                 !(head.status == 101 && startsWithIgnoringCase(field.name, "Sec-WebSocket-")))
            fields.add(field.name, field.value);
    }
}

HeaderList keptFieldsForClient(const HeaderList &kept, int status, const Decision &decision, const Peer &peer,
                               const UpstreamServer &upstream)
{
    HeaderList fields;
    addUpstreamFields(fields, {.status = status, .fields = kept.fields()}, decision, peer, upstream);
    return fields;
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
