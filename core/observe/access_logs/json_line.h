// Reads a line of JSON by the names of its fields.
#pragma once

#include "core/observe/access_logs/envelope.h"
#include "core/observe/access_logs/line_fields.h"

#include <rapidjson/reader.h>

namespace headgate {

class JsonLineParser {
public:
    /// Fills an empty entry, with views into this parser.
    [[nodiscard]] LineOutcome parse(const Unwrapped &line, LogEntry &entry);

private:
    rapidjson::Reader m_reader;
    std::string m_text; ///< The line, whose strings are unescaped in place.
    std::string m_spareName;
    LineFields m_fields;
};

} // namespace headgate
