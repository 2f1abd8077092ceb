#include "core/proxy/net/unix_socket.h"

#include <cerrno>

#ifndef _WIN32
#include <fcntl.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>
#endif

namespace headgate {

int connectUnixSocket([[maybe_unused]] const std::string &path)
{
#ifdef _WIN32
    errno = EAFNOSUPPORT;
    return -1;
#else
    sockaddr_un target{.sun_family = AF_UNIX};
    path.copy(target.sun_path, sizeof target.sun_path - 1);
    const int descriptor = ::socket(AF_UNIX, SOCK_STREAM, 0);
    if (descriptor < 0)
        return -1;
    fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    fcntl(descriptor, F_SETFL, O_NONBLOCK);
    if (::connect(descriptor, reinterpret_cast<const sockaddr *>(&target), sizeof target) == 0)
        return descriptor;
    const int error = errno;
    ::close(descriptor);
    errno = error;
    return -1;
#endif
}

} // namespace headgate
