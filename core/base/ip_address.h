// An IPv4 or IPv6 address as a small value.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace headgate {

/// IPv4 addresses are held in their IPv4-mapped form, so the two spellings are one address.
class IpAddress {
public:
    using Bytes = std::array<std::uint8_t, 16>;

    IpAddress() = default;
    explicit IpAddress(const Bytes &bytes) : m_bytes(bytes) {}
    [[nodiscard]] static IpAddress fromV4(std::uint32_t address);
    /// Reads a bare address. An IPv6 zone is dropped.
    [[nodiscard]] static std::optional<IpAddress> parse(std::string_view text);

    [[nodiscard]] bool isV4() const;
    /// Whether a translator made it from an IPv4 address (RFC 6052, 8215 and 2765). Its neighbours are then
    /// other clients.
    [[nodiscard]] bool isTranslated() const;
    [[nodiscard]] const Bytes &bytes() const { return m_bytes; }
    /// The address with all but the first `bits` of its 128 cleared.
    [[nodiscard]] IpAddress masked(int bits) const;
    [[nodiscard]] std::string text() const;

    bool operator==(const IpAddress &) const = default;

private:
    Bytes m_bytes{};
};

} // namespace headgate
