// The name of a header, as a file may give it.
#pragma once

#include "core/base/header_field.h"
#include "core/base/result.h"

namespace headgate {

[[nodiscard]] inline Result<std::string> headerSpelling(std::string_view text)
{
    if (!isHttpToken(text))
        return Error{concat(inQuotes(text), " cannot be the name of a header")};
    return std::string(text);
}

} // namespace headgate
