// From the limits of an nginx configuration to a policy file.
#pragma once

#include "core/config/document/node.h"

namespace headgate {

struct ImportNote {
    enum class Kind {
        Lost,       ///< A limit that no route has.
        Partial,    ///< Some requests get other limits than in nginx.
        Difference, ///< It bears on limits, and none is lost by it.
        Other,      ///< It bears on no limit.
    };

    std::string file;
    int line = 1;
    std::string message;
    Kind kind = Kind::Other;

    [[nodiscard]] bool isLoss() const { return kind == Kind::Lost || kind == Kind::Partial; }
    /// `FILE:LINE: message`
    [[nodiscard]] std::string text() const;
    bool operator==(const ImportNote &) const = default;
};

/// A server that has limits.
struct ImportServer {
    std::string name; ///< What chooses it, such as `example.org:443`.
    std::string file;
    int line = 1;
};

struct Import {
    Node policy;            ///< Valid, unless `ambiguity` is set.
    std::size_t limits = 0; ///< The `limit_req` and `limit_conn` directives that are in use.
    std::size_t carriedOver = 0;
    std::vector<ImportNote> notes; ///< By file and line.
    std::vector<ImportServer> servers;
    std::string ambiguity; ///< Why one of `servers` must be chosen. Then nothing was imported.

    /// Zones are declared, no limit uses any, and included files are not here. The limits are likely in
    /// those.
    bool missesItsLimits = false;

    [[nodiscard]] bool hasLoss() const;
    [[nodiscard]] bool hasFailed() const
    {
        return !ambiguity.empty() || missesItsLimits || (limits > 0 && carriedOver == 0);
    }
};

/// Reads a whole configuration, a part of one, a folder of parts, or what `nginx -T` prints. `server` is a
/// name, an address that is listened on, or `NAME:PORT`.
Result<Import> importNginx(const std::string &path, std::string_view server = {});

} // namespace headgate
