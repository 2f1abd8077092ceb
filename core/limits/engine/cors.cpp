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

void appendPermission(std::string &out, const Cors &cors, std::string_view origin)
{
    append(out, "Access-Control-Allow-Origin: ", origin, "\r\n");
    if (origin != "*")
        out += "Vary: Origin\r\n";
    if (cors.credentials)
        out += "Access-Control-Allow-Credentials: true\r\n";
}

} // namespace

void exposeHeaders(std::string &lines, const Cors &cors, HeaderFields request)
{
    if (lines.empty() || !allowedOrigin(cors, request))
        return;
    std::vector<std::string_view> names;
    for (std::string_view rest = lines; !rest.empty();) {
        std::string_view line = takeUntil(rest, '\n');
        names.push_back(takeUntil(line, ':'));
    }
    lines += concat("Access-Control-Expose-Headers: ", joined(names, ", "), "\r\n");
}

void addCorsHeaders(std::string &lines, const Cors &cors, HeaderFields request)
{
    exposeHeaders(lines, cors, request);
    if (const auto origin = allowedOrigin(cors, request))
        appendPermission(lines, cors, *origin);
}

void appendPreflightHeaders(std::string &out, const Cors &cors, HeaderFields request)
{
    const auto origin = allowedOrigin(cors, request);
    if (!origin)
        return;
    appendPermission(out, cors, *origin);
    append(out, "Access-Control-Allow-Methods: ",
           findHeader(request, "Access-Control-Request-Method").value_or(""), "\r\n");
    if (const auto headers = findHeader(request, "Access-Control-Request-Headers"))
        append(out, "Access-Control-Allow-Headers: ", *headers, "\r\n");
    append(out, "Access-Control-Max-Age: ", secondsRoundedUp(cors.maxAge), "\r\n");
}

} // namespace headgate
