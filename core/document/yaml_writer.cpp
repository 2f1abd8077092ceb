#include "core/base/text.h"
#include "core/document/json.h"
#include "core/document/yaml.h"

#include <yaml-cpp/emitter.h>

namespace headgate {
namespace {

/// Whether some YAML reader would take this text, unquoted, for a number, a boolean or null.
bool looksTyped(const std::string &text)
{
    constexpr std::array words{"true", "false", "yes", "no", "on", "off", "y", "n", "null", "~", "<<"};
    return contains(words, lowerCased(text)) || parseNumber(text) ||
           text.find_first_not_of("0123456789+-._:xo") == std::string::npos;
}

/// yaml-cpp leaves some of these unquoted, and then cannot read them back.
bool looksLikeSyntax(const std::string &text)
{
    return contains(text, '?') || text.starts_with('-') || std::any_of(text.begin(), text.end(), isControl);
}

void emitText(YAML::Emitter &out, const std::string &text)
{
    if (looksTyped(text) || looksLikeSyntax(text))
        out << YAML::DoubleQuoted;
    out << text;
}

void emitNode(YAML::Emitter &out, const Node &node)
{
    switch (node.kind) {
    case Node::Kind::Null:
        out << YAML::Null;
        break;
    case Node::Kind::Boolean:
    case Node::Kind::Number:
        out << node.text;
        break;
    case Node::Kind::Text:
        emitText(out, node.text);
        break;
    case Node::Kind::List:
        if (std::none_of(node.children.begin(), node.children.end(), std::mem_fn(&Node::isContainer)))
            out << YAML::Flow;
        out << YAML::BeginSeq;
        for (const Node &item : node.children)
            emitNode(out, item);
        out << YAML::EndSeq;
        break;
    case Node::Kind::Map:
        if (node.children.empty())
            out << YAML::Flow;
        out << YAML::BeginMap;
        for (const Node &member : node.children) {
            emitText(out << YAML::Key, member.name);
            emitNode(out << YAML::Value, member);
        }
        out << YAML::EndMap;
        break;
    }
}

} // namespace

std::string writeYaml(const Node &root)
{
    YAML::Emitter out;
    emitNode(out, root);
    // yaml-cpp replaces some rare characters, such as U+FFFF. JSON keeps them, and is YAML too.
    std::string text = concat(out.c_str(), '\n');
    const Result<Node> again = readYaml(text);
    return again && *again == root ? text : writeJson(root);
}

} // namespace headgate
