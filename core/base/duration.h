// The units of time, and durations as files spell them.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace headgate {

using namespace std::chrono_literals;

using Duration = std::chrono::microseconds;
/// A moment on the monotonic clock, which all windows run on.
using Instant = std::chrono::time_point<std::chrono::steady_clock, Duration>;
/// A moment on the wall clock: for tokens, headers and people, never for windows.
using WallTime = std::chrono::time_point<std::chrono::system_clock, Duration>;

inline constexpr Duration longestDuration = 24h * 3650;

/// Reads `60`, `60s`, `1.5m`, `1h30m` or `2 days`. A bare number is in seconds.
[[nodiscard]] std::optional<Duration> parseDuration(std::string_view text);

/// Writes a duration in the largest unit that divides it, such as `90s` or `2m`.
[[nodiscard]] std::string formatDuration(Duration duration);

[[nodiscard]] constexpr std::int64_t secondsRoundedUp(Duration duration)
{
    return std::chrono::ceil<std::chrono::seconds>(duration).count();
}

} // namespace headgate
