#include "core/limits/engine/cors.h"

namespace headgate {
namespace {

/// The value for Access-Control-Allow-Origin, if the request is from a page that is allowed.
std::optional<std::string_view> allowedOrigin(const Cors &cors, HeaderFields request)
{
    const std::optional<std::string_view> origin = findHeader(request, "Origin");
    if (!origin)
        return std::nullopt;
    if (contains(cors.origins, "*"))
        return "*";
    return contains(cors.origins, lowerCased(*origin)) ? origin : std::nullopt;
}

void addPermission(HeaderList &fields, const Cors &cors, std::string_view origin)
{
    fields.add("Access-Control-Allow-Origin", origin);
    if (origin != "*")
        fields.add("Vary", "Origin");
    if (cors.credentials)
        fields.add("Access-Control-Allow-Credentials", "true");
}

} // namespace

void exposeHeaders(HeaderList &fields, const Cors &cors, HeaderFields request)
{
    if (fields.empty() || !allowedOrigin(cors, request))
        return;
    std::vector<std::string_view> names;
    for (const HeaderField &field : fields.fields())
        names.push_back(field.name);
    fields.add("Access-Control-Expose-Headers", joined(names, ", "));
}

void addCorsHeaders(HeaderList &fields, const Cors &cors, HeaderFields request)
{
    exposeHeaders(fields, cors, request);
    if (const auto origin = allowedOrigin(cors, request))
        addPermission(fields, cors, *origin);
}

void addPreflightHeaders(HeaderList &fields, const Cors &cors, HeaderFields request)
{
    const auto origin = allowedOrigin(cors, request);
    if (!origin)
        return;
    addPermission(fields, cors, *origin);
    fields.add("Access-Control-Allow-Methods",
               findHeader(request, "Access-Control-Request-Method").value_or(""));
    if (const auto headers = findHeader(request, "Access-Control-Request-Headers"))
        fields.add("Access-Control-Allow-Headers", *headers);
    fields.add("Access-Control-Max-Age", secondsRoundedUp(cors.maxAge));
}

} // namespace headgate
