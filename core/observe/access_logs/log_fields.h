// Readers of the fields that all log formats share.
#pragma once

#include "core/observe/access_logs/log_entry.h"

namespace headgate {

/// What a line leaves uncertain.
enum class LogTrait : std::uint8_t {
    WholeSeconds,
    NoDuration,
    NoZone,
    NoQuery,
    Captures,
    CutPath,
    GuessedForwarded,
    UnusedAddress
};

struct LogFormat {
    std::string_view name;
    double durationUnit = 0; ///< In seconds, of a field that is only called `duration`.
    bool logsSocketAsZero = false;
    bool isHeadgate = false;
    bool hasPathTemplates = false; ///< Such as `/users/{id}`, unless it is told to log the path.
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
    const LogFormat *format = nullptr;
};

inline constexpr std::string_view unknownFormat = "the line is in no known access log format";
inline constexpr std::string_view cutShort = "the line is cut short";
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

/// Whether it is of this machine or of a private network, as a load balancer's is.
[[nodiscard]] bool isInternal(const IpAddress &address);
/// Whether `value` ends in a public address that is neither the entry's client nor one that it forwards for.
[[nodiscard]] bool isUnusedAddress(std::string_view value, const LogEntry &entry);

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
/// Where `wanted` first stands without a backslash before it, from `start` on.
[[nodiscard]] std::size_t findUnescaped(std::string_view text, char wanted, std::size_t start = 0);

/// Holds the values of one line that had to be rewritten.
class Unescaper {
public:
    /// Makes room for all of a line, so that views stay valid until the next one.
    void startLine(std::string_view line);
    /// nginx escapes with `\xHH`; Apache and JSON also with `\"`, `\\` and C's letters.
    [[nodiscard]] std::string_view withoutBackslashes(std::string_view value);
    /// HAProxy escapes with `#HH`, and CloudFront with `%HH`.
    [[nodiscard]] std::string_view withoutHexEscapes(std::string_view value, char mark);
    /// IIS puts `+` for a space.
    [[nodiscard]] std::string_view withoutPluses(std::string_view value);

private:
    std::string m_text;
};

} // namespace headgate
