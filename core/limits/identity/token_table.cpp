#include "core/limits/identity/token_table.h"

#include "core/base/text.h"
#include "core/config/document/format_version.h"
#include "core/config/document/syntax.h"

namespace headgate {

Result<std::map<std::string, Node>> loadTokenTable(const std::string &path)
{
    const Result<Node> root = loadDocument(path);
    if (!root)
        return root.error();
    if (const Status known = checkNotNewer(*root); !known)
        return known.error().in(path);
    const Node &tokens = (*root)["tokens"];
    if (parseNumber((*root)["version"].text) != 1 || tokens.kind != Node::Kind::Map)
        return Error{R"(a token table needs "version": 1, and a map named "tokens")", root->position, path};
    std::map<std::string, Node> table;
    for (const Node &row : tokens.children) {
        // The name is not quoted back: it may be a token that was pasted as it is.
        const std::string digest = lowerCased(row.name);
        if (digest.size() != 64 || digest.find_first_not_of("0123456789abcdef") != std::string::npos)
            return Error{"name each token by its SHA-256, in 64 hex digits", row.position, path};
        if (row.kind != Node::Kind::Map)
            return Error{"a token's claims must be a map", row.position, path};
        table.emplace(digest, row);
    }
    return table;
}

} // namespace headgate
