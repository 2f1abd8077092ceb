#include "core/proxy/net/name_lookup.h"

#include <QHostAddress>

#ifdef _WIN32
#include <ws2tcpip.h>
#else
#include <netdb.h>
#endif

namespace headgate {

Result<std::vector<IpAddress>> lookUpName(const std::string &name)
{
    const addrinfo wanted{.ai_socktype = SOCK_STREAM};
    addrinfo *found = nullptr;
    if (const int error = getaddrinfo(name.c_str(), nullptr, &wanted, &found); error != 0)
        return Error{gai_strerror(error)};
    std::vector<IpAddress> addresses;
    for (const addrinfo *each = found; each; each = each->ai_next) {
        IpAddress::Bytes bytes{};
        std::ranges::copy(QHostAddress(each->ai_addr).toIPv6Address().c, bytes.begin());
        addresses.emplace_back(bytes);
    }
    freeaddrinfo(found);
    return addresses;
}

} // namespace headgate
