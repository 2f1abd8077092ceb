#include "core/limits/engine/lax_json.h"

#include "core/base/text.h"

#include <QString>

namespace headgate {
namespace {

bool isFiller(char c)
{
    return isControl(c) || contains(std::string_view(" ,:;=>"), c);
}

} // namespace

void LaxJsonScanner::skipFiller()
{
    for (m_followsComma = false; m_at < m_text.size();) {
        const std::string_view rest = m_text.substr(m_at);
        m_followsComma = m_followsComma || rest.starts_with(',') || rest.starts_with(';');
        if (rest.starts_with("/*"))
            m_at += std::min(rest.find("*/", 2), rest.size() - 2) + 2;
        else if (rest.starts_with("//") || rest.starts_with('#'))
            m_at += std::min(rest.find_first_of("\r\n"), rest.size());
        else if (isFiller(rest.front()))
            ++m_at;
        else
            return;
    }
}

LaxJsonScanner::Token LaxJsonScanner::next()
{
    skipFiller();
    m_start = m_at;
    if (m_at == m_text.size())
        return Token::End;
    const char first = m_text[m_at++];
    if (first == '{' || first == '[')
        return first == '{' ? Token::OpenObject : Token::OpenList;
    if (first == '}' || first == ']')
        return Token::Close;
    m_value.clear();
    if (first == '"' || first == '\'') {
        readString(first);
        return Token::Scalar;
    }
    while (m_at < m_text.size() && !isFiller(m_text[m_at]) &&
           !contains(std::string_view("{}[]/#"), m_text[m_at]))
        ++m_at;
    m_value = m_text.substr(m_start, m_at - m_start);
    return Token::Scalar;
}

void LaxJsonScanner::readString(char quote)
{
    while (m_at < m_text.size()) {
        const char c = m_text[m_at++];
        if (c == quote)
            return;
        if (c == '\\' && m_at < m_text.size())
            readEscape();
        else
            m_value += c;
    }
}

void LaxJsonScanner::readEscape()
{
    constexpr std::string_view letters = "bfnrt";
    const char kind = m_text[m_at++];
    const std::string_view digits = m_text.substr(m_at, 4);
    std::uint16_t unit = 0;
    if (kind == 'u' && digits.size() == 4 &&
        std::from_chars(digits.data(), digits.data() + 4, unit, 16).ptr == digits.data() + 4) {
        m_value += QString(QChar(unit)).toStdString();
        m_at += 4;
    } else {
        m_value += contains(letters, kind) ? "\b\f\n\r\t"[letters.find(kind)] : kind;
    }
}

} // namespace headgate
