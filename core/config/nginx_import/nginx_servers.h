// nginx's search for a server, as a list in which the first match wins.
#pragma once

#include "core/config/nginx_import/nginx_condition.h"
#include "core/config/nginx_import/nginx_notes.h"

namespace headgate::nginx {

struct Site {
    const Directive *server = nullptr;
    Condition condition; ///< Of the host. There is none for the default server, which comes last.
};

/// Routes do not tell ports apart, so the servers of all ports that have limits are brought into one list.
class Servers {
public:
    /// Thrown by `sites`.
    struct Ambiguity {
        std::string reason;
    };

    Servers(const Directive &http, Notes &notes);

    [[nodiscard]] std::vector<ImportServer> withLimits() const;
    /// Of all servers, or of those that `wanted` names.
    [[nodiscard]] std::vector<Site> sites(std::string_view wanted) const;

private:
    struct Server {
        const Directive *directive;
        std::vector<std::string> names;
        std::vector<std::string> listens; ///< As `*:443` or `127.0.0.1:8000`.
        std::vector<std::string> defaultOn;
        std::set<std::string> limits; ///< Those that it states or inherits, each with its location.
        bool hasOwnLimits = false;
    };
    using Group = std::vector<const Server *>;

    [[nodiscard]] static const Server *bestOf(const Group &rivals, const std::string &what);
    [[nodiscard]] Group onAddress(const std::string &listen) const;
    [[nodiscard]] Group named(std::string_view wanted) const;
    [[nodiscard]] std::vector<Site> sitesOn(const std::set<std::string> &listens) const;
    [[nodiscard]] const Server *fallbackOn(const std::set<std::string> &listens) const;
    [[nodiscard]] std::optional<Condition> conditionOf(const std::string &name, const Server &server,
                                                       bool isFallback) const;

    const Directive &m_http;
    Notes &m_notes;
    std::vector<Server> m_servers;
};

} // namespace headgate::nginx
