#include "core/base/header_list.h"

namespace headgate {
HeaderList HeaderList::fromLines(std::string_view lines)
{
    HeaderList list;
    while (!lines.empty()) {
        std::string_view line = takeUntil(lines, '\n');
        line = takeUntil(line, '\r');
        if (const std::string_view name = takeUntil(line, ':'); !name.empty())
            list.add(name, line.substr(line.starts_with(' ') ? 1 : 0));
    }
    return list;
}

void HeaderList::remove(std::string_view name)
{
    for (std::size_t start = 0; start < m_lines.size();) {
        const std::size_t end = m_lines.find('\n', start) + 1;
        const std::string_view line = lines().substr(start, end - start);
        if (equalsIgnoringCase(line.substr(0, line.find(':')), name))
            m_lines.erase(start, end - start);
        else
            start = end;
    }
}

std::vector<HeaderField> HeaderList::fields() const
{
    std::vector<HeaderField> all;
    forEach([&all](const HeaderField &field) { all.push_back(field); });
    return all;
}

} // namespace headgate
