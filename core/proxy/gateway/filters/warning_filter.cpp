#include "core/proxy/gateway/filters/warning_filter.h"

#include "core/base/text.h"
#include "core/limits/engine/json_search.h"

namespace headgate {

void WarningFilter::begin(const Warning &warning, std::size_t maxBytes)
{
    *this = {};
    m_warning = &warning;
    m_maxBytes = maxBytes;
}

void WarningFilter::sendHead(const AnswerHead &head)
{
    const std::string_view type = findHeader(head.fields.fields(), "Content-Type").value_or("");
    if (!head.hasBody || startsWithIgnoringCase(type, "text/event-stream"))
        m_warning = nullptr;
    if (!m_warning || !head.length)
        return next().sendHead(head);
    m_reason = head.reason;
    m_head.emplace(head).reason = m_reason;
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
        return !isSpace(c) && !contains(byteOrderMark, c);
    m_isInString = c == '"';
    return (c == '}' || c == ']') && --m_depth == 0;
}

void WarningFilter::sendData(std::string_view bytes)
{
    if (!m_warning)
        return next().sendData(bytes);
    const auto last = std::find_if(bytes.begin(), bytes.end(), [this](char c) { return endsAt(c); });
    const std::size_t inValue = last - bytes.begin() + (last == bytes.end() ? 0 : 1);
    m_held += bytes.substr(0, inValue);
    const std::size_t size = m_held.size();
    if (last == bytes.end() && size <= m_maxBytes)
        return;
    for (const Warning::Addition &addition : m_warning->bodyFields) {
        if (size <= m_maxBytes)
            addJsonField(m_held, addition.field, addition.json);
    }
    const std::size_t addedBytes = m_held.size() - size;
    m_held += bytes.substr(inValue);
    flush(addedBytes);
}

void WarningFilter::sendEnd(const HeaderList &trailers)
{
    if (m_warning)
        flush(0);
    next().sendEnd(trailers);
}

void WarningFilter::flush(std::size_t addedBytes)
{
    if (m_head) {
        *m_head->length += addedBytes;
        next().sendHead(*m_head);
    }
    next().sendData(m_held);
    abandon();
}

void WarningFilter::abandon()
{
    m_warning = nullptr;
    m_head.reset();
    std::string().swap(m_held);
}

} // namespace headgate
