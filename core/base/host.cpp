#include "core/base/host.h"

#include "core/base/address_range.h"
#include "core/base/text.h"

namespace headgate {

bool isLoopbackHost(std::string_view host)
{
    const std::optional<IpAddress> address = IpAddress::parse(host);
    if (!address)
        return equalsIgnoringCase(host, "localhost");
    return AddressRange::parse(address->isV4() ? "127.0.0.0/8" : "::1")->covers(*address);
}

bool isWildcardHost(std::string_view host)
{
    const std::optional<IpAddress> address = IpAddress::parse(host);
    return address == IpAddress() || address == IpAddress::fromV4(0);
}

} // namespace headgate
