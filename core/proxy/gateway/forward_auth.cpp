#include "core/proxy/gateway/forward_auth.h"

#include "core/base/digest.h"
#include "core/base/text.h"
#include "core/proxy/gateway/forwarding.h"

namespace headgate {
namespace {

using Fault = MessageReader::Fault;

constexpr std::string_view answerField = "Headgate-Answer";
constexpr int forbidden = 403;

/// Absent unless it is there exactly once: a second one would be the client's own.
std::optional<std::string_view> onlyValueOf(HeaderFields headers, std::string_view name)
{
    const auto count = std::count_if(headers.begin(), headers.end(),
                                     [name](const HeaderField &field) { return field.is(name); });
    return count == 1 ? findHeader(headers, name) : std::nullopt;
}

Answer uncachedAnswer(int status)
{
    Answer answer{status};
    forbidCaching(answer.headers);
    return answer;
}

} // namespace

std::optional<Fault> readForwardAuth(const Peer &peer, Request &request, ForwardAuth &asked)
{
    if (!peer.isTrustedProxy)
        return Fault{400, "Only a trusted proxy may ask for decisions"};
    const std::string_view path = request.path();
    if (path == "/answer") {
        asked = ForwardAuth::Decode;
        return std::nullopt;
    }
    if (path != "/forward-auth" && path != "/auth-request")
        return Fault{404, "Ask at /forward-auth or /auth-request"};
    const auto method = onlyValueOf(request.headers, "X-Forwarded-Method");
    const auto target = onlyValueOf(request.headers, "X-Forwarded-Uri");
    if (!method || !target || !target->starts_with('/') ||
        !findHeader(request.headers, peer.headerOfAddress()))
        return Fault{400, peer.addressHeader.empty()
                              ? "A forward-auth request needs X-Forwarded-For, one X-Forwarded-Method and "
                                "one X-Forwarded-Uri"
                              : "A forward-auth request needs the clientAddressHeader, one "
                                "X-Forwarded-Method and one X-Forwarded-Uri"};
    asked = path == "/forward-auth" ? ForwardAuth::Plain : ForwardAuth::Encoded;
    request.method = *method;
    request.target = *target;
    request.host = onlyValueOf(request.headers, "X-Forwarded-Host").value_or(request.host);
    // Traefik leaves out Upgrade.
    request.websocket =
        *method == "GET" && (listHas(findHeader(request.headers, "Upgrade").value_or(""), "websocket") ||
                             findHeader(request.headers, "Sec-WebSocket-Key"));
    return std::nullopt;
}

Answer allowedAnswer(const HeaderList &limitFields, const RequestContext &context)
{
    Answer answer = uncachedAnswer(200);
    answer.headers.add(limitFields);
    answer.headers.add(requestIdHeader, context.request.id);
    addIdentityFields(answer.headers, context);
    return answer;
}

Answer encodedAnswer(const Answer &answer)
{
    // In base64 this fits the 16 KB that the documented configuration gives nginx for a head.
    constexpr std::size_t largest = 10'000;
    const std::string_view lines = answer.headers.lines();
    const bool fits = lines.size() + answer.body.size() <= largest;
    Answer encoded = uncachedAnswer(forbidden);
    encoded.headers.add(answerField,
                        toBase64Url(concat(answer.status, "\r\n", lines, "\r\n", fits ? answer.body : "")));
    return encoded;
}

Answer decodedAnswer(HeaderFields headers)
{
    const std::string text = fromBase64Url(onlyValueOf(headers, answerField).value_or("")).value_or("");
    const std::size_t headEnd = text.find("\r\n\r\n");
    const std::int64_t status = parseInteger(text.substr(0, 3)).value_or(0);
    if (headEnd == std::string::npos || text.find("\r\n") != 3 || status < 200)
        return uncachedAnswer(forbidden);
    return {static_cast<int>(status), HeaderList::fromLines(text.substr(5, headEnd - 3)),
            text.substr(headEnd + 4)};
}

} // namespace headgate
