#include "core/config/settings/upstream_reader.h"

#include "core/base/text.h"
#include "core/config/document/rejection.h"
#include "core/config/document/shape.h"

namespace headgate {

namespace {

UpstreamServer readServer(const Node &url, const Node &upstream)
{
    UpstreamServer server{*UpstreamUrl::parseWithSockets(url.text)};
    for (const char *field : {"serverName", "caFile"}) {
        if (upstream.find(field) && !server.url.tls)
            rejectName(upstream[field], "this field needs an https:// URL");
    }
    const std::string host = upstream.find("host") ? upstream["host"].text : "upstream";
    if (!equalsIgnoringCase(host, "client"))
        server.hostHeader = equalsIgnoringCase(host, "upstream") ? server.url.authority() : host;
    server.serverName = upstream.find("serverName") ? upstream["serverName"].text : server.url.endpoint.host;
    return server;
}

std::vector<UpstreamServer> readServers(const Node &node)
{
    constexpr std::size_t maxUrls = 256;
    if (node.find("url") && node.find("urls"))
        rejectName(node["urls"], R"(give "url" or "urls", not both)");
    const Node &urls = node.kind != Node::Kind::Map ? node : node.find("url") ? node["url"] : node["urls"];
    if (urls.items().empty() || urls.items().size() > maxUrls)
        rejectName(node.find("urls") ? urls : node,
                   concat("upstream ", inQuotes(node.name), R"( needs a "url", or 1 to )", maxUrls,
                          R"( "urls", such as [http://10.0.0.1:3000, http://10.0.0.2:3000])"));
    std::vector<UpstreamServer> servers;
    for (const Node &url : urls.items()) {
        UpstreamServer server = readServer(url, node);
        if (std::ranges::count(servers, server.url, &UpstreamServer::url) > 0)
            reject(url, concat(inQuotes(server.url.text()), " is listed twice"));
        if (const UpstreamUrl &first = servers.empty() ? server.url : servers.front().url;
            first.tls != server.url.tls || first.basePath != server.url.basePath)
            reject(
                url,
                concat(
                    "all URLs of an upstream need the same scheme and base path, and this one differs from ",
                    first.text()));
        servers.push_back(std::move(server));
    }
    return servers;
}

Key readHashKey(const Node &node)
{
    using Source = KeyPart::Source;
    Key key;
    for (const Node &item : node.items()) {
        const Source source = key.emplace_back(*KeyPart::parse(item.text)).source;
        if (source == Source::Claim || source == Source::Body)
            reject(
                item,
                source == Source::Claim
                    ? R"(only the policy file reads tokens: name this claim as its "tenant", and hash by tenant)"
                    : "an address is not chosen by the body: use a header, the query or the path");
    }
    return key;
}

} // namespace

UpstreamSettings readUpstream(const Node &node)
{
    UpstreamSettings upstream{node.name, readServers(node), node["caFile"].text, readHashKey(node["hashBy"])};
    if (const Node *stated = node.find("healthCheck")) {
        HealthCheck &check = upstream.healthCheck.emplace(HealthCheck{(*stated)["path"].text});
        check.interval = durationOf((*stated)["interval"]).value_or(check.interval);
        check.timeout = durationOf((*stated)["timeout"]).value_or(check.timeout);
    }
    upstream.speaksHttp2 = node["protocol"].text == "h2";
    return upstream;
}

} // namespace headgate
