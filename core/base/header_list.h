// The header fields of a message that is being put together, in order. It keeps its memory when it is
// cleared.
#pragma once

#include "core/base/header_field.h"

#include <vector>

namespace headgate {

/// No name has a colon, and no name or value a line break.
class HeaderList {
public:
    /// From what `lines` gave.
    [[nodiscard]] static HeaderList fromLines(std::string_view lines);

    void add(std::string_view name, std::string_view value);
    void add(std::string_view name, std::int64_t value);
    void add(const HeaderList &more) { m_lines += more.m_lines; }
    /// Makes the value of the last field longer.
    template <typename... Parts>
    void extendLast(const Parts &...parts)
    {
        m_lines.erase(m_lines.size() - 2);
        append(m_lines, parts..., "\r\n");
    }
    void remove(std::string_view name);
    void clear() { m_lines.clear(); }

    [[nodiscard]] bool empty() const { return m_lines.empty(); }
    /// The views are valid until the list changes.
    [[nodiscard]] std::vector<HeaderField> fields() const;
    /// The fields are kept as HTTP/1 has them, so that writing them there is one copy.
    [[nodiscard]] std::string_view lines() const { return m_lines; }

private:
    std::string m_lines;
};

} // namespace headgate
