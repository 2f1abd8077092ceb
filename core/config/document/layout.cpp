#include "core/config/document/layout.h"

#include "core/base/line_index.h"
#include "core/base/text.h"

namespace headgate {
namespace {

using Style = Layout::Style;

struct UnknownForm {
    std::size_t at;
};

bool isMergedIn(const Node &member, const Node &map)
{
    return std::pair(member.namePosition.line, member.namePosition.column) <
           std::pair(map.position.line, map.position.column);
}

/// Walks the text along its tree, which says what comes next.
class Scanner {
public:
    explicit Scanner(const SourceText &text) : m_text(text) {}

    [[nodiscard]] Layout root(const Node &node) const
    {
        std::size_t at = m_text.nextToken(0);
        while (m_text[at] == '%')
            at = m_text.nextToken(m_text.lineEnd(at));
        if (isWord(at, "---"))
            at = m_text.nextToken(at + 3);
        Layout layout{.entry = at, .keyEnd = at, .lead = at};
        scanValue(layout, node, 0, false);
        layout.tail = layout.end;
        return layout;
    }

private:
    [[nodiscard]] std::size_t wordEnd(std::size_t at) const
    {
        while (m_text[at] && !isSpace(m_text[at]) && !contains(std::string_view(",[]{}"), m_text[at]))
            ++at;
        return at;
    }

    [[nodiscard]] bool isWord(std::size_t at, std::string_view word) const
    {
        return m_text.between(at, wordEnd(at)) == word;
    }

    [[nodiscard]] std::size_t after(char sign, std::size_t at) const
    {
        at = m_text.nextToken(at);
        if (m_text[at] != sign)
            throw UnknownForm{at};
        return at + 1;
    }

    [[nodiscard]] std::size_t scalarEnd(std::size_t at, std::string_view value) const
    {
        const std::size_t begin = at;
        if (const char quote = m_text[at]; quote == '"' || quote == '\'') {
            const std::string_view escape = quote == '"' ? "\\" : "''";
            for (++at; m_text[at] && (m_text[at] != quote || m_text.has(at, escape));)
                at += m_text.has(at, escape) ? 2 : 1;
            return after(quote, at);
        }
        // A scalar without quotation marks has the letters of its value, and may differ only in white space.
        const bool hasHeader = m_text[at] == '|' || m_text[at] == '>';
        if (hasHeader)
            at = m_text.lineEnd(at);
        for (const char letter : value) {
            if (isSpace(letter))
                continue;
            at = m_text.afterSpace(at);
            if (toLower(m_text[at++]) != toLower(letter))
                throw UnknownForm{begin};
        }
        if (at == begin)
            throw UnknownForm{begin};
        return hasHeader ? m_text.lineEnd(at) : at;
    }

    /// Starts at `lead`. `column` is that of the entry.
    void scanValue(Layout &layout, const Node &node, std::size_t column, bool isInFlow) const
    {
        std::size_t at = m_text.nextToken(layout.lead);
        const bool isOutside = !isInFlow && node.kind == Node::Kind::Null && m_text.column(at) <= column;
        while (!isOutside && (m_text[at] == '&' || m_text[at] == '!')) {
            layout.lead = wordEnd(at);
            at = m_text.nextToken(layout.lead);
        }
        layout.begin = at;
        if (m_text[at] == '*' && !isOutside) {
            layout.style = Style::Alias;
            layout.end = wordEnd(at);
        } else if (node.kind == Node::Kind::Null) {
            const bool isSpelled = m_text.isYaml() ? isWord(at, "~") || isWord(at, "null") ||
                                                         isWord(at, "Null") || isWord(at, "NULL")
                                                   : true;
            layout.begin = isSpelled ? at : layout.lead;
            layout.end = isSpelled ? at + (m_text[at] == '~' ? 1 : 4) : layout.lead;
        } else if (node.isScalar()) {
            layout.end = scalarEnd(at, node.text);
        } else if (isInFlow || m_text[at] == '[' || m_text[at] == '{') {
            scanFlow(layout, node);
        } else {
            scanBlock(layout, node);
        }
    }

    void scanFlow(Layout &layout, const Node &node) const
    {
        const bool isMap = node.kind == Node::Kind::Map;
        layout.style = Style::Flow;
        layout.end = after(isMap ? '{' : '[', layout.begin);
        scanEntries(layout, node);
        layout.end = after(isMap ? '}' : ']', layout.end);
    }

    void scanBlock(Layout &layout, const Node &node) const
    {
        layout.style = Style::Block;
        layout.end = layout.begin;
        scanEntries(layout, node);
        if (layout.children.empty())
            throw UnknownForm{layout.begin};
    }

    /// Moves `end` on, over each entry.
    void scanEntries(Layout &layout, const Node &node) const
    {
        const bool isFlow = layout.style == Style::Flow;
        const bool isMap = node.kind == Node::Kind::Map;
        const std::size_t column = isFlow ? 0 : m_text.column(layout.begin);
        for (auto child = node.children.begin();;) {
            const std::size_t at = m_text.nextToken(layout.end);
            Layout entry{.entry = at, .keyEnd = at, .lead = at};
            if (isMap && (isWord(at, "<<:") || isWord(at, "<<")) && (isFlow || m_text.column(at) == column)) {
                scanMerge(entry);
            } else if (child == node.children.end() || (isMap && isMergedIn(*child, node))) {
                return;
            } else {
                if (isMap) {
                    entry.keyEnd = scalarEnd(isWord(at, "?") ? m_text.nextToken(at + 1) : at, child->name);
                    entry.lead = after(':', entry.keyEnd);
                } else if (!isFlow) {
                    entry.lead = after('-', at);
                }
                scanValue(entry, *child++, column, isFlow);
            }
            isFlow ? scanFlowTail(entry) : scanBlockTail(entry, column);
            layout.end = entry.tail;
            layout.children.push_back(std::move(entry));
        }
    }

    /// `<<: *a`, `<<: [*a, *b]`, or a list of aliases in lines.
    void scanMerge(Layout &entry) const
    {
        entry.isMerge = true;
        entry.style = Style::Alias;
        entry.keyEnd = entry.entry + 2;
        entry.end = entry.lead = after(':', entry.keyEnd);
        entry.begin = m_text.nextToken(entry.lead);
        const auto isNext = [&](char sign) { return m_text[m_text.nextToken(entry.end)] == sign; };
        if (isNext('[')) {
            for (entry.end = entry.begin + 1; !isNext(']');)
                entry.end = isNext(',') ? after(',', entry.end) : wordEnd(after('*', entry.end));
            entry.end = after(']', entry.end);
        } else if (isNext('-')) {
            while (isNext('-') && m_text.column(m_text.nextToken(entry.end)) == m_text.column(entry.begin))
                entry.end = wordEnd(after('*', after('-', entry.end)));
        } else {
            entry.end = wordEnd(after('*', entry.end));
        }
    }

    void scanFlowTail(Layout &entry) const
    {
        if (const std::size_t next = m_text.nextToken(entry.end); m_text[next] == ',')
            entry.comma = next;
        entry.tail = m_text.afterLineComment(entry.comma ? *entry.comma + 1 : entry.end);
    }

    /// Comments that follow an entry, and are indented further, belong to it.
    void scanBlockTail(Layout &entry, std::size_t column) const
    {
        entry.tail = m_text.lineEnd(entry.end);
        for (std::size_t at = m_text.afterSpace(entry.tail);
             m_text.isComment(at) && m_text.column(at) > column; at = m_text.afterSpace(entry.tail))
            entry.tail = m_text.lineEnd(at);
    }

    const SourceText &m_text;
};

} // namespace

Result<Layout> layoutOf(const SourceText &text, const Node &root)
{
    try {
        return Scanner(text).root(root);
    } catch (const UnknownForm &form) {
        return Error{"this form of YAML cannot be edited in place",
                     LineIndex(text.between(0, text.size())).at(form.at)};
    }
}

} // namespace headgate
