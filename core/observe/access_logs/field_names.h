// What the fields of access logs are called, in JSON, in a W3C header or in a `log_format`, and what they
// mean.
#pragma once

#include "core/observe/access_logs/log_fields.h"

namespace headgate {

enum class FieldRole : std::uint8_t {
    Start,
    End,
    Date, ///< Then `End` is the time of day.
    Client,
    ClientAndPort, ///< Always with a port, and so IPv6 needs no brackets.
    Forwarded,
    Method,
    Target,
    Path,
    Query,
    RequestLine,
    Host,
    StatusCode,
    Elapsed,   ///< In the unit of the format.
    TimeTaken, ///< Seconds if it has a fraction, and else milliseconds.
    Seconds,
    Milliseconds,
    UserAgent,
    Referer,
    Tenant,
    Tier,
    Queued,
    Logger,
    Header,
    Cookie,
    ServerAddress, ///< No client's, whatever it holds.
    Unknown,
};

struct FieldMeaning {
    FieldRole role = FieldRole::Unknown;
    int rank = 0;                      ///< Of several fields with one role, the lowest counts.
    const LogFormat *format = nullptr; ///< Set if only this format has such a field.
    std::size_t nameStart = 0;         ///< Where the name of a header or a cookie starts in the field's,
    std::size_t nameSuffix = 0;        ///< and how much follows it.
};

/// Letter case does not matter, and `-` is the same as `_`. `spare` is room to work in.
[[nodiscard]] FieldMeaning meaningOfField(std::string_view name, std::string &spare);

/// Whether the members of a JSON object with this name count as fields of the line itself.
[[nodiscard]] bool isWrapperOfFields(std::string_view name);

inline constexpr LogFormat nginxJsonFormat{"JSON with nginx's field names"};
inline constexpr LogFormat caddyFormat{"Caddy's JSON", 1};

} // namespace headgate
