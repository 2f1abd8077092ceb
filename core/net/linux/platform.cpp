#include "core/net/platform.h"

#include "core/net/linux/descriptor_stream.h"

#include <sys/resource.h>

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

    StreamPtr connect(EventLoop &loop, const IpAddress &address, std::uint16_t port) override
    {
        return connectDescriptor(loop, *this, address, port);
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

} // namespace headgate
