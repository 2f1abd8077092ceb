// Splits text that is almost JSON into tokens, as the most forgiving upstreams would: NaN, huge numbers, half
// a surrogate pair, raw line breaks, single quotes and bare names all pass.
#pragma once

#include <string>
#include <string_view>

namespace headgate {

class LaxJsonScanner {
public:
    enum class Token { End, OpenObject, OpenList, Close, Scalar };

    explicit LaxJsonScanner(std::string_view text) : m_text(text) {}

    /// Commas, colons and comments are passed over.
    [[nodiscard]] Token next();
    /// Of a scalar, without its quotation marks and escapes.
    [[nodiscard]] const std::string &value() const { return m_value; }
    /// Where the last token starts.
    [[nodiscard]] std::size_t offset() const { return m_start; }

private:
    void skipFiller();
    void readString(char quote);
    void readEscape();

    std::string_view m_text;
    std::size_t m_start = 0;
    std::size_t m_at = 0;
    std::string m_value;
};

} // namespace headgate
