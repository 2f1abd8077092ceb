#include "core/config/document/node.h"

#include "core/base/text.h"

namespace headgate {

Node Node::ofText(std::string_view text)
{
    return {Kind::Text, std::string(text)};
}
Node Node::ofInteger(std::int64_t number)
{
    return {Kind::Number, concat(number)};
}
Node Node::ofBoolean(bool value)
{
    return {Kind::Boolean, value ? "true" : "false"};
}
Node Node::ofList(std::vector<Node> items)
{
    return {Kind::List, {}, std::move(items)};
}

Node Node::ofMap(std::vector<std::pair<std::string, Node>> members)
{
    Node map{Kind::Map};
    for (auto &member : members)
        map.children.emplace_back(std::move(member.second)).name = std::move(member.first);
    return map;
}

const Node *Node::find(std::string_view member) const
{
    if (kind != Kind::Map)
        return nullptr;
    const auto found = std::find_if(children.begin(), children.end(),
                                    [member](const Node &child) { return child.name == member; });
    return found == children.end() ? nullptr : &*found;
}

Node *Node::find(std::string_view member)
{
    return const_cast<Node *>(std::as_const(*this).find(member));
}

const Node *Node::findPath(std::string_view path) const
{
    if (kind == Kind::List) {
        const std::optional<std::int64_t> index = parseInteger(takeUntil(path, '.'));
        if (!index || *index < 0 || *index >= std::ssize(children))
            return nullptr;
        return path.empty() ? &children[*index] : children[*index].findPath(path);
    }
    if (const Node *whole = find(path))
        return whole;
    for (std::size_t dot = path.find('.'); dot != std::string_view::npos; dot = path.find('.', dot + 1)) {
        if (const Node *parent = find(path.substr(0, dot)))
            return parent->findPath(path.substr(dot + 1));
    }
    return nullptr;
}

const Node &Node::operator[](std::string_view member) const
{
    static const Node absent;
    const Node *found = find(member);
    return found ? *found : absent;
}

std::span<const Node> Node::items() const
{
    return isScalar() ? std::span(this, 1) : std::span(children);
}

std::vector<std::string> Node::texts() const
{
    std::vector<std::string> all;
    for (const Node &item : items())
        all.push_back(item.text);
    return all;
}

std::optional<std::int64_t> Node::integer() const
{
    return kind == Kind::Number ? parseInteger(text) : std::nullopt;
}

std::optional<bool> Node::boolean() const
{
    return kind == Kind::Boolean ? std::optional(text == "true") : std::nullopt;
}

std::vector<Node> &Node::listAt(std::string_view field)
{
    const std::span<const Node> present = (*this)[field].items();
    Node list = ofList({present.begin(), present.end()});
    for (Node &item : list.children)
        item.name.clear();
    return set(field, std::move(list)).children;
}

Node &Node::set(std::string_view member, Node value)
{
    if (kind == Kind::Null)
        kind = Kind::Map;
    value.name = member;
    if (Node *present = find(member))
        return *present = std::move(value);
    return children.emplace_back(std::move(value));
}

void Node::remove(std::string_view member)
{
    std::erase_if(children, [member](const Node &child) { return child.name == member; });
}

bool Node::operator==(const Node &other) const
{
    return kind == other.kind && text == other.text &&
           std::equal(children.begin(), children.end(), other.children.begin(), other.children.end(),
                      [](const Node &a, const Node &b) { return a.name == b.name && a == b; });
}

} // namespace headgate
