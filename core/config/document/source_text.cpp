#include "core/config/document/source_text.h"

#include "core/base/text.h"

namespace headgate {

std::string_view SourceText::between(std::size_t begin, std::size_t end) const
{
    return begin < std::min(end, size()) ? m_text.substr(begin, end - begin) : std::string_view();
}

bool SourceText::has(std::size_t at, std::string_view word) const
{
    return between(at, size()).starts_with(word);
}

std::string_view SourceText::lineBreak() const
{
    const std::size_t end = lineEnd(0);
    return has(end, "\r\n") ? "\r\n" : has(end, "\r") ? "\r" : "\n";
}

std::size_t SourceText::lineStart(std::size_t at) const
{
    return m_text.substr(0, at).find_last_of("\r\n") + 1;
}

std::size_t SourceText::lineEnd(std::size_t at) const
{
    return std::min(m_text.find_first_of("\r\n", at), size());
}

std::size_t SourceText::previousLineEnd(std::size_t at) const
{
    const std::size_t start = lineStart(at);
    return start - std::min<std::size_t>(start, m_text.substr(0, start).ends_with("\r\n") ? 2 : 1);
}

std::string_view SourceText::indentAt(std::size_t at) const
{
    const std::size_t start = lineStart(at);
    return between(start, skipping(" \t", start));
}

bool SourceText::isComment(std::size_t at) const
{
    return isYaml() ? has(at, "#") : has(at, "//") || has(at, "/*");
}

std::size_t SourceText::afterSpace(std::size_t at) const
{
    return skipping(" \t\r\n", at);
}

std::size_t SourceText::nextToken(std::size_t at) const
{
    for (at = afterSpace(at); isComment(at);)
        at = afterSpace(afterComment(at));
    return at;
}

std::size_t SourceText::afterLineComment(std::size_t at) const
{
    std::size_t end = skipping(" \t", at);
    while (isComment(end))
        end = skipping(" \t", afterComment(end));
    return end == size() || isSpace(m_text[end]) ? end : at;
}

std::size_t SourceText::afterComment(std::size_t at) const
{
    return has(at, "/*") ? std::min(m_text.find("*/", at + 2), size() - 2) + 2 : lineEnd(at);
}

std::size_t SourceText::skipping(std::string_view characters, std::size_t at) const
{
    return std::min(m_text.find_first_not_of(characters, at), size());
}

} // namespace headgate
