// Where each value of a document begins and ends in its text. The parsers tell only where one begins.
#pragma once

#include "core/config/document/source_text.h"

namespace headgate {

/// One entry of a list or a map, or the root. The offsets are in this order:
///
///     limit:  &anchor  100,  # a comment
///     ^entry           ^begin
///          ^keyEnd        ^end          ^tail
///           ^lead (after the anchor, if there is one)
struct Layout {
    enum class Style {
        Scalar,
        Alias,
        Flow,  ///< In brackets, as all of JSON's containers are.
        Block, ///< By indentation.
    };

    Style style = Style::Scalar;
    bool isMerge = false; ///< YAML's `<<`, which the tree does not have.
    std::size_t entry = 0;
    std::size_t keyEnd = 0;
    std::size_t lead = 0;
    std::size_t begin = 0;
    std::size_t end = 0;
    std::optional<std::size_t> comma;
    std::size_t tail = 0;
    /// Apart from a merge, these are the first children of the node. Its others are merged in.
    std::vector<Layout> children;
};

/// `root` was read from `text`. Fails for some rare forms of YAML.
Result<Layout> layoutOf(const SourceText &text, const Node &root);

} // namespace headgate
