// Builds a tree from a parser's events, and holds the rules that JSON and YAML share.
#pragma once

#include "core/config/document/node.h"

#include <unordered_map>

namespace headgate {

/// Each call returns false once the document has an error.
class TreeBuilder {
public:
    static constexpr std::size_t deepestNesting = 64;

    bool open(Node::Kind kind, Position position);
    /// Ends the innermost container.
    bool close();
    bool key(std::string name, Position position);
    bool value(Node node);
    bool fail(std::string message, Position position);

    [[nodiscard]] bool expectsKey() const;
    /// The innermost container that is still open.
    [[nodiscard]] Node &current() { return m_open.back().node; }
    [[nodiscard]] const std::optional<Error> &error() const { return m_error; }
    Result<Node> finish();

private:
    struct Level {
        Node node;
        std::optional<std::string> key;
        Position keyPosition;
        std::unordered_map<std::string, int> lineOfKey;
    };

    std::vector<Level> m_open;
    Node m_root;
    std::optional<Error> m_error;
};

} // namespace headgate
