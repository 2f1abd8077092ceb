#include "core/limits/identity/client_address.h"

namespace headgate {
namespace {

/// Takes `203.0.113.7`, `203.0.113.7:4711`, `2001:db8::1` and `[2001:db8::1]:4711`, quoted or not.
std::optional<IpAddress> parseHop(std::string_view hop)
{
    if (hop.size() > 2 && hop.starts_with('"') && hop.ends_with('"'))
        hop = hop.substr(1, hop.size() - 2);
    std::string_view port;
    if (const std::size_t close = hop.find(']'); hop.starts_with('[') && close != std::string_view::npos) {
        port = hop.substr(close + 1);
        hop = hop.substr(1, close - 1);
    } else if (const std::size_t colon = hop.find(':');
               colon != std::string_view::npos && colon == hop.rfind(':')) {
        port = hop.substr(colon);
        hop = hop.substr(0, colon);
    }
    if (!port.empty() && !port.starts_with(":_") && !(port.starts_with(':') && parseInteger(port.substr(1))))
        return std::nullopt;
    return IpAddress::parse(hop);
}

/// Takes the last item off a list whose quoted strings may hold the separator. From the right, a quotation
/// mark that a client left open cannot swallow what a proxy added.
std::string_view takeLast(std::string_view &list, char separator)
{
    std::size_t start = list.size();
    for (bool isQuoted = false; start > 0 && (isQuoted || list[start - 1] != separator); --start) {
        if (list[start - 1] != '"')
            continue;
        const std::string_view before = list.substr(0, start - 1);
        const std::size_t backslashes = before.size() - (before.find_last_not_of('\\') + 1);
        isQuoted = backslashes % 2 == 0 ? !isQuoted : isQuoted;
    }
    const std::string_view item = trimmed(list.substr(start));
    list = list.substr(0, start == 0 ? 0 : start - 1);
    return item;
}

std::optional<IpAddress> parseForwardedElement(std::string_view element)
{
    while (!element.empty()) {
        if (const std::string_view pair = takeLast(element, ';'); startsWithIgnoringCase(pair, "for="))
            return parseHop(pair.substr(4));
    }
    return std::nullopt;
}

} // namespace

IpAddress clientAddress(const IpAddress &peer, HeaderFields headers,
                        std::span<const AddressRange> trustedProxies, std::string_view header)
{
    IpAddress client = peer;
    if (!anyCovers(trustedProxies, client))
        return client;
    for (auto line = headers.rbegin(); line != headers.rend(); ++line) {
        for (std::string_view hops = line->is(header) ? line->value : ""; !hops.empty();) {
            const std::string_view text = takeLast(hops, ',');
            if (text.empty())
                continue;
            const std::optional<IpAddress> hop =
                line->is("Forwarded") ? parseForwardedElement(text) : parseHop(text);
            if (!hop)
                return client;
            client = *hop;
            if (!anyCovers(trustedProxies, client))
                return client;
        }
    }
    return client;
}

} // namespace headgate
