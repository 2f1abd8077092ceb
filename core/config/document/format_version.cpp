#include "core/config/document/format_version.h"

#include "core/base/text.h"

namespace headgate {

std::string newerFormatMessage(std::int64_t stated, std::int64_t known)
{
    return concat("format version ", stated, " is from a newer Headgate, and this one reads version ", known);
}

Status checkNotNewer(const Node &document, std::int64_t known)
{
    const Node &version = document["version"];
    const std::int64_t stated = parseInteger(version.text).value_or(known);
    if (stated > known)
        return Error{
            .message = newerFormatMessage(stated, known), .position = version.position, .field = "version"};
    return success;
}

} // namespace headgate
