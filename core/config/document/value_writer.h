// Writes new values for a file that exists, with its line ends and its step of indentation.
#pragma once

#include "core/config/document/layout.h"

namespace headgate {

class ValueWriter {
public:
    ValueWriter(const SourceText &text, const Layout &root);

    /// In `quote` if that is a quotation mark that can hold it.
    [[nodiscard]] std::string key(const std::string &name, char quote = 0) const;
    [[nodiscard]] std::string onOneLine(const Node &value, char quote = 0) const;
    /// For a place between brackets, on a line that starts with `indent`.
    [[nodiscard]] std::string inFlow(const Node &value, std::string_view indent) const;

    /// Whether it gets lines of its own in YAML.
    [[nodiscard]] static bool isBlock(const Node &value);
    /// What follows the colon or the dash of a YAML entry that stands in `column`.
    [[nodiscard]] std::string inBlock(const Node &value, std::size_t column, bool isItem) const;

    [[nodiscard]] std::string newLine(std::string_view indent) const;
    [[nodiscard]] const std::string &step() const { return m_step; }

private:
    bool m_isYaml;
    std::string m_lineBreak;
    std::string m_step = "  ";
};

} // namespace headgate
