// The lines, blanks and comments of a JSON or YAML text, with its line ends as they were saved.
#pragma once

#include "core/config/document/syntax.h"

namespace headgate {

/// All places are byte offsets.
class SourceText {
public:
    SourceText(std::string_view text, Syntax syntax) : m_text(text), m_syntax(syntax) {}

    [[nodiscard]] bool isYaml() const { return m_syntax == Syntax::Yaml; }
    [[nodiscard]] std::size_t size() const { return m_text.size(); }
    /// A zero past the end.
    [[nodiscard]] char operator[](std::size_t at) const { return at < size() ? m_text[at] : '\0'; }
    [[nodiscard]] std::string_view between(std::size_t begin, std::size_t end) const;
    [[nodiscard]] bool has(std::size_t at, std::string_view word) const;
    /// The first line's.
    [[nodiscard]] std::string_view lineBreak() const;

    [[nodiscard]] std::size_t lineStart(std::size_t at) const;
    [[nodiscard]] std::size_t lineEnd(std::size_t at) const;
    /// The end of the line before the one that holds `at`, or 0.
    [[nodiscard]] std::size_t previousLineEnd(std::size_t at) const;
    [[nodiscard]] std::size_t column(std::size_t at) const { return at - lineStart(at); }
    /// The white space that the line starts with.
    [[nodiscard]] std::string_view indentAt(std::size_t at) const;

    [[nodiscard]] bool isComment(std::size_t at) const;
    [[nodiscard]] std::size_t afterSpace(std::size_t at) const;
    /// Past white space and comments.
    [[nodiscard]] std::size_t nextToken(std::size_t at) const;
    /// The end of the line if that has no further token, and otherwise `at`.
    [[nodiscard]] std::size_t afterLineComment(std::size_t at) const;

private:
    [[nodiscard]] std::size_t afterComment(std::size_t at) const;
    [[nodiscard]] std::size_t skipping(std::string_view characters, std::size_t at) const;

    std::string_view m_text;
    Syntax m_syntax;
};

} // namespace headgate
