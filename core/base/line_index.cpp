#include "core/base/line_index.h"

#include "core/base/text.h"

namespace headgate {

Position LineIndex::at(std::size_t offset)
{
    if (offset < m_offset)
        *this = LineIndex(m_text);
    for (; m_offset < std::min(offset, m_text.size()); ++m_offset) {
        if (m_text[m_offset] == '\n')
            m_position = {m_position.line + 1, 1};
        else if (!isContinuationByte(m_text[m_offset]))
            ++m_position.column;
    }
    return m_position;
}

} // namespace headgate
