// What other proxies and upstreams say of addresses: PROXY headers, `Forwarded`, and the URLs and cookies of
// an answer.
#include "core/limits/identity/client_address.h"
#include "core/proxy/gateway/url_rewriting.h"
#include "core/proxy/net/proxy_header.h"
#include "tests/fuzz/fuzzing.h"

namespace headgate {

namespace {

void checkProxyHeader(std::string_view input)
{
    const Result<std::optional<ProxyHeader>> header = ProxyHeader::read(input);
    if (!isAccepted(header) || !*header)
        return;
    const std::size_t size = (*header)->size;
    check(size <= input.size(), "a header is no longer than its bytes");
    check(accepted(ProxyHeader::read(input.substr(0, size)), "a header is one alone").value().client ==
              (*header)->client,
          "what follows a header has no say");
    for (std::size_t part = 0; part < std::min<std::size_t>(size, 120); ++part)
        check(!accepted(ProxyHeader::read(input.substr(0, part)), "a header may come in pieces"),
              "a part of a header is none");
}

void checkForwarded(std::string_view input)
{
    const std::array trusted{*AddressRange::parse("10.0.0.1")};
    for (const auto &[name, own] :
         {std::pair("Forwarded", R"(, for=192.0.2.1;host="a")"), {"X-Forwarded-For", ", 192.0.2.1"}}) {
        const std::string value = concat(input, own);
        std::ignore = clientAddress(trusted[0].first(), std::array{HeaderField{name, input}}, trusted, name);
        checkEqual(
            clientAddress(trusted[0].first(), std::array{HeaderField{name, value}}, trusted, name).text(),
            "192.0.2.1", "nothing that a client writes outweighs the proxy");
    }
}

void checkRewriting(std::string_view input)
{
    static const UpstreamServer upstream{*UpstreamUrl::parse("http://inner:3000/base")};
    for (const char *name : {"Location", "Refresh", "Set-Cookie"}) {
        const std::string value = valueForClient({name, input}, {.host = "outer"}, {}, upstream);
        check(!value.starts_with("//") || input.starts_with("//"), "a path does not become another host",
              value);
    }
}

} // namespace

void fuzz(std::string_view input)
{
    checkProxyHeader(input);
    checkForwarded(input);
    checkRewriting(input);
}

} // namespace headgate
