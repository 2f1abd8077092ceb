#include "core/proxy/net/proxy_header.h"

#include "core/base/text.h"

namespace headgate {

namespace {

using Reading = Result<std::optional<ProxyHeader>>;

constexpr std::string_view textSignature = "PROXY ";
constexpr std::string_view binarySignature("\r\n\r\n\0\r\nQUIT\n", 12);
constexpr std::optional<ProxyHeader> needsMore;

bool isPort(std::string_view text)
{
    return !text.empty() && text.size() <= 5 && std::ranges::all_of(text, isDigit) &&
           parseInteger(text) <= 65535;
}

Reading readText(std::string_view bytes)
{
    constexpr std::size_t longest = 107;
    const std::size_t end = bytes.substr(0, longest).find('\n');
    if (end == std::string_view::npos)
        return bytes.size() < longest ? Reading(needsMore) : Error{"the PROXY header's line is too long"};
    if (bytes[end - 1] != '\r')
        return Error{"the PROXY header's line does not end in CRLF"};
    std::string_view line = bytes.substr(textSignature.size(), end - 1 - textSignature.size());
    const std::string_view protocol = takeUntil(line, ' ');
    if (protocol == "UNKNOWN")
        return std::optional(ProxyHeader{end + 1});
    const auto takeAddress = [&] {
        const std::string_view text = takeUntil(line, ' ');
        return protocol == (contains(text, ':') ? "TCP6" : "TCP4") ? IpAddress::parse(text) : std::nullopt;
    };
    const std::optional<IpAddress> client = takeAddress();
    if (!client || !takeAddress() || !isPort(takeUntil(line, ' ')) || !isPort(line))
        return Error{"the PROXY header is not TCP4 or TCP6, two such addresses and two ports"};
    return std::optional(ProxyHeader{end + 1, client});
}

Reading readBinary(std::string_view bytes)
{
    constexpr std::size_t fixedSize = 16;
    constexpr unsigned local = 0x20;
    constexpr unsigned proxied = 0x21;
    constexpr unsigned tcp4 = 0x11;
    constexpr unsigned tcp6 = 0x21;
    if (bytes.size() < fixedSize)
        return needsMore;
    const auto byte = [bytes](std::size_t at) -> unsigned { return static_cast<unsigned char>(bytes[at]); };
    const unsigned command = byte(12);
    const unsigned family = byte(13);
    ProxyHeader header{fixedSize + (byte(14) << 8 | byte(15))};
    if ((command != local && command != proxied) ||
        (command == proxied && (family >> 4 > 3 || (family & 15) > 2)))
        return Error{"the PROXY header has an unknown version, command or protocol"};
    if (header.size > ProxyHeader::largest)
        return Error{concat("the PROXY header is over ", ProxyHeader::largest, " bytes")};
    if (bytes.size() < header.size)
        return needsMore;
    if (command == local || (family != tcp4 && family != tcp6))
        return std::optional(header);
    if (header.size < fixedSize + (family == tcp4 ? 12 : 36))
        return Error{"the PROXY header is too short for its addresses"};
    if (family == tcp4) {
        header.client = IpAddress::fromV4(byte(16) << 24 | byte(17) << 16 | byte(18) << 8 | byte(19));
    } else {
        IpAddress::Bytes address{};
        std::copy_n(bytes.begin() + fixedSize, address.size(), address.begin());
        header.client = IpAddress(address);
    }
    return std::optional(header);
}

} // namespace

Reading ProxyHeader::read(std::string_view bytes)
{
    if (bytes.starts_with(textSignature))
        return readText(bytes);
    if (bytes.starts_with(binarySignature))
        return readBinary(bytes);
    if (textSignature.starts_with(bytes) || binarySignature.starts_with(bytes))
        return needsMore;
    return Error{"the connection does not begin with a PROXY header"};
}

} // namespace headgate
