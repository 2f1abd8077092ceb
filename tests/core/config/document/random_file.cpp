#include "tests/core/config/document/random_file.h"

#include "core/base/text.h"
#include "core/config/document/json.h"

namespace headgate {

RandomFile::RandomFile(unsigned seed)
    : m_dice(seed), m_isYaml(seed % 3 != 0), m_lineBreak(below(4) ? "\n" : "\r\n"), m_step(2 + below(3))
{
    m_document = container(true, 0);
    if (below(2))
        append(m_text, m_isYaml ? "# note0." : "// note0.", m_lineBreak);
    m_isYaml ? writeBlock(m_document, 0) : writeFlow(m_document, 0);
    if (below(4))
        endLine(0);
    spanOf(m_document) = {0, 0, m_text.size()};
}

/// No two scalars are equal, so an edit can be meant in one way only.
Node RandomFile::value(int depth)
{
    constexpr std::array texts{"word", "two words", "it's", "a # b",  "k: v",
                               "é€",   "[x], {y}",  "/*",   "\"q\"\\"};
    const std::size_t choice = below(depth < 3 ? 8 : 4);
    if (choice >= 4)
        return choice == 4 && below(2) ? Node::ofList({value(9)}) : container(choice > 5, depth + 1);
    return choice == 0 ? Node::ofInteger(++m_serial)
                       : Node::ofText(concat(texts[below(texts.size())], ++m_serial));
}

Node RandomFile::container(bool isMap, int depth)
{
    Node node = isMap ? Node::ofMap() : Node::ofList();
    for (std::size_t count = 1 + below(4); count > 0; --count) {
        node.children.push_back(value(depth));
        node.children.back().name = isMap ? concat("key", ++m_serial) : "";
    }
    return node;
}

void RandomFile::endLine(std::size_t indent, bool mayHaveNotes)
{
    const auto note = [this] {
        const bool isClosed = !m_isYaml && below(3) == 0;
        append(m_text,
               m_isYaml   ? "# "
               : isClosed ? "/* "
                          : "// ",
               "note", ++m_serial, ". [\"', -:", isClosed ? " */" : "");
    };
    if (mayHaveNotes && below(3) == 0) {
        m_text.append(1 + below(2), ' ');
        note();
    }
    for (std::size_t count = mayHaveNotes && below(3) == 0 ? 1 + below(3) : 0; count > 0; --count) {
        m_text += m_lineBreak;
        if (below(3)) {
            m_text.append(indent, ' ');
            note();
        }
    }
    append(m_text, m_lineBreak, std::string(indent, ' '));
}

void RandomFile::writeScalar(const Node &node)
{
    const bool isPlain =
        node.kind != Node::Kind::Text || node.text.find_first_of("#:[\"") == std::string::npos;
    if (m_isYaml && isPlain && below(2)) {
        m_text += node.text;
    } else if (m_isYaml && node.kind == Node::Kind::Text && below(2)) {
        m_text += '\'';
        for (const char c : node.text)
            m_text.append(c == '\'' ? 2 : 1, c);
        m_text += '\'';
    } else {
        m_text += writeCompactJson(node);
    }
}

void RandomFile::writeFlow(Node &node, std::size_t indent)
{
    spanOf(node).begin = m_text.size();
    if (node.isContainer()) {
        const bool isMap = node.kind == Node::Kind::Map;
        const bool isInLines = below(2);
        m_text += isMap ? '{' : '[';
        for (Node &child : node.children) {
            if (isInLines)
                endLine(indent + m_step);
            else
                m_text.append(below(2), ' ');
            spanOf(child).entry = m_text.size();
            if (isMap) {
                writeScalar(Node::ofText(child.name));
                m_text += ": ";
            }
            writeFlow(child, indent + m_step);
            if (&child != &node.children.back() || below(4) == 0)
                m_text += ',';
        }
        if (isInLines)
            endLine(indent + 1);
        m_text += isMap ? '}' : ']';
    } else {
        writeScalar(node);
    }
    spanOf(node).end = m_text.size();
}

void RandomFile::writeBlock(Node &node, std::size_t indent)
{
    const bool isMap = node.kind == Node::Kind::Map;
    spanOf(node).begin = m_text.size();
    for (Node &child : node.children) {
        if (&child != node.children.data())
            endLine(indent);
        spanOf(child).entry = m_text.size();
        if (isMap)
            writeScalar(Node::ofText(child.name));
        m_text += isMap ? ':' : '-';
        if (!child.isContainer() || below(4) == 0) {
            m_text.append(1 + below(2), ' ');
            writeFlow(child, indent);
        } else if (!isMap && below(4)) {
            m_text += ' ';
            writeBlock(child, indent + 2);
        } else {
            const std::size_t inner =
                indent + (isMap && child.kind == Node::Kind::List && below(2) ? 0 : m_step);
            endLine(inner);
            writeBlock(child, inner);
        }
    }
    spanOf(node).end = m_text.size();
}

RandomFile::Span &RandomFile::spanOf(Node &node)
{
    if (node.position.line == 1)
        node.position.line = 2 + static_cast<int>(m_spans.size());
    return m_spans[node.position.line];
}

std::string RandomFile::entryOf(Node &node)
{
    return m_text.substr(spanOf(node).entry, spanOf(node).end - spanOf(node).entry);
}

RandomFile::Edit RandomFile::edit()
{
    Node *parent = &m_document;
    std::size_t index = below(parent->children.size());
    while (!parent->children[index].children.empty() && below(3)) {
        parent = &parent->children[index];
        index = below(parent->children.size());
    }
    std::vector<Node> &entries = parent->children;
    Node &chosen = entries[index];
    const Span span = spanOf(chosen);
    const auto lineEnd = [this](std::size_t at) {
        return std::min(m_text.find_first_of("\r\n", at), m_text.size());
    };
    const std::string withItsLine = m_text.substr(span.entry, lineEnd(span.end) - span.entry);

    // Unless a scalar changes, the stretch runs from the parent's entry to the next token after the parent.
    Edit edit{.begin = spanOf(*parent).entry, .end = m_text.size()};
    for (const auto &[line, other] : m_spans) {
        if (other.entry >= spanOf(*parent).end)
            edit.end = std::min(edit.end, other.entry);
    }
    for (Node &entry : entries) {
        if (&entry != &chosen)
            edit.untouched.push_back(entryOf(entry));
    }

    const bool isMap = parent->kind == Node::Kind::Map;
    const std::size_t choice = below(5);
    if (choice == 0 && (entries.size() > 1 || parent != &m_document)) {
        edit.name = "removal";
        edit.removed = entries.size() > 1 ? withItsLine : entryOf(*parent) + withItsLine;
        entries.erase(entries.begin() + std::ptrdiff_t(index));
    } else if (choice == 1 && entries.size() > 1) {
        edit.name = "move";
        edit.untouched.push_back(entryOf(chosen));
        std::swap(chosen, entries[(index + 1) % entries.size()]);
    } else if (choice == 2) {
        edit.name = "addition";
        edit.untouched.push_back(entryOf(chosen));
        entries.insert(entries.begin() + std::ptrdiff_t(below(entries.size() + 1)), value(1))->name =
            isMap ? concat("key", ++m_serial) : "";
    } else {
        Node other = value(choice == 3 ? 1 : 9);
        edit.name = "change";
        edit.removed = withItsLine;
        if (chosen.isScalar() && other.isScalar())
            edit = {.name = "change of a scalar", .begin = span.begin, .end = span.end};
        other.name = chosen.name;
        chosen = std::move(other);
    }
    return edit;
}

} // namespace headgate
