// Turns byte offsets of a UTF-8 text into lines and columns.
#pragma once

#include "core/base/result.h"

#include <string_view>

namespace headgate {

/// Offsets that only grow cost one pass over the text in all.
class LineIndex {
public:
    explicit LineIndex(std::string_view text) : m_text(text) {}
    [[nodiscard]] Position at(std::size_t offset);

private:
    std::string_view m_text;
    std::size_t m_offset = 0;
    Position m_position;
};

} // namespace headgate
