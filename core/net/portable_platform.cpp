#include "core/net/platform.h"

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

} // namespace headgate
