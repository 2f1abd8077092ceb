#include "core/proxy/http2/header_block.h"

#include "core/proxy/http/message_writer.h"

namespace headgate {

using namespace std::string_view_literals;

void HeaderBlock::reset()
{
    emptyAndTrim(m_bytes, 4096);
    emptyAndTrim(m_cookies, 4096);
    m_sizes.clear();
    m_size = 0;
    m_hasHead = false;
    m_head.method = m_head.target = {};
    m_head.status = 0;
    m_head.isHttp2 = m_head.keepsAlive = true;
    m_head.fields.clear();
    m_head.contentLength.reset();
    if (!m_trailers.empty())
        std::ignore = std::exchange(m_trailers, {});
    m_fault.reset();
}

bool HeaderBlock::add(std::string_view name, std::string_view value)
{
    constexpr std::size_t pseudoFields = 3; // The fourth stands for Host.
    m_size += name.size() + value.size() + 4;
    if (m_hasHead) {
        if (isPassableTrailer(name, m_head))
            m_trailers.add(name, value);
        return m_size <= MessageReader::largestHead;
    }
    if (name == ":path"sv && value.size() > MessageReader::longestTarget) {
        m_fault = {414, "The URL is too long"};
    } else if (m_size > MessageReader::largestHead) {
        m_fault = m_fault.value_or(MessageReader::Fault{431, "The headers are too large"});
    } else if (name == "cookie"sv) { // RFC 9113, 8.2.3
        append(m_cookies, m_cookies.empty() ? "" : "; ", value);
    } else if (m_sizes.size() == MessageReader::maxFields + pseudoFields) {
        m_fault = {431, "There are too many headers"};
    } else {
        append(m_bytes, name, value);
        m_sizes.emplace_back(name.size(), value.size());
    }
    return m_size <= 2 * MessageReader::largestHead;
}

void HeaderBlock::finish(bool hasBody)
{
    std::optional<std::string_view> authority;
    std::string_view rest = m_bytes;
    for (const auto &[nameSize, valueSize] : m_sizes) {
        takeField({rest.substr(0, nameSize), rest.substr(nameSize, valueSize)}, authority);
        rest.remove_prefix(nameSize + valueSize);
    }
    if (!m_cookies.empty())
        m_head.fields.push_back({"cookie", m_cookies});
    m_head.hasBody = hasBody && m_head.status != 204 && m_head.status != 304;
    m_head.isChunked = m_head.hasBody && !m_head.contentLength;
    m_hasHead = true;
    m_size = 0;
}

void HeaderBlock::takeField(const HeaderField &field, std::optional<std::string_view> &authority)
{
    if (field.name == ":method"sv) {
        m_head.method = field.value;
    } else if (field.name == ":path"sv) {
        m_head.target = field.value;
    } else if (field.name == ":status"sv) {
        m_head.status = static_cast<int>(parseInteger(field.value).value_or(0));
    } else if (field.name == ":authority"sv) {
        m_head.fields.push_back({"host", authority.emplace(field.value)});
    } else if (field.name == "host"sv && authority) { // RFC 9113, 8.3.1
        if (!equalsIgnoringCase(field.value, *authority))
            m_fault = {400, "The Host header differs from :authority"};
    } else if (!field.name.starts_with(':')) {
        if (field.name == "content-length"sv)
            m_head.contentLength = parseInteger(field.value);
        m_head.fields.push_back(field);
    }
}

} // namespace headgate
