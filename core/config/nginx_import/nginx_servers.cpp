#include "core/config/nginx_import/nginx_servers.h"

#include "core/base/text.h"

namespace headgate::nginx {
namespace {

bool isMarkedDefault(const Directive *server)
{
    const std::vector<const Directive *> listens = server->all("listen");
    return std::any_of(listens.begin(), listens.end(), [](const Directive *listen) {
        return std::any_of(listen->arguments.begin(), listen->arguments.end(), [](const Word &word) {
            return word.text == "default_server" || word.text == "default";
        });
    });
}

bool isHost(std::string_view name)
{
    name.remove_prefix(name.starts_with("*.") ? 2 : 0);
    return !name.empty() && std::all_of(name.begin(), name.end(), [](char c) {
        return isLetter(c) || isDigit(c) || c == '.' || c == '-' || c == '_';
    });
}

/// The server's names that no earlier one has `taken`.
std::vector<std::string> hostsOf(const Directive &server, std::vector<std::string> &taken, Notes &notes)
{
    std::vector<std::string> hosts;
    for (const Directive *names : server.all("server_name")) {
        for (const Word &word : names->arguments) {
            const std::string name = lowerCased(word.text);
            if (name.empty() || name == "_")
                continue;
            for (const std::string &host :
                 name.starts_with('.') ? std::vector{name.substr(1), '*' + name} : std::vector{name}) {
                if (!isHost(host))
                    notes.add(*names, concat("no route can match the name ", inQuotes(word.text),
                                             ", so its requests get the limits of the default server"));
                else if (contains(taken, host))
                    notes.add(*names,
                              concat(inQuotes(host), " keeps the limits of the first server with that name, "
                                                     "because routes do not tell ports apart"));
                else
                    hosts.push_back(taken.emplace_back(host));
            }
        }
    }
    return hosts;
}

} // namespace

std::vector<Site> sitesOf(const Directive &http, Notes &notes)
{
    std::vector<const Directive *> servers;
    for (const Directive *server : http.all("server")) {
        if (const Directive *answer = server->find("return"))
            notes.add(*answer, "this server answers by itself, before any limit, so it is left out");
        else
            servers.push_back(server);
    }
    if (servers.empty())
        return {};
    const auto marked = std::find_if(servers.begin(), servers.end(), isMarkedDefault);
    const Directive *fallback = marked == servers.end() ? servers.front() : *marked;

    std::vector<std::string> taken;
    std::vector<Site> sites;
    std::vector<Site> wildcards;
    for (const Directive *server : servers) {
        const std::vector<std::string> hosts = hostsOf(*server, taken, notes);
        if (hosts.empty() && server != fallback)
            notes.add(*server, "this server is left out: it is not the default one, and has no name of its "
                               "own that a route can match");
        Site plain{server};
        for (const std::string &host : hosts) {
            if (host.starts_with('*'))
                wildcards.push_back({server, {host}});
            else
                plain.hosts.push_back(host);
        }
        if (!plain.hosts.empty())
            sites.push_back(std::move(plain));
    }
    std::stable_sort(wildcards.begin(), wildcards.end(),
                     [](const Site &a, const Site &b) { return a.hosts[0].size() > b.hosts[0].size(); });
    sites.insert(sites.end(), wildcards.begin(), wildcards.end());
    // The default server needs its names only to keep them from another's wildcard.
    const auto isFallback = [fallback](const Site &site) { return site.server == fallback; };
    if (std::all_of(wildcards.begin(), wildcards.end(), isFallback))
        std::erase_if(sites, isFallback);
    sites.push_back({fallback});
    return sites;
}

} // namespace headgate::nginx
