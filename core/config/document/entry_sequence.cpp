#include "core/config/document/entry_sequence.h"

#include "core/base/text.h"

namespace headgate {
namespace {

bool hasLineBreak(std::string_view text)
{
    return text.find_first_of("\r\n") != std::string_view::npos;
}

bool isBlank(std::string_view text)
{
    return trimmed(text).empty();
}

} // namespace

EntrySequence::EntrySequence(const SourceText &text, const ValueWriter &writer, const Layout &parent,
                             bool keepsMerge)
    : m_text(text), m_writer(writer), m_parent(parent), m_keepsMerge(keepsMerge),
      m_isFlow(parent.style == Layout::Style::Flow),
      m_inside(text.afterLineComment(m_isFlow ? parent.begin + 1 : parent.lead)),
      m_startsInLine(!m_isFlow && !hasLineBreak(text.between(parent.lead, parent.begin))),
      m_isMoved(parent.children.size())
{
    const std::size_t count = parent.children.size();
    if (m_startsInLine)
        m_inside = parent.begin;
    if (!m_isFlow)
        m_indent.assign(text.column(parent.begin), ' ');
    else if (count == 0)
        m_indent = concat(text.indentAt(parent.begin), writer.step());
    else
        m_indent = text.indentAt(parent.children.back().entry);
    m_separator = writer.newLine(m_indent);
    if (m_isFlow && count > 0 && !hasLineBreak(gapBefore(count - 1).space))
        m_separator = count > 1 ? gapBefore(count - 1).space : " ";
    if (count > 1 && isBlank(gapBefore(count - 1).loose) && !gapBefore(1).loose.empty())
        m_blankLine = gapBefore(count - 1).loose;
    m_endsInComment = !isBlank(text.between(m_isFlow ? parent.begin + 1 : parent.lead, m_inside));
}

EntrySequence::Gap EntrySequence::gapBefore(std::size_t index) const
{
    if (index == 0 && m_startsInLine)
        return {.space = m_separator};
    const std::size_t begin = index == 0 ? m_inside : m_parent.children[index - 1].tail;
    const std::size_t end = m_parent.children[index].entry;
    if (!hasLineBreak(m_text.between(begin, end)))
        return {.space = m_text.between(begin, end)};
    // The end of a comment in several lines cannot be parted from its start.
    const std::size_t lastLine = m_text.previousLineEnd(end);
    const std::size_t space = isBlank(m_text.between(lastLine, end)) ? lastLine : end;
    std::size_t comments = space;
    if (!m_text.isYaml() && m_text.between(begin, end).find("/*") != std::string_view::npos)
        comments = std::max(begin, m_text.previousLineEnd(m_text.afterSpace(begin)));
    while (comments > begin && !isBlank(m_text.between(m_text.lineStart(comments), comments)))
        comments = std::max(begin, m_text.previousLineEnd(comments));
    return {m_text.between(begin, comments), m_text.between(comments, space), m_text.between(space, end)};
}

void EntrySequence::keep(std::size_t index, std::string_view text)
{
    const bool wasFirst = m_passed == 0 && index == 0;
    passTo(index);
    ++m_passed;
    Gap gap = gapBefore(index);
    const bool isPlain = isBlank(gap.loose) && gap.comments.empty() && isBlank(gap.space);
    if (!m_hasEntry && !wasFirst && isBlank(gap.loose) && m_out.empty())
        gap.loose = {};
    if (m_hasEntry && index == 0 && gap.loose.empty())
        gap.loose = m_blankLine;
    if (isPlain && m_hasEntry && index == 0 && !hasLineBreak(gap.space))
        gap.space = m_separator;
    else if (isPlain && !m_hasEntry && isBlank(gapBefore(0).space) && gapBefore(0).comments.empty())
        gap.space = gapBefore(0).space;
    put(concat(gap.loose, gap.comments, gap.space));
    putEntry(text, &m_parent.children[index]);
}

void EntrySequence::moveHere(std::size_t index, std::string_view text)
{
    putNewGap(gapBefore(index));
    putEntry(text, &m_parent.children[index]);
}

void EntrySequence::add(std::string_view text)
{
    passMerge();
    putNewGap({});
    putEntry(text, nullptr);
}

/// For an entry that did not stand here, with the comments that it brings along.
void EntrySequence::putNewGap(const Gap &brought)
{
    const bool isPlain = brought.comments.empty() && isBlank(brought.space);
    if (isPlain && !m_hasEntry && !isInLines() && isBlank(gapBefore(0).space))
        put(gapBefore(0).space);
    else
        put(concat(m_hasEntry ? m_blankLine : "", brought.comments, isPlain ? m_separator : brought.space));
}

void EntrySequence::passMerge()
{
    if (m_passed < m_parent.children.size() && m_parent.children[m_passed].isMerge)
        passTo(m_passed + 1);
}

/// Of the entries before `index` that were not kept, only comments and a merge stay.
void EntrySequence::passTo(std::size_t index)
{
    while (m_passed < index) {
        const Layout &entry = m_parent.children[m_passed];
        if (entry.isMerge && m_keepsMerge) {
            keep(m_passed, m_text.between(entry.entry, m_isFlow ? entry.end : entry.tail));
            continue;
        }
        const Gap gap = gapBefore(m_passed);
        const std::string left = m_isMoved[m_passed]
                                     ? std::string(gap.loose)
                                     : concat(gap.loose, gap.comments, isBlank(gap.space) ? "" : gap.space);
        ++m_passed;
        const bool partsGroups =
            m_hasEntry && m_passed < m_parent.children.size() && gapBefore(m_passed).loose.empty();
        if (!isBlank(left) || partsGroups) {
            put(left);
            m_endsInComment = m_endsInComment || hasLineBreak(left);
        }
    }
}

void EntrySequence::put(std::string_view text)
{
    if (std::exchange(m_endsInComment, false) && text.find_first_of("\r\n") != 0)
        m_out += m_writer.newLine(m_indent);
    m_out += text;
}

/// In brackets each entry gets a comma, and `finish` sees to the last.
void EntrySequence::putEntry(std::string_view text, const Layout *old)
{
    m_out += text;
    m_hasEntry = true;
    if (!m_isFlow)
        return;
    const bool hasComma = old && old->comma;
    if (hasComma)
        m_out += m_text.between(old->end, *old->comma);
    m_comma = m_out.size();
    const std::string_view rest = old ? m_text.between(hasComma ? *old->comma + 1 : old->end, old->tail) : "";
    append(m_out, ',', rest);
    m_endsInComment = !isBlank(rest);
}

std::string EntrySequence::finish()
{
    passTo(m_parent.children.size());
    const Layout *last = m_parent.children.empty() ? nullptr : &m_parent.children.back();
    if (m_comma && !(last && last->comma))
        m_out.erase(*m_comma, 1);
    if (m_isFlow)
        put(m_text.between(last ? last->tail : m_inside, m_parent.end));
    if (m_startsInLine || (m_isFlow && m_inside == m_parent.begin + 1 && trimmed(m_out).size() == 1))
        m_out.erase(0, m_out.find_first_not_of(" \t\r\n"));
    return concat(m_text.between(m_parent.lead, m_inside), m_out);
}

} // namespace headgate
