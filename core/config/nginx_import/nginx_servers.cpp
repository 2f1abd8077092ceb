#include "core/config/nginx_import/nginx_servers.h"

#include "core/base/text.h"
#include "core/config/nginx_import/nginx_locations.h"
#include "core/config/nginx_import/nginx_regex.h"

namespace headgate::nginx {
namespace {

bool isHost(std::string_view name)
{
    name.remove_prefix(name.starts_with("*.") ? 2 : 0);
    return !name.empty() && name != "_" && std::ranges::all_of(name, [](char c) {
        return isLetter(c) || isDigit(c) || c == '.' || c == '-' || c == '_';
    });
}

std::string addressOf(std::string_view listen)
{
    if (parseInteger(listen))
        return concat("*:", listen);
    const bool hasPort = contains(listen, ':') && !listen.ends_with(']');
    const std::string_view host = hasPort ? listen.substr(0, listen.rfind(':')) : listen;
    return concat(host == "0.0.0.0" || host == "[::]" || host.empty() ? "*" : host,
                  hasPort ? listen.substr(host.size()) : ":80");
}

std::string_view portOf(std::string_view address)
{
    return address.substr(address.rfind(':') + 1);
}

/// With the settings that decide what it does.
std::string signatureOf(const Directive &limit, const Nesting &nesting)
{
    std::string text;
    for (const Directive *location : std::span(nesting).subspan(2))
        append(text, location->text(), '{');
    text += limit.text();
    for (const char *setting : {"_dry_run", "_status"}) {
        for (const Directive *stated : inherited(nesting, limit.name + setting))
            append(text, ';', stated->text());
    }
    return text;
}

void collectLimits(const Nesting &nesting, std::set<std::string> &limits)
{
    for (const Directive &directive : nesting.back()->block) {
        if (directive.isLimit() && !answersByItself(*nesting.back()))
            limits.insert(signatureOf(directive, nesting));
        else if (directive.name == "location")
            collectLimits(deeper(nesting, directive), limits);
    }
}

bool mostlyAnswersByItself(const Directive &server)
{
    return std::ranges::any_of(server.all("location"), [](const Directive *location) {
        return location->arguments.size() == 1 && location->argument(0) == "/" && answersByItself(*location);
    });
}

/// nginx tries whole names, the longest `*.name`, the longest `name.*`, and then expressions in their order.
std::pair<int, std::ptrdiff_t> precedenceOf(const std::string &name)
{
    if (name.starts_with('~'))
        return {3, 0};
    if (!contains(name, '*'))
        return {0, 0};
    return {name.starts_with('*') ? 1 : 2, -std::ssize(name)};
}

} // namespace

Servers::Servers(const Directive &http, Notes &notes) : m_http(http), m_notes(notes)
{
    for (const Directive *directive : http.all("server")) {
        if (answersByItself(*directive) && !directive->find("error_page")) {
            notes.other(*directive->find("return"),
                        "this server answers by itself, before any limit, so it is left out");
            continue;
        }
        Server &server = m_servers.emplace_back(Server{directive});
        for (const Directive *listen : directive->all("listen")) {
            server.listens.push_back(addressOf(listen->argument(0)));
            if (std::ranges::any_of(listen->arguments, [](const Word &word) {
                    return word.text == "default_server" || word.text == "default";
                }))
                server.defaultOn.push_back(server.listens.back());
        }
        if (server.listens.empty())
            server.listens = {"*:80"};
        for (const Directive *names : directive->all("server_name")) {
            for (const Word &word : names->arguments) {
                const std::string name = word.text.starts_with('~') ? word.text : lowerCased(word.text);
                if (name.starts_with('.'))
                    server.names.insert(server.names.end(), {name.substr(1), '*' + name});
                else if (!name.empty() && name != "_")
                    server.names.push_back(name);
            }
        }
        collectLimits({&http, directive}, server.limits);
        server.hasOwnLimits = !server.limits.empty();
        for (const Directive *limit :
             mostlyAnswersByItself(*directive) ? Nesting() : limitDirectivesIn({&http, directive}))
            server.limits.insert(signatureOf(*limit, {&http, directive}));
    }
}

std::vector<ImportServer> Servers::withLimits() const
{
    std::vector<ImportServer> all;
    for (const Server &server : m_servers) {
        if (server.limits.empty())
            continue;
        const auto host = std::ranges::find_if(server.names, isHost);
        std::string name = host == server.names.end() ? "" : concat(*host, ':', portOf(server.listens[0]));
        if (name.empty() || named(name).size() > 1)
            name = server.listens[0].starts_with("*:") ? portOf(server.listens[0]) : server.listens[0];
        all.push_back({name, server.directive->file, server.directive->position.line});
    }
    return all;
}

/// The one that has all the limits of the others. Of equals, the one with the most locations.
const Servers::Server *Servers::bestOf(const Group &rivals, const std::string &what)
{
    const Server *best = std::ranges::max(rivals, {}, [](const Server *server) {
        return std::pair(server->limits.size(), server->directive->all("location").size());
    });
    for (const Server *rival : rivals) {
        if (!std::ranges::includes(best->limits, rival->limits))
            throw Ambiguity{concat("servers on different ports have different limits for ", what,
                                   ", and routes do not tell ports apart")};
    }
    return best;
}

Servers::Group Servers::onAddress(const std::string &listen) const
{
    Group group;
    for (const Server &server : m_servers) {
        if (contains(server.listens, listen))
            group.push_back(&server);
    }
    return group;
}

/// By `NAME` or `NAME:PORT`. A wildcard counts only where no server has the name itself.
Servers::Group Servers::named(std::string_view wanted) const
{
    const std::string name = lowerCased(takeUntil(wanted, ':'));
    Group exact;
    Group below;
    for (const Server &server : m_servers) {
        if (!wanted.empty() && std::ranges::count(server.listens, wanted, portOf) == 0)
            continue;
        if (contains(server.names, name))
            exact.push_back(&server);
        else if (std::ranges::any_of(server.names, [&name](const std::string &own) {
                     return own.starts_with("*.") && name.ends_with(own.substr(1));
                 }))
            below.push_back(&server);
    }
    return exact.empty() ? below : exact;
}

std::vector<Site> Servers::sites(std::string_view wanted) const
{
    if (const Group group = wanted.empty() ? Group() : named(wanted); !group.empty())
        return {{bestOf(group, inQuotes(wanted))->directive}};

    std::set<std::string> listens;
    for (const Server &server : m_servers) {
        for (const std::string &listen : server.listens) {
            if (wanted.empty() ? !server.limits.empty()
                               : listen == addressOf(wanted) || portOf(listen) == wanted)
                listens.insert(listen);
        }
    }
    if (listens.empty() && !wanted.empty())
        throw Ambiguity{concat("no server has the name or the address ", inQuotes(wanted))};
    return listens.empty() ? std::vector<Site>() : sitesOn(listens);
}

/// A default server that has no name can be reached in no other way, so it comes before one that has.
const Servers::Server *Servers::fallbackOn(const std::set<std::string> &listens) const
{
    Group defaults;
    for (const std::string &listen : listens) {
        const Group group = onAddress(listen);
        const auto marked = std::ranges::find_if(
            group, [&listen](const Server *server) { return contains(server->defaultOn, listen); });
        defaults.push_back(marked == group.end() ? group.front() : *marked);
    }
    std::ranges::sort(defaults);
    Group nameless;
    std::ranges::copy_if(defaults, std::back_inserter(nameless), [](const Server *server) {
        return server->hasOwnLimits && std::ranges::none_of(server->names, isHost);
    });
    if (!nameless.empty())
        return bestOf(nameless, "any host");
    const auto limited =
        std::ranges::find_if(defaults, [](const Server *server) { return server->hasOwnLimits; });
    return limited == defaults.end() ? bestOf(defaults, "any host") : *limited;
}

std::optional<Condition> Servers::conditionOf(const std::string &name, const Server &server,
                                              bool isFallback) const
{
    if (isHost(name))
        return Condition{.hosts = {name}};
    if (name.ends_with(".*") && isHost(name.substr(0, name.size() - 2)))
        return Condition{.regexes = {{"host", regexOfWildcardHost(name)}}};
    const Result<std::string> regex =
        name.starts_with('~') ? translatedRegex(name.substr(1)) : Error{"it is not the name of a host"};
    if (regex)
        return Condition{.regexes = {{"host", *regex}}};
    const std::string cause =
        concat("no route can match the name ", inQuotes(name), ": ", regex.error().message);
    if (!isFallback && server.limits.empty())
        m_notes.partial(*server.directive, cause + ". Its requests get the limits of the default server.");
    else if (!isFallback)
        loseLimitsIn({&m_http, server.directive}, cause, m_notes);
    return std::nullopt;
}

std::vector<Site> Servers::sitesOn(const std::set<std::string> &listens) const
{
    // On one address, the first server with a name has it.
    std::map<std::string, Group> rivals;
    for (const std::string &listen : listens) {
        std::set<std::string> taken;
        for (const Server *server : onAddress(listen)) {
            for (const std::string &name : server->names) {
                if (taken.insert(name).second)
                    rivals[name].push_back(server);
            }
        }
    }
    std::vector<std::pair<std::string, const Server *>> owners;
    for (auto &[name, group] : rivals) {
        std::ranges::sort(group);
        owners.emplace_back(name, bestOf(group, inQuotes(name)));
    }
    std::ranges::stable_sort(
        owners, {}, [](const auto &owner) { return std::pair(precedenceOf(owner.first), owner.second); });
    const Server *fallback = fallbackOn(listens);

    // The default server needs a name only to keep it from another's wildcard.
    const auto lastOfOthers = std::find_if(owners.rbegin(), owners.rend(), [fallback](const auto &owner) {
                                  return owner.second != fallback && precedenceOf(owner.first).first > 0;
                              }).base();
    std::vector<Site> sites;
    for (auto owner = owners.begin(); owner != owners.end(); ++owner) {
        const auto &[name, server] = *owner;
        const std::optional<Condition> condition = conditionOf(name, *server, server == fallback);
        if (!condition || (server == fallback && owner >= lastOfOthers))
            continue;
        if (!sites.empty() && sites.back().server == server->directive &&
            !sites.back().condition.hosts.empty() && !condition->hosts.empty())
            sites.back().condition.hosts.push_back(name);
        else
            sites.push_back({server->directive, *condition});
    }
    sites.push_back({fallback->directive});

    if (fallback->limits.empty())
        m_notes.difference(*fallback->directive,
                           "this is the default server, and has no limits. A request gets those of another "
                           "only with its Host, unless you choose that one with --server.");
    for (const Server &server : m_servers) {
        const bool isInPlay = std::ranges::any_of(
            server.listens, [&listens](const std::string &listen) { return listens.contains(listen); });
        if (!isInPlay || std::ranges::count(sites, server.directive, &Site::server) > 0 ||
            !server.hasOwnLimits)
            continue;
        m_notes.difference(*server.directive, "this server is left out: nginx gives its names to an earlier "
                                              "one, or another has the same limits");
    }
    return sites;
}

} // namespace headgate::nginx
