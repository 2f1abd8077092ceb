#include "core/base/address_range.h"

#include "core/base/text.h"

namespace headgate {

Result<AddressRange> AddressRange::parse(std::string_view text)
{
    std::string_view prefix = trimmed(text);
    const std::string_view written = takeUntil(prefix, '/');
    const std::optional<IpAddress> address = IpAddress::parse(written);
    if (!address)
        return Error{
            concat(inQuotes(text), " is not an address or a range, such as 203.0.113.7 or 10.0.0.0/8")};
    const int width = contains(written, ':') ? 128 : 32;
    const std::optional<std::int64_t> bits = contains(text, '/') ? parseInteger(prefix) : width;
    if (!bits || *bits < 0 || *bits > width)
        return Error{concat("the prefix length of ", inQuotes(text), " must be from 0 to ", width)};
    return AddressRange(*address, static_cast<int>(*bits) + 128 - width);
}

bool anyCovers(std::span<const AddressRange> ranges, const IpAddress &address)
{
    return !ranges.empty() && std::any_of(ranges.begin(), ranges.end(),
                                          [&](const AddressRange &range) { return range.covers(address); });
}

} // namespace headgate
