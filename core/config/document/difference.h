// How two versions of a document differ, and how two sets of edits to one version combine.
#pragma once

#include "core/config/document/node.h"

namespace headgate {

struct Change {
    enum class Kind { Added, Removed, Changed, Moved };

    Kind kind = Kind::Changed;
    std::string field; ///< As in `Error::field`: in the new version or, if it was removed, in the old one.
    Node before;       ///< For a move, the old place, counted from 1.
    Node after;
};

/// Empty only if the two are equal. An item of a list is followed when it moves or changes in part.
[[nodiscard]] std::vector<Change> differencesBetween(const Node &before, const Node &after);

/// `mine`, with the edits that lead from `base` to `theirs`. Where both changed one value, theirs wins.
/// Where both changed one list or map, the order is mine.
[[nodiscard]] Node merged(const Node &base, const Node &mine, const Node &theirs);

/// `wanted`, with each value that it shares with `meant` spelled as in `written`. `meant` is what a reader
/// made of `written`, such as `60s` of `60`.
[[nodiscard]] Node respelled(const Node &wanted, const Node &meant, const Node &written);

} // namespace headgate
