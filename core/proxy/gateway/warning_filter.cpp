#include "core/proxy/gateway/warning_filter.h"

#include "core/base/text.h"
#include "core/limits/engine/json_search.h"

namespace headgate {

void WarningFilter::begin(const Warning &warning, std::size_t maxBytes)
{
    *this = {};
    m_warning = &warning;
    m_maxBytes = maxBytes;
}

void WarningFilter::reset()
{
    if (isHolding())
        std::ignore = finish();
}

bool WarningFilter::endsAt(char c)
{
    if (m_isInString) {
        m_isInString = m_isEscaped || c != '"';
        m_isEscaped = !m_isEscaped && c == '\\';
        return false;
    }
    if (c == '{' || c == '[') {
        ++m_depth;
        return false;
    }
    if (m_depth == 0)
        return !isSpace(c) && !contains(std::string_view("\xef\xbb\xbf"), c);
    m_isInString = c == '"';
    return (c == '}' || c == ']') && --m_depth == 0;
}

std::string WarningFilter::take(std::string_view bytes)
{
    const auto last = std::find_if(bytes.begin(), bytes.end(), [this](char c) { return endsAt(c); });
    const std::size_t inValue = last - bytes.begin() + (last == bytes.end() ? 0 : 1);
    m_held += bytes.substr(0, inValue);
    const std::size_t size = m_held.size();
    if (last == bytes.end() && size <= m_maxBytes)
        return {};
    for (const Warning::Addition &addition : m_warning->bodyFields) {
        if (size <= m_maxBytes)
            addJsonField(m_held, addition.field, addition.json);
    }
    m_addedBytes = m_held.size() - size;
    m_held += bytes.substr(inValue);
    return finish();
}

std::string WarningFilter::finish()
{
    m_warning = nullptr;
    return std::exchange(m_held, {});
}

} // namespace headgate
