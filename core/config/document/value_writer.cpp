#include "core/config/document/value_writer.h"

#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/yaml.h"

namespace headgate {
namespace {

constexpr std::size_t widestValue = 90;

std::string yamlScalar(const Node &value, char quote)
{
    const bool isSimple = value.kind == Node::Kind::Text && std::ranges::none_of(value.text, isControl);
    // What is safe between brackets is safe anywhere.
    const std::string list = writeYaml(Node::ofList({value}));
    std::string written = list.substr(1, list.size() - 3);
    if (isSimple && quote == '"' && !written.starts_with('"'))
        return writeCompactJson(value);
    if (!isSimple || quote != '\'' || (contains(written, '\\') && !contains(value.text, '\\')))
        return written;
    written = quote;
    for (const char c : value.text)
        written.append(c == quote ? 2 : 1, c);
    return written + quote;
}

} // namespace

ValueWriter::ValueWriter(const SourceText &text, const Layout &root)
    : m_isYaml(text.isYaml()), m_lineBreak(text.lineBreak())
{
    const auto takeStep = [&](const Layout &outer) {
        if (outer.children.empty() || text[outer.children[0].entry] == '-')
            return false;
        const std::string_view from = text.indentAt(outer.entry);
        const std::string_view to = text.indentAt(outer.children[0].entry);
        if (to.size() > from.size())
            m_step = to.substr(from.size());
        return to.size() > from.size();
    };
    if (!takeStep(root))
        std::ignore = std::ranges::any_of(root.children, takeStep);
}

std::string ValueWriter::key(const std::string &name, char quote) const
{
    return onOneLine(Node::ofText(name), quote);
}

std::string ValueWriter::onOneLine(const Node &value, char quote) const
{
    if (!value.isContainer())
        return m_isYaml ? yamlScalar(value, quote) : writeCompactJson(value);
    const bool isMap = value.kind == Node::Kind::Map;
    std::vector<std::string> entries;
    entries.reserve(value.children.size());
    for (const Node &child : value.children)
        entries.push_back((isMap ? key(child.name) + ": " : "") + onOneLine(child, quote));
    const std::string_view padding = isMap && !m_isYaml && !entries.empty() ? " " : "";
    return concat(isMap ? '{' : '[', padding, joined(entries, ", "), padding, isMap ? '}' : ']');
}

std::string ValueWriter::inFlow(const Node &value, std::string_view indent) const
{
    std::string text = onOneLine(value);
    if (m_isYaml || value.children.empty() || indent.size() + text.size() <= widestValue)
        return text;
    const bool isMap = value.kind == Node::Kind::Map;
    const std::string inner = concat(indent, m_step);
    text = isMap ? '{' : '[';
    for (const Node &child : value.children)
        append(text, &child == value.children.data() ? "" : ",", newLine(inner),
               isMap ? key(child.name) + ": " : "", inFlow(child, inner));
    return concat(text, newLine(indent), isMap ? '}' : ']');
}

bool ValueWriter::isBlock(const Node &value)
{
    return value.kind == Node::Kind::Map ? !value.children.empty()
                                         : std::ranges::any_of(value.children, &Node::isContainer);
}

std::string ValueWriter::inBlock(const Node &value, std::size_t column, bool isItem) const
{
    if (!isBlock(value))
        return ' ' + onOneLine(value);
    const bool isMap = value.kind == Node::Kind::Map;
    const std::size_t inner = column + (isItem ? 2 : m_step.size());
    std::string text;
    for (const Node &child : value.children)
        append(text, isItem && text.empty() ? " " : newLine(std::string(inner, ' ')),
               isMap ? key(child.name) + ':' : "-", inBlock(child, inner, !isMap));
    return text;
}

std::string ValueWriter::newLine(std::string_view indent) const
{
    return concat(m_lineBreak, indent);
}

} // namespace headgate
