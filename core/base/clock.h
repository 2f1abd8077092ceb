// The source of time, injected so that tests and replays can set it. Safe on any thread.
#pragma once

#include "core/base/duration.h"

namespace headgate {

class Clock {
public:
    virtual ~Clock() = default;
    [[nodiscard]] virtual Instant now() const = 0;
    [[nodiscard]] virtual WallTime wallTime() const = 0;
};

/// `2026-02-25T14:40:00.000Z`
[[nodiscard]] std::string formatIsoTime(WallTime time);

/// Reads RFC 3339, with `T` or a space, any fraction, and `Z`, an offset, or nothing for UTC.
[[nodiscard]] std::optional<WallTime> parseIsoTime(std::string_view text);

/// `Wed, 25 Feb 2026 14:40:00 GMT` (RFC 9110, 5.6.7)
[[nodiscard]] std::string formatHttpDate(WallTime time);

} // namespace headgate
