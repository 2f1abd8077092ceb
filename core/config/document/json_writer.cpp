#include "core/base/text.h"
#include "core/config/document/json.h"

namespace headgate {
namespace {

constexpr std::size_t lineWidth = 110;

void appendString(std::string &out, std::string_view text)
{
    out += '"';
    appendJsonEscaped(out, text);
    out += '"';
}

void appendOnOneLine(std::string &out, const Node &node, std::string_view space)
{
    if (node.kind == Node::Kind::Text)
        return appendString(out, node.text);
    if (!node.isContainer())
        return append(out, node.kind == Node::Kind::Null ? "null" : node.text);

    const bool isMap = node.kind == Node::Kind::Map;
    const std::string_view padding = isMap && !node.children.empty() ? space : "";
    append(out, isMap ? '{' : '[', padding);
    for (const Node &child : node.children) {
        if (&child != node.children.data())
            append(out, ',', space);
        if (isMap) {
            appendString(out, child.name);
            append(out, ':', space);
        }
        appendOnOneLine(out, child, space);
    }
    append(out, padding, isMap ? '}' : ']');
}

void appendIndented(std::string &out, const Node &node, std::size_t indent)
{
    const auto isMap = [](const Node &candidate) { return candidate.kind == Node::Kind::Map; };
    if (node.children.empty())
        return appendOnOneLine(out, node, " ");
    if (indent > 0 && !std::all_of(node.children.begin(), node.children.end(), isMap)) {
        const std::size_t start = out.size();
        appendOnOneLine(out, node, " ");
        if (out.size() - out.rfind('\n') < lineWidth)
            return;
        out.resize(start);
    }
    out += isMap(node) ? '{' : '[';
    for (const Node &child : node.children) {
        append(out, &child == node.children.data() ? "\n" : ",\n", std::string(indent + 2, ' '));
        if (isMap(node)) {
            appendString(out, child.name);
            out += ": ";
        }
        appendIndented(out, child, indent + 2);
    }
    append(out, '\n', std::string(indent, ' '), isMap(node) ? '}' : ']');
}

} // namespace

std::string writeJson(const Node &root)
{
    std::string out;
    appendIndented(out, root, 0);
    return out + '\n';
}

std::string writeCompactJson(const Node &root)
{
    std::string out;
    appendOnOneLine(out, root, "");
    return out;
}

} // namespace headgate
