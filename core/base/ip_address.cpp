#include "core/base/ip_address.h"

#include "core/base/text.h"

#include <boost/asio/ip/address_v6.hpp>

#include <span>

namespace headgate {
namespace {

constexpr std::array<std::uint8_t, 12> mappedPrefix{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xff, 0xff};

std::optional<IpAddress> parseV4(std::string_view text)
{
    std::uint32_t address = 0;
    for (int i = 0; i < 4; ++i) {
        const std::string_view part = i < 3 ? takeUntil(text, '.') : text;
        const std::optional<std::int64_t> value = parseInteger(part);
        // A leading zero means octal to some readers and decimal to others.
        if (!value || !isDigit(part[0]) || *value > 255 || (part.size() > 1 && part[0] == '0'))
            return std::nullopt;
        address = address << 8 | static_cast<std::uint32_t>(*value);
    }
    return IpAddress::fromV4(address);
}

} // namespace

IpAddress IpAddress::fromV4(std::uint32_t address)
{
    Bytes bytes{};
    std::copy(mappedPrefix.begin(), mappedPrefix.end(), bytes.begin());
    for (int i = 0; i < 4; ++i)
        bytes[12 + i] = static_cast<std::uint8_t>(address >> (24 - 8 * i));
    return IpAddress(bytes);
}

std::optional<IpAddress> IpAddress::parse(std::string_view text)
{
    if (!contains(text, ':'))
        return parseV4(text);
    boost::system::error_code error;
    std::array<char, 64> bare{}; // A text that fills it is too long for an address.
    text.copy(bare.data(), std::min(text.find('%'), bare.size() - 1));
    const auto address = boost::asio::ip::make_address_v6(bare.data(), error);
    if (error || contains(text, '\0'))
        return std::nullopt;
    return IpAddress(address.to_bytes());
}

bool IpAddress::isV4() const
{
    return std::equal(mappedPrefix.begin(), mappedPrefix.end(), m_bytes.begin());
}

bool IpAddress::isTranslated() const
{
    constexpr std::array<std::uint8_t, 5> nat64{0, 0x64, 0xff, 0x9b, 0};
    constexpr std::array<std::uint8_t, 12> stateless{0, 0, 0, 0, 0, 0, 0, 0, 0xff, 0xff, 0, 0};
    return (std::equal(nat64.begin(), nat64.end(), m_bytes.begin()) && m_bytes[5] <= 1) ||
           std::equal(stateless.begin(), stateless.end(), m_bytes.begin());
}

IpAddress IpAddress::masked(int bits) const
{
    Bytes bytes = m_bytes;
    for (int i = std::max(bits, 0) / 8; i < 16; ++i)
        bytes[i] &= static_cast<std::uint8_t>(0xff00 >> std::clamp(bits - 8 * i, 0, 8));
    return IpAddress(bytes);
}

std::string IpAddress::text() const
{
    if (!isV4())
        return boost::asio::ip::address_v6(m_bytes).to_string();
    std::array<char, sizeof "255.255.255.255."> text;
    char *end = text.data();
    for (const unsigned byte : std::span(m_bytes).last(4)) {
        if (byte >= 100)
            *end++ = static_cast<char>('0' + byte / 100);
        if (byte >= 10)
            *end++ = static_cast<char>('0' + byte / 10 % 10);
        *end++ = static_cast<char>('0' + byte % 10);
        *end++ = '.';
    }
    return {text.data(), end - 1};
}

} // namespace headgate
