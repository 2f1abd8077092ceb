// Readers of the fields that all log formats share.
#pragma once

#include "core/observe/access_logs/log_entry.h"

namespace headgate {

/// A line's format, and what it leaves uncertain.
enum class LogTrait : std::uint8_t {
    Common,
    Combined,
    Haproxy,
    Caddy,
    Envoy,
    Traefik,
    NginxJson,
    Headgate,
    WholeSeconds,
    NoDuration,
    NoZone,
    Captures
};

class LogTraits {
public:
    void add(LogTrait trait) { m_bits |= 1U << unsigned(trait); }
    void add(LogTraits others) { m_bits |= others.m_bits; }
    [[nodiscard]] bool has(LogTrait trait) const { return (m_bits >> unsigned(trait) & 1U) != 0; }

private:
    unsigned m_bits = 0;
};

struct LineOutcome {
    std::string_view fault; ///< Why the line cannot be read: a literal, so it gives no token away.
    LogTraits traits;
};

inline constexpr std::string_view badTime = "the time cannot be read";
inline constexpr std::string_view badClient = "the line has no IP address for the client";
inline constexpr std::string_view badRequest = "the line has no HTTP method and path";

struct LogTime {
    WallTime time;
    LogTraits traits;
};

/// Reads `25/Feb/2026:14:40:00 +0100`, RFC 3339, or seconds to nanoseconds since 1970.
[[nodiscard]] std::optional<LogTime> parseLogTime(std::string_view text);
/// Reads an address, bare or as `192.0.2.1:80` or `[::1]:80`.
[[nodiscard]] std::optional<IpAddress> parseLogAddress(std::string_view text);
/// The last address of an X-Forwarded-For value.
[[nodiscard]] std::optional<IpAddress> lastHop(std::string_view hops);

/// Whether a log wrote `value` for one that it lacks or hides.
[[nodiscard]] constexpr bool isPlaceholder(std::string_view value)
{
    return value.empty() || value == "-" || value == "REDACTED";
}

inline void addHeader(LogEntry &entry, std::string_view name, std::string_view value)
{
    if (!isPlaceholder(value))
        entry.headers.push_back({name, value});
}

/// Sets the method and target, and the host of an absolute target. `spare` may come to hold the target.
[[nodiscard]] bool setRequest(LogEntry &entry, std::string_view method, std::string_view target,
                              std::string &spare);
/// The same from `GET /path HTTP/1.1`.
[[nodiscard]] bool setRequestLine(LogEntry &entry, std::string_view line, std::string &spare);

/// The byte that two hexadecimal digits at the start of `text` spell.
[[nodiscard]] std::optional<char> hexByte(std::string_view text);

} // namespace headgate
