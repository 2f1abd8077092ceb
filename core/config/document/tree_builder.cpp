#include "core/config/document/tree_builder.h"

#include "core/base/text.h"

namespace headgate {

bool TreeBuilder::open(Node::Kind kind, Position position)
{
    if (m_open.size() == deepestNesting)
        return fail(concat("values are nested more than ", deepestNesting, " deep"), position);
    m_open.push_back({.node = {.kind = kind, .position = position}});
    return true;
}

bool TreeBuilder::close()
{
    Node node = std::move(current());
    m_open.pop_back();
    return value(std::move(node));
}

bool TreeBuilder::key(std::string name, Position position)
{
    Level &level = m_open.back();
    if (const auto [first, isNew] = level.lineOfKey.emplace(name, position.line); !isNew)
        return fail(concat("duplicate key ", inQuotes(name), ": it is already set on line ", first->second),
                    position);
    level.key = std::move(name);
    level.keyPosition = position;
    return true;
}

bool TreeBuilder::value(Node node)
{
    if (m_open.empty()) {
        m_root = std::move(node);
        return true;
    }
    if (expectsKey())
        return fail("a key must be plain text", node.position);
    Level &level = m_open.back();
    node.namePosition = level.key ? level.keyPosition : node.position;
    node.name = std::exchange(level.key, std::nullopt).value_or("");
    level.node.children.push_back(std::move(node));
    return true;
}

bool TreeBuilder::fail(std::string message, Position position)
{
    if (!m_error)
        m_error = Error{std::move(message), position};
    return false;
}

bool TreeBuilder::expectsKey() const
{
    return !m_open.empty() && m_open.back().node.kind == Node::Kind::Map && !m_open.back().key;
}

Result<Node> TreeBuilder::finish()
{
    if (m_error)
        return *m_error;
    return std::move(m_root);
}

} // namespace headgate
