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

    void add(std::string_view name, std::string_view value)
    {
        // Each field of each message comes this way, and one append is much cheaper than four.
        std::array<char, 128> line;
        if (name.size() + value.size() + 4 > line.size())
            return append(m_lines, name, ": ", value, "\r\n");
        char *end = std::copy(name.begin(), name.end(), line.data());
        end = std::copy_n(": ", 2, end);
        end = std::copy(value.begin(), value.end(), end);
        end = std::copy_n("\r\n", 2, end);
        m_lines.append(line.data(), end - line.data());
    }

    void add(std::string_view name, std::int64_t value)
    {
        std::array<char, 24> digits;
        add(name, {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr});
    }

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
    /// Gives `visit` each field in turn.
    template <typename Visit>
    void forEach(Visit visit) const
    {
        for (std::string_view rest = m_lines; !rest.empty();) {
            std::string_view line = takeUntil(rest, '\n');
            const std::string_view name = takeUntil(line, ':');
            visit(HeaderField{name, line.substr(1, line.size() - 2)});
        }
    }
    /// The views are valid until the list changes.
    [[nodiscard]] std::vector<HeaderField> fields() const;
    /// The fields are kept as HTTP/1 has them, so that writing them there is one copy.
    [[nodiscard]] std::string_view lines() const { return m_lines; }

private:
    std::string m_lines;
};

} // namespace headgate
