// Where a Redis is, as settings spell it.
#pragma once

#include "core/base/endpoint.h"

#include <vector>

namespace headgate {

struct RedisUrl {
    bool tls = false;
    std::vector<Endpoint> hosts; ///< The server, some nodes of a Cluster, or the Sentinels.
    std::string master;          ///< With Sentinel: its name for the server.
    std::string user;
    std::string password;
    bool hasLoneCredential = false; ///< One word stood before the `@`. As for redis-cli, it is the password.
    int database = 0;

    /// Reads `redis[s][+sentinel]://[[USER:]PASSWORD@]HOST[:PORT][,...][/MASTER][/DATABASE]`. No error
    /// repeats it.
    static Result<RedisUrl> parse(std::string_view text);
    /// Without the password.
    [[nodiscard]] std::string text() const;
};

} // namespace headgate
