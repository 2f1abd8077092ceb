#include "core/config/settings/environment.h"

#include "core/base/text.h"
#include "core/config/document/rejection.h"

#include <QString>

namespace headgate {

namespace {

bool hasVariable(const Node &node)
{
    return node.kind == Node::Kind::Text && node.text.find("${") != std::string::npos;
}

/// `reference` is what stands between the braces.
std::string valueOf(const Node &node, std::string_view reference)
{
    const std::size_t mark = reference.find(":-");
    const std::string name(reference.substr(0, mark));
    if (name.empty() || isDigit(name[0]) ||
        !std::ranges::all_of(name, [](char c) { return isLetter(c) || isDigit(c) || c == '_'; }))
        reject(node,
               "write an environment variable as ${NAME} or ${NAME:-default}, and $${ for a literal ${");
    if (std::string value = qEnvironmentVariable(name.c_str()).trimmed().toStdString(); !value.empty())
        return value;
    if (mark == std::string_view::npos)
        reject(node, concat("the environment variable ", name,
                            qEnvironmentVariableIsSet(name.c_str()) ? " is empty" : " is not set",
                            ". Set it, or write ${", name, ":-default}."));
    return std::string(reference.substr(mark + 2));
}

std::string filledText(const Node &node)
{
    std::string out;
    std::string_view rest = node.text;
    for (std::size_t start = 0; (start = rest.find("${")) != std::string_view::npos;) {
        out += rest.substr(0, start);
        if (start > 0 && rest[start - 1] == '$') {
            out += '{';
            rest.remove_prefix(start + 2);
            continue;
        }
        const std::size_t end = rest.find('}', start);
        out += valueOf(node, end == std::string_view::npos ? "" : rest.substr(start + 2, end - start - 2));
        rest.remove_prefix(end + 1);
    }
    return out += rest;
}

void fillIn(Node &parent)
{
    for (auto child = parent.children.begin(); child != parent.children.end();) {
        fillIn(*child);
        const bool isLeftOut = hasVariable(*child) && (child->text = filledText(*child)).empty();
        child = isLeftOut ? parent.children.erase(child) : child + 1;
    }
}

} // namespace

Result<Node> withEnvironment(Node document)
{
    return readingOf(document, [&document] {
        fillIn(document);
        return std::move(document);
    });
}

Node withVariablesOf(const Node &written, Node filled)
{
    if (hasVariable(written))
        return written;
    for (Node &child : filled.children) {
        if (const auto source = std::ranges::find(written.children, child.position, &Node::position);
            source != written.children.end())
            child = withVariablesOf(*source, std::move(child));
    }
    for (const Node &source : written.children) {
        if (hasVariable(source) && std::ranges::count(filled.children, source.position, &Node::position) == 0)
            filled.children.push_back(source);
    }
    return filled;
}

Node withLiteralsEscaped(Node filled)
{
    if (hasVariable(filled))
        filled.text = QString::fromStdString(filled.text).replace("${", "$${").toStdString();
    for (Node &child : filled.children)
        child = withLiteralsEscaped(std::move(child));
    return filled;
}

} // namespace headgate
