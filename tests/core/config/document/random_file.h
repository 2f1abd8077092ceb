// A JSON or YAML file in a random layout, and random edits of what it holds.
#pragma once

#include "core/config/document/node.h"

#include <map>
#include <random>

namespace headgate {

/// Each comment is `noteN.`, with a number of its own.
class RandomFile {
public:
    /// It speaks of `text()`, so only the first edit is described.
    struct Edit {
        std::string name;
        std::size_t begin = 0; ///< Only bytes from here to `end` may change.
        std::size_t end = 0;
        std::vector<std::string> untouched; ///< The other entries of the same list or map.
        std::string removed;                ///< With the comment on its last line.
    };

    explicit RandomFile(unsigned seed);

    [[nodiscard]] std::string name() const { return m_isYaml ? "file.yaml" : "file.json"; }
    [[nodiscard]] const std::string &text() const { return m_text; }
    [[nodiscard]] const Node &document() const { return m_document; }
    [[nodiscard]] Edit edit();

private:
    struct Span {
        std::size_t entry = 0;
        std::size_t begin = 0;
        std::size_t end = 0;
    };

    [[nodiscard]] std::size_t below(std::size_t limit) { return m_dice() % limit; }
    [[nodiscard]] Node value(int depth);
    [[nodiscard]] Node container(bool isMap, int depth);
    void endLine(std::size_t indent, bool mayHaveNotes = true);
    void writeScalar(const Node &node);
    void writeFlow(Node &node, std::size_t indent);
    void writeBlock(Node &node, std::size_t indent);
    /// A node's line holds its place in `m_spans`.
    Span &spanOf(Node &node);
    [[nodiscard]] std::string entryOf(Node &node);

    std::mt19937 m_dice;
    bool m_isYaml;
    std::string m_lineBreak;
    std::size_t m_step;
    int m_serial = 0;
    Node m_document;
    std::string m_text;
    std::map<int, Span> m_spans;
};

} // namespace headgate
