#include "core/base/endpoint.h"

#include "core/base/host.h"
#include "core/base/ip_address.h"
#include "core/base/text.h"

#include <QUrl>

namespace headgate {

namespace {

bool namesSocket(std::string_view url)
{
    return startsWithIgnoringCase(url, "unix:") || holdsIgnoringCase(url, "://unix:/");
}

} // namespace

Result<Endpoint> Endpoint::parse(std::string_view text)
{
    const std::size_t colon = text.rfind(':');
    std::string_view host = colon == std::string_view::npos ? "localhost" : text.substr(0, colon);
    const std::optional<std::int64_t> port = parseInteger(text.substr(colon + 1));
    const bool bracketed = host.starts_with('[') && host.ends_with(']');
    if (!port || *port < 0 || *port > 65535 || (contains(host, ':') && !bracketed))
        return Error{
            concat(inQuotes(text),
                   " is not HOST:PORT with a port up to 65535, such as 127.0.0.1:8080 or [::1]:8080")};
    if (bracketed)
        host = host.substr(1, host.size() - 2);
    else if (equalsIgnoringCase(host, "localhost"))
        host = "127.0.0.1";
    else if (host.empty() || host == "*")
        host = "0.0.0.0";
    if (!IpAddress::parse(host))
        return Error{concat("cannot listen on ", inQuotes(host),
                            ": give an address of this machine, localhost, or 0.0.0.0 for all")};
    return Endpoint{std::string(host), static_cast<std::uint16_t>(*port)};
}

std::string Endpoint::text() const
{
    return contains(host, ':') ? concat('[', host, "]:", port) : concat(host, ':', port);
}

Result<UpstreamUrl> UpstreamUrl::parse(std::string_view text)
{
    // These two come first, so that no message repeats a password or a token.
    const QUrl url(QString::fromUtf8(text), QUrl::StrictMode);
    if (!url.userInfo().isEmpty() || (url.host().isEmpty() && contains(text, '@')))
        return Error{"an upstream's URL cannot hold a user name or a password"};
    if (text.find_first_of("?#") != std::string_view::npos)
        return Error{"an upstream's URL may have a base path, but no query"};
    if (namesSocket(text))
        return Error{concat(inQuotes(text), " names a Unix socket, but this is reached over TCP. Give "
                                            "its host and port, as in http://127.0.0.1:3000")};
    const bool tls = url.scheme() == "https" || url.scheme() == "wss";
    if (!url.isValid() || url.host().isEmpty() || url.port() == 0 ||
        (!tls && url.scheme() != "http" && url.scheme() != "ws"))
        return Error{
            concat(inQuotes(text), " is not an http:// or https:// URL, such as http://127.0.0.1:3000")};
    std::string basePath = url.path(QUrl::FullyEncoded).toStdString();
    basePath.erase(basePath.find_last_not_of('/') + 1);
    return UpstreamUrl{
        tls,
        {url.host(QUrl::FullyEncoded).toStdString(), static_cast<std::uint16_t>(url.port(tls ? 443 : 80))},
        basePath};
}

Result<UpstreamUrl> UpstreamUrl::parseWithSockets(std::string_view text)
{
    constexpr std::size_t longestPath = 103; // What macOS has room for.
    if (!namesSocket(text))
        return parse(text);
    if (!startsWithIgnoringCase(text, "unix:") && !startsWithIgnoringCase(text, "http://unix:"))
        return Error{"a Unix socket speaks plain HTTP: write unix:/PATH"};
    std::string_view rest = text.substr(lowerCased(text).find("unix:") + std::string_view("unix:").size());
    if (rest.starts_with("///"))
        rest.remove_prefix(2);
    const std::string_view path = takeUntil(rest, ':');
    if (!path.starts_with('/') || path.size() > longestPath || contains(path, '\0') ||
        (!rest.empty() && !rest.starts_with('/')))
        return Error{concat("a Unix socket needs an absolute path of at most ", longestPath,
                            " bytes, as in unix:/run/api.sock or, with a base path, unix:/run/api.sock:/v1")};
    Result<UpstreamUrl> url = parse(concat("http://localhost", rest));
    if (url)
        url->socketPath = path;
    return url;
}

std::string UpstreamUrl::authority() const
{
    const std::string whole = endpoint.text();
    return endpoint.port == (tls ? 443 : 80) ? whole.substr(0, whole.rfind(':')) : whole;
}

std::string UpstreamUrl::text() const
{
    if (!socketPath.empty())
        return concat("unix:", socketPath, basePath.empty() ? "" : ":", basePath);
    return concat(tls ? "https://" : "http://", authority(), basePath);
}

bool overlap(const Endpoint &a, const Endpoint &b)
{
    return a.port == b.port && (a.host == b.host || isWildcardHost(a.host) || isWildcardHost(b.host));
}

} // namespace headgate
