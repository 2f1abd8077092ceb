#include "core/base/text.h"
#include "core/config/document/yaml.h"

#include <QString>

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
    return contains(text, '?') || text.starts_with('-') || text.starts_with("...") ||
           std::any_of(text.begin(), text.end(), isControl);
}

/// yaml-cpp writes U+FFFD for a noncharacter, so they are noted in order, and put back as escapes.
struct Emitter : YAML::Emitter {
    std::vector<char32_t> replaced;

    [[nodiscard]] std::string text() const
    {
        constexpr std::string_view replacement = "\xef\xbf\xbd";
        std::string_view rest = c_str();
        std::string whole;
        for (const char32_t character : replaced) {
            const std::size_t at = rest.find(replacement);
            append(whole, rest.substr(0, at),
                   QString::asprintf("\\U%08x", unsigned(character)).toStdString());
            rest.remove_prefix(at + replacement.size());
        }
        return concat(whole, rest, '\n');
    }
};

void emitText(Emitter &out, const std::string &text)
{
    if (!isUtf8(text)) // JSON can spell half of a surrogate pair.
        return emitText(out, QString::fromStdString(text).toStdString());
    const std::size_t before = out.replaced.size();
    for (const char32_t character : QString::fromStdString(text).toStdU32String()) {
        if (QChar::isNonCharacter(character) || character == QChar::ReplacementCharacter)
            out.replaced.push_back(character);
    }
    if (looksTyped(text) || looksLikeSyntax(text) || out.replaced.size() > before)
        out << YAML::DoubleQuoted;
    out << text;
}

void emitNode(Emitter &out, const Node &node)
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
            // A plain key may have 1024 characters, and an escape takes up to six for a byte.
            if (member.name.size() > 1024 / 6)
                out << YAML::LongKey;
            emitText(out, member.name);
            emitNode(out, member);
        }
        out << YAML::EndMap;
        break;
    }
}

} // namespace

std::string writeYaml(const Node &root)
{
    Emitter out;
    emitNode(out, root);
    return out.text();
}

} // namespace headgate
