// A block of addresses in CIDR notation.
#pragma once

#include "core/base/ip_address.h"
#include "core/base/result.h"

#include <span>

namespace headgate {

class AddressRange {
public:
    /// Reads `10.0.0.0/8`, `2001:db8::/32`, or one address.
    static Result<AddressRange> parse(std::string_view text);

    [[nodiscard]] bool covers(const IpAddress &address) const
    {
        return address.isV4() == m_first.isV4() && address.masked(m_bits) == m_first;
    }

    [[nodiscard]] bool covers(const AddressRange &other) const
    {
        return m_bits <= other.m_bits && covers(other.m_first);
    }

    [[nodiscard]] const IpAddress &first() const { return m_first; }
    /// Of 128, for IPv4 too.
    [[nodiscard]] int bits() const { return m_bits; }

    bool operator==(const AddressRange &) const = default;

private:
    AddressRange(const IpAddress &address, int bits) : m_first(address.masked(bits)), m_bits(bits) {}

    IpAddress m_first;
    int m_bits;
};

[[nodiscard]] bool anyCovers(std::span<const AddressRange> ranges, const IpAddress &address);

} // namespace headgate
