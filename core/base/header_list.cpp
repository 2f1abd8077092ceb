#include "core/base/header_list.h"

namespace headgate {
namespace {

std::vector<HeaderField> fieldsIn(std::string_view lines)
{
    std::vector<HeaderField> fields;
    while (!lines.empty()) {
        std::string_view line = takeUntil(lines, '\n');
        line = takeUntil(line, '\r');
        const std::string_view name = takeUntil(line, ':');
        if (!name.empty())
            fields.push_back({name, line.substr(line.starts_with(' ') ? 1 : 0)});
    }
    return fields;
}

} // namespace

HeaderList HeaderList::fromLines(std::string_view lines)
{
    HeaderList list;
    for (const HeaderField &field : fieldsIn(lines))
        list.add(field.name, field.value);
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
    return fieldsIn(m_lines);
}

} // namespace headgate
