// Whether a file holds comments, which a tree does not keep.
#pragma once

#include <string>

namespace headgate {

/// `bytes` and `fileName` are as for `readDocument`. In a malformed file, whatever could be a comment counts.
[[nodiscard]] bool hasComments(std::string_view bytes, const std::string &fileName);

} // namespace headgate
