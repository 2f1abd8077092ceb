#include "ui/widgets/forms/form_value.h"

#include "core/base/text.h"

namespace headgate {
namespace {

const Node &childOf(const Node &node, const FormValue::Step &step)
{
    static const Node absent;
    if (const auto *field = std::get_if<std::string>(&step))
        return node[*field];
    const std::size_t index = std::get<std::size_t>(step);
    return index < node.items().size() ? node.items()[index] : absent;
}

void prune(Node &node, const Shape &shape, bool isField)
{
    if (!node.isContainer() || shape.kind == Shape::Kind::Any)
        return;
    if (shape.kind == Shape::Kind::Either)
        return prune(node, shape.parts[node.kind == Node::Kind::Map ? 1 : 0], false);
    const bool hadChildren = !node.children.empty();
    if (shape.kind == Shape::Kind::Record) {
        for (Node &member : node.children) {
            if (const Field *field = shape.field(member.name))
                prune(member, field->shape, true);
        }
        std::erase_if(node.children, [](const Node &member) { return member.kind == Node::Kind::Null; });
    } else if (!shape.parts.empty()) {
        for (Node &child : node.children)
            prune(child, shape.parts[0], false);
        if (node.kind == Node::Kind::Map)
            std::erase_if(node.children, [](const Node &member) { return member.name.empty(); });
    }
    if (isField && hadChildren && node.children.empty())
        node.kind = Node::Kind::Null;
}

} // namespace

const Node &FormValue::at(const Path &path) const
{
    const Node *node = &m_root;
    for (const Step &step : path)
        node = &childOf(*node, step);
    return *node;
}

Node &FormValue::reach(const Path &path)
{
    Node *node = &m_root;
    for (const Step &step : path) {
        if (const auto *field = std::get_if<std::string>(&step)) {
            if (node->kind != Node::Kind::Map)
                *node = {.kind = Node::Kind::Map, .name = node->name};
            node = node->find(*field) ? node->find(*field) : &node->set(*field, {});
            continue;
        }
        if (node->isScalar())
            *node = {.kind = Node::Kind::List, .children = {{node->kind, node->text}}, .name = node->name};
        node = &node->children.at(std::get<std::size_t>(step));
    }
    return *node;
}

void FormValue::put(const Path &path, Node value)
{
    Node &node = reach(path);
    value.name = node.name;
    node = std::move(value);
}

std::string FormValue::textOf(const Path &path) const
{
    std::vector<std::string> names;
    const Node *node = &m_root;
    for (const Step &step : path) {
        const Node &child = childOf(*node, step);
        if (const auto *field = std::get_if<std::string>(&step))
            names.push_back(*field);
        else
            names.push_back(node->kind == Node::Kind::Map ? child.name : concat(std::get<std::size_t>(step)));
        node = &child;
    }
    return joined(names, "/");
}

Node FormValue::finished(const Shape &shape) const
{
    Node root = m_root;
    prune(root, shape, false);
    return root;
}

FormValue::Path below(FormValue::Path path, FormValue::Step step)
{
    path.push_back(std::move(step));
    return path;
}

} // namespace headgate
