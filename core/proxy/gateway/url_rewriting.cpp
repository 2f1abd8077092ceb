#include "core/proxy/gateway/url_rewriting.h"

namespace headgate {

namespace {

bool removePrefix(std::string_view &text, std::string_view prefix)
{
    const bool isWhole =
        text.size() == prefix.size() ||
        (text.size() > prefix.size() && contains(std::string_view("/?#"), text[prefix.size()]));
    if (!isWhole || !startsWithIgnoringCase(text, prefix))
        return false;
    text.remove_prefix(prefix.size());
    return true;
}

std::string_view withoutPort(std::string_view authority)
{
    return Request{.host = authority}.hostName();
}

/// The gateway as the client sees it, and the upstream as that sees itself.
class Addresses {
public:
    Addresses(const Request &request, const Peer &peer, const UpstreamServer &upstream)
        : m_upstream(upstream), m_inner(upstream.hostHeader.value_or(upstream.url.authority()))
    {
        const auto stated = [&](std::string_view name, std::string_view otherwise) {
            std::string_view list =
                peer.isTrustedProxy ? findHeader(request.headers, name).value_or(otherwise) : otherwise;
            return trimmed(takeUntil(list, ','));
        };
        m_scheme = stated("X-Forwarded-Proto", peer.usesTls ? "https" : "http");
        m_outer = stated("X-Forwarded-Host", request.host);
    }

    [[nodiscard]] std::string url(std::string_view written) const
    {
        std::string_view rest = written;
        const bool isAbsolute = removeOrigin(rest);
        const bool isLocal = isAbsolute || (rest.starts_with('/') && !rest.starts_with("//"));
        if (!isLocal || !removePrefix(rest, m_upstream.url.basePath) || m_outer.empty() ||
            rest.starts_with("//"))
            return std::string(written);
        return concat(isAbsolute ? concat(m_scheme, "://", m_outer) : "", rest.starts_with('/') ? "" : "/",
                      rest);
    }

    /// Such as `5; url='/next'`.
    [[nodiscard]] std::string refresh(std::string_view written) const
    {
        std::size_t start = written.find_first_not_of("0123456789.;, \t");
        if (start != std::string_view::npos && startsWithIgnoringCase(written.substr(start), "url"))
            start = written.find_first_not_of("= \t'\"", start + 3);
        if (start == std::string_view::npos)
            return std::string(written);
        const std::size_t end = std::max(start, written.find_last_not_of("'\"") + 1);
        return concat(written.substr(0, start), url(written.substr(start, end - start)), written.substr(end));
    }

    [[nodiscard]] std::string cookie(std::string_view written) const
    {
        std::string out(takeUntil(written, ';'));
        while (!written.empty()) {
            const std::string_view attribute = takeUntil(written, ';');
            std::string_view value = attribute;
            const std::string_view name = takeUntil(value, '=');
            value = trimmed(value);
            if (equalsIgnoringCase(trimmed(name), "Domain") && isInnerDomain(value))
                append(out, ';', name, '=', withoutPort(m_outer));
            else if (equalsIgnoringCase(trimmed(name), "Path") && value.starts_with('/'))
                append(out, ';', name, '=', url(value));
            else
                append(out, ';', attribute);
        }
        return out;
    }

private:
    /// An upstream that follows X-Forwarded-Proto writes the client's scheme before its own address. Where
    /// the client has used that very address, though, another scheme is meant as it stands.
    bool removeOrigin(std::string_view &url) const
    {
        const bool takesAnyScheme = !equalsIgnoringCase(m_inner, m_outer);
        for (const std::string_view scheme : {"http://", "https://", "//"}) {
            const bool isOwn = scheme == (m_upstream.url.tls ? "https://" : "http://");
            if ((isOwn || takesAnyScheme) &&
                (removePrefix(url, concat(scheme, m_inner)) ||
                 removePrefix(url, concat(scheme, m_upstream.url.endpoint.text()))))
                return true;
        }
        return false;
    }

    /// A domain that the client's host lies in is meant for the client.
    [[nodiscard]] bool isInnerDomain(std::string_view domain) const
    {
        const std::string suffix = concat('.', lowerCased(domain.substr(domain.starts_with('.') ? 1 : 0)));
        const auto liesIn = [&suffix](std::string_view authority) {
            return concat('.', lowerCased(withoutPort(authority))).ends_with(suffix);
        };
        return !m_outer.empty() && !contains(m_outer, ';') && liesIn(m_inner) && !liesIn(m_outer);
    }

    const UpstreamServer &m_upstream;
    std::string m_inner;
    std::string_view m_scheme;
    std::string_view m_outer;
};

} // namespace

std::string valueForClient(const HeaderField &field, const Request &request, const Peer &peer,
                           const UpstreamServer &upstream)
{
    const Addresses addresses(request, peer, upstream);
    if (field.is("Set-Cookie"))
        return addresses.cookie(field.value);
    return field.is("Refresh") ? addresses.refresh(field.value) : addresses.url(field.value);
}

} // namespace headgate
