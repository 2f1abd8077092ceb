// Reads a line of JSON with the field names of Caddy, Envoy, Traefik or nginx.
#pragma once

#include "core/observe/access_logs/log_fields.h"

#include <rapidjson/reader.h>

namespace headgate {

class JsonLineParser {
public:
    /// Fills an empty entry, with views into this parser.
    [[nodiscard]] LineOutcome parse(std::string_view line, LogEntry &entry);

private:
    rapidjson::Reader m_reader;
    std::string m_text; ///< The line, whose strings are unescaped in place.
    std::string m_name;
    std::string m_joinedTarget;
    std::string m_spareTarget;
};

} // namespace headgate
