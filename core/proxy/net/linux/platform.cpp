#include "core/proxy/net/platform.h"

#include "core/proxy/net/linux/descriptor_stream.h"

#include <malloc.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/socket.h>

#include <ctime>

namespace headgate {
namespace {

class LinuxClock final : public Clock {
public:
    [[nodiscard]] Instant now() const override { return Instant(read(CLOCK_BOOTTIME)); }
    [[nodiscard]] WallTime wallTime() const override { return WallTime(read(CLOCK_REALTIME)); }

private:
    static Duration read(clockid_t clock)
    {
        timespec time{};
        clock_gettime(clock, &time);
        return std::chrono::seconds(time.tv_sec) + Duration(time.tv_nsec / 1000);
    }
};

class EpollTransport final : public EpollDispatcher, public NativeTransport {
public:
    QAbstractEventDispatcher *dispatcher() override { return this; }
    void setEndOfTurn(std::function<void()> action) override { endOfTurn = std::move(action); }

    StreamPtr adopt(EventLoop &loop, std::intptr_t descriptor) override
    {
        return adoptDescriptor(loop, *this, static_cast<int>(descriptor));
    }

    StreamPtr connect(EventLoop &loop, const Destination &destination) override
    {
        return connectDescriptor(loop, *this, destination);
    }
};

} // namespace

std::unique_ptr<NativeTransport> makeNativeTransport()
{
    auto transport = std::make_unique<EpollTransport>();
    return transport->isUsable() ? std::move(transport) : nullptr;
}

const Clock &systemClock()
{
    static const LinuxClock clock;
    return clock;
}

void raiseDescriptorLimit()
{
    rlimit limit{};
    if (getrlimit(RLIMIT_NOFILE, &limit) == 0) {
        limit.rlim_cur = limit.rlim_max;
        setrlimit(RLIMIT_NOFILE, &limit);
    }
}

bool hasWaitingConnection(std::intptr_t listener)
{
    pollfd question{.fd = static_cast<int>(listener), .events = POLLIN};
    return poll(&question, 1, 0) > 0;
}

std::intptr_t acceptConnection(std::intptr_t listener)
{
    return accept4(static_cast<int>(listener), nullptr, nullptr, SOCK_CLOEXEC);
}

void setAbortiveClose(std::intptr_t descriptor, bool isOn)
{
    const linger choice{.l_onoff = isOn, .l_linger = 0};
    setsockopt(static_cast<int>(descriptor), SOL_SOCKET, SO_LINGER, &choice, sizeof choice);
}

/// Left alone, glibc raises these two to as much as 32 and 64 MiB.
void returnLargeBuffersAtOnce()
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, largeBufferBytes);
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif
}

void returnFreedMemory()
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

} // namespace headgate
