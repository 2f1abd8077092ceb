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
    if (!port.empty() && !(port.starts_with(':') && parseInteger(port.substr(1))))
        return std::nullopt;
    return IpAddress::parse(hop);
}

} // namespace

IpAddress clientAddress(const IpAddress &peer, HeaderFields headers,
                        std::span<const AddressRange> trustedProxies)
{
    IpAddress client = peer;
    if (!anyCovers(trustedProxies, client))
        return client;
    for (auto line = headers.rbegin(); line != headers.rend(); ++line) {
        for (std::string_view hops = line->is("X-Forwarded-For") ? line->value : ""; !hops.empty();) {
            const std::size_t comma = hops.rfind(',');
            const std::string_view text = trimmed(hops.substr(comma + 1));
            hops = hops.substr(0, comma == std::string_view::npos ? 0 : comma);
            if (text.empty())
                continue;
            const std::optional<IpAddress> hop = parseHop(text);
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
