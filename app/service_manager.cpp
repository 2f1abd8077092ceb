#include "app/service_manager.h"

#include "core/base/host.h"
#include "core/base/ip_address.h"
#include "core/proxy/net/acceptor.h"

#ifdef __linux__
#include <fcntl.h>
#include <systemd/sd-daemon.h>
#endif

namespace headgate {

void reportReady()
{
#ifdef __linux__
    sd_notify(0, "READY=1");
#endif
}

ActivatedSockets::ActivatedSockets()
{
#ifdef __linux__
    // An acceptor closes the descriptor that it is given.
    const auto copyOf = [](int descriptor) { return fcntl(descriptor, F_DUPFD_CLOEXEC, 0); };
    for (int descriptor = SD_LISTEN_FDS_START, end = descriptor + sd_listen_fds(1); descriptor < end;
         ++descriptor) {
        if (QTcpServer probe; sd_is_socket_inet(descriptor, AF_UNSPEC, SOCK_STREAM, 1, 0) > 0 &&
                              probe.setSocketDescriptor(copyOf(descriptor)))
            m_sockets.push_back(
                {{probe.serverAddress().toString().toStdString(), probe.serverPort()}, descriptor});
    }
    Acceptor::inheritFrom([this, copyOf](const Endpoint &asked) -> std::optional<qintptr> {
        Socket *found = nullptr;
        for (Socket &socket : m_sockets) {
            const bool isSame = IpAddress::parse(socket.address.host) == IpAddress::parse(asked.host);
            // `ListenStream=443` is all of IPv6 and of IPv4.
            if (socket.address.port == asked.port &&
                (isSame || (!found && isWildcardHost(socket.address.host) && isWildcardHost(asked.host))))
                found = &socket;
        }
        if (!found)
            return std::nullopt;
        found->isUsed = true;
        return copyOf(found->descriptor);
    });
#endif
}

ActivatedSockets::~ActivatedSockets()
{
    Acceptor::inheritFrom({});
}

std::vector<Endpoint> ActivatedSockets::unused() const
{
    std::vector<Endpoint> addresses;
    for (const Socket &socket : m_sockets) {
        if (!socket.isUsed)
            addresses.push_back(socket.address);
    }
    return addresses;
}

} // namespace headgate
