#include "core/proxy/net/platform.h"

#ifdef _WIN32
#include <winsock2.h>
#else
#include <poll.h>
#include <sys/socket.h>
#endif

namespace headgate {
namespace {

class StandardClock final : public Clock {
public:
    [[nodiscard]] Instant now() const override
    {
        return std::chrono::floor<Duration>(std::chrono::steady_clock::now());
    }
    [[nodiscard]] WallTime wallTime() const override
    {
        return std::chrono::floor<Duration>(std::chrono::system_clock::now());
    }
};

} // namespace

std::unique_ptr<NativeTransport> makeNativeTransport()
{
    return nullptr;
}

const Clock &systemClock()
{
    static const StandardClock clock;
    return clock;
}

void raiseDescriptorLimit() {}

bool hasWaitingConnection(std::intptr_t listener)
{
    pollfd question{.fd = static_cast<decltype(question.fd)>(listener), .events = POLLIN};
#ifdef _WIN32
    return WSAPoll(&question, 1, 0) > 0;
#else
    return poll(&question, 1, 0) > 0;
#endif
}

std::intptr_t acceptConnection(std::intptr_t listener)
{
    return static_cast<std::intptr_t>(accept(listener, nullptr, nullptr));
}

void setAbortiveClose(std::intptr_t descriptor, bool isOn)
{
    const linger choice{.l_onoff = isOn, .l_linger = 0};
    setsockopt(descriptor, SOL_SOCKET, SO_LINGER, reinterpret_cast<const char *>(&choice), sizeof choice);
}

void returnLargeBuffersAtOnce() {}

void returnFreedMemory() {}

} // namespace headgate
