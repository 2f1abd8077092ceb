#include "core/proxy/gateway/request_reading.h"

#include "core/limits/identity/client_address.h"
#include "core/proxy/websocket/handshake.h"

namespace headgate {
namespace {

using Fault = MessageReader::Fault;

bool isAuthority(std::string_view host)
{
    return std::all_of(host.begin(), host.end(), [](char c) {
        return isLetter(c) || isDigit(c) || c == '.' || c == ':' || contains(std::string_view("-_[]~%"), c);
    });
}

/// RFC 9112, 3.2.2: the host of an absolute target replaces the Host header.
bool splitAbsoluteTarget(std::string &spareTarget, Request &request)
{
    std::string_view rest = request.target;
    if (!startsWithIgnoringCase(rest, "http://") && !startsWithIgnoringCase(rest, "https://"))
        return false;
    rest.remove_prefix(rest.find("//") + 2);
    request.host = rest.substr(0, rest.find_first_of("/?"));
    rest.remove_prefix(request.host.size());
    spareTarget = concat(rest.starts_with('/') ? "" : "/", rest);
    request.target = spareTarget;
    return !request.host.empty();
}

} // namespace

std::optional<Fault> readRequest(const MessageHead &head, const Peer &peer,
                                 std::span<const AddressRange> trustedProxies, std::string &spareTarget,
                                 Request &request)
{
    request = {.method = head.method,
               .target = head.target,
               .headers = head.fields,
               .client = clientAddress(peer.address, head.fields, trustedProxies, peer.headerOfAddress()),
               .connection = peer.connectionName};
    request.isHttp2 = head.isHttp2;
    if (head.isHttp2 && head.method == "POST") {
        const std::string_view type = findHeader(head.fields, "Content-Type").value_or("");
        request.isGrpc = equalsIgnoringCase(type.substr(0, type.find_first_of("+;")), "application/grpc");
    }
    int hosts = 0;
    for (const HeaderField &field : head.fields) {
        if (field.is("Host")) {
            request.host = field.value;
            ++hosts;
        }
        // No other upgrade is passed on: inside h2c, requests would pass unseen and unlimited.
        if (field.is("Upgrade") && listHas(field.value, "websocket"))
            request.websocket = head.isHttp11 && head.method == "GET" && !head.hasBody &&
                                listHas(head.connectionOptions, "upgrade");
    }
    if (hosts > 1 || (hosts == 0 && head.isHttp11))
        return Fault{400, "A request needs exactly one Host header"};
    if (head.method == "CONNECT")
        return Fault{405, "This is not a forward proxy"};
    const bool asksAboutServer = head.target == "*" && head.method == "OPTIONS";
    if (!head.target.starts_with('/') && !asksAboutServer && !splitAbsoluteTarget(spareTarget, request))
        return Fault{400, "The target must be a path that starts with /"};
    if (!isAuthority(request.host))
        return Fault{400, "The host is malformed"};
    if (request.websocket && !asksForKnownVersion(head.fields))
        return Fault{upgradeRequired, "Only version 13 of WebSocket is spoken here"};
    if (request.websocket && !hasWellFormedKey(head.fields))
        return Fault{400, "Sec-WebSocket-Key must be 16 bytes in base64"};
    return std::nullopt;
}

} // namespace headgate
