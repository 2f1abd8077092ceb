// Splits text that is almost JSON into tokens, as the most forgiving upstreams would: NaN, huge numbers, half
// a surrogate pair, raw line breaks, single quotes and bare names all pass.
#pragma once

#include <string>
#include <string_view>

namespace headgate {

class LaxJsonScanner {
public:
    enum class Token { End, OpenObject, OpenList, Close, Scalar };

    /// It passes over the prefix that guards JSON against being run as a script, as Gson does.
    explicit LaxJsonScanner(std::string_view text) : m_text(text)
    {
        constexpr std::string_view guard = ")]}'";
        if (const std::size_t first = text.find_first_not_of(" \t\r\n");
            first != text.npos && text.substr(first).starts_with(guard))
            m_at = first + guard.size();
    }

    /// Commas, colons and comments are passed over.
    [[nodiscard]] Token next();
    /// Of a scalar, without its quotation marks and escapes.
    [[nodiscard]] const std::string &value() const { return m_value; }
    /// Whether a comma stood before the last token.
    [[nodiscard]] bool followsComma() const { return m_followsComma; }
    /// Where the last token starts.
    [[nodiscard]] std::size_t offset() const { return m_start; }

private:
    void skipFiller();
    void readString(char quote);
    void readEscape();

    std::string_view m_text;
    std::size_t m_start = 0;
    std::size_t m_at = 0;
    bool m_followsComma = false;
    std::string m_value;
};

} // namespace headgate
