// A JSON or YAML document as one tree, which keeps order and remembers where each value stood.
#pragma once

#include "core/base/result.h"

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace headgate {

struct Node {
    enum class Kind { Null, Boolean, Number, Text, List, Map };

    Kind kind = Kind::Null;
    std::string text; ///< A scalar's value. A number keeps its spelling.
    std::vector<Node> children;
    std::string name; ///< This node's key, if its parent is a map.
    Position position;
    Position namePosition;

    [[nodiscard]] static Node ofText(std::string_view text);
    [[nodiscard]] static Node ofInteger(std::int64_t number);
    [[nodiscard]] static Node ofBoolean(bool value);
    [[nodiscard]] static Node ofList(std::vector<Node> items = {});
    [[nodiscard]] static Node ofMap(std::vector<std::pair<std::string, Node>> members = {});

    [[nodiscard]] bool isContainer() const { return kind == Kind::List || kind == Kind::Map; }
    [[nodiscard]] bool isScalar() const { return kind != Kind::Null && !isContainer(); }

    [[nodiscard]] const Node *find(std::string_view member) const;
    [[nodiscard]] Node *find(std::string_view member);
    /// Follows `a.b.0`. A member whose own name has dots in it, such as a URL, is found too.
    [[nodiscard]] const Node *findPath(std::string_view path) const;
    /// The member, or a null node.
    [[nodiscard]] const Node &operator[](std::string_view member) const;
    /// A container's children; a scalar is a list of itself.
    [[nodiscard]] std::span<const Node> items() const;
    [[nodiscard]] std::vector<std::string> texts() const;

    [[nodiscard]] std::optional<std::int64_t> integer() const;
    [[nodiscard]] std::optional<bool> boolean() const;

    /// Replaces the member where it stands, or adds it last. A null node becomes a map.
    Node &set(std::string_view member, Node value);
    /// Makes the field a list, even if it was one value or none.
    std::vector<Node> &listAt(std::string_view field);
    void remove(std::string_view member);

    /// Equal values in equal order, wherever they stood.
    bool operator==(const Node &other) const;
};

} // namespace headgate
