// Helpers for text held as bytes. Letter case is ASCII's, as in HTTP, whatever the locale.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace headgate {

/// Of UTF-8. A CSV file that we write starts with it, or Excel would read it in its own code page.
inline constexpr std::string_view byteOrderMark = "\xef\xbb\xbf";

constexpr bool isDigit(char c)
{
    return c >= '0' && c <= '9';
}
constexpr bool isLetter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
constexpr bool isSpace(char c)
{
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}
constexpr bool isControl(char c)
{
    return static_cast<unsigned char>(c) < 0x20 || c == 0x7f;
}
constexpr bool isContinuationByte(char c)
{
    return (static_cast<unsigned char>(c) & 0xc0) == 0x80;
}
constexpr char toLower(char c)
{
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c;
}

constexpr bool equalsIgnoringCase(std::string_view a, std::string_view b)
{
    return a.size() == b.size() &&
           std::equal(a.begin(), a.end(), b.begin(), [](char x, char y) { return toLower(x) == toLower(y); });
}

constexpr bool startsWithIgnoringCase(std::string_view text, std::string_view prefix)
{
    return equalsIgnoringCase(text.substr(0, prefix.size()), prefix);
}

constexpr bool holdsIgnoringCase(std::string_view text, std::string_view part)
{
    return part.empty() || std::search(text.begin(), text.end(), part.begin(), part.end(),
                                       [](char a, char b) { return toLower(a) == toLower(b); }) != text.end();
}

constexpr std::string_view trimmed(std::string_view text)
{
    while (!text.empty() && isSpace(text.front()))
        text.remove_prefix(1);
    while (!text.empty() && isSpace(text.back()))
        text.remove_suffix(1);
    return text;
}

/// Returns what stands before the first `separator`, and leaves in `text` what follows it.
constexpr std::string_view takeUntil(std::string_view &text, char separator)
{
    const std::string_view taken = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(text.size(), taken.size() + 1));
    return taken;
}

template <typename Range, typename Value>
constexpr bool contains(const Range &range, const Value &value)
{
    return std::find(std::begin(range), std::end(range), value) != std::end(range);
}

/// Appends texts, characters and whole numbers.
template <typename... Parts>
void append(std::string &out, const Parts &...parts)
{
    const auto appendOne = [&out]<typename Part>(const Part &part) {
        if constexpr (std::integral<Part> && !std::same_as<Part, char>) {
            std::array<char, 24> digits;
            out.append(digits.data(),
                       std::to_chars(digits.data(), digits.data() + digits.size(), part).ptr - digits.data());
        } else {
            out += part;
        }
    };
    (appendOne(parts), ...);
}

template <typename... Parts>
[[nodiscard]] std::string concat(const Parts &...parts)
{
    std::string out;
    append(out, parts...);
    return out;
}

template <typename Range>
[[nodiscard]] std::string joined(const Range &texts, std::string_view separator)
{
    std::string out;
    std::string_view before;
    for (const auto &text : texts) {
        append(out, before, text);
        before = separator;
    }
    return out;
}

/// Empties a buffer. It keeps enough memory for small contents, and gives back what a large one took.
inline void emptyAndTrim(std::string &buffer, std::size_t keptBytes = 1024)
{
    buffer.clear();
    if (buffer.capacity() > keptBytes)
        buffer.shrink_to_fit();
}

/// Lets a map with string keys be searched by a view.
struct TextHash {
    using is_transparent = void;
    std::size_t operator()(std::string_view text) const { return std::hash<std::string_view>{}(text); }
};

[[nodiscard]] std::string lowerCased(std::string_view text);
[[nodiscard]] std::string upperCased(std::string_view text);
[[nodiscard]] std::string toHex(std::string_view bytes);

/// The whole text as a decimal integer.
[[nodiscard]] std::optional<std::int64_t> parseInteger(std::string_view text);
/// The whole text as a finite number.
[[nodiscard]] std::optional<double> parseNumber(std::string_view text);
/// The shortest text that reads back as `number`.
[[nodiscard]] std::string formatNumber(double number);

/// How many bytes the well-formed UTF-8 character at the start of `text` has; 0 if there is none.
[[nodiscard]] std::size_t utf8Length(std::string_view text);
[[nodiscard]] bool isUtf8(std::string_view text);
/// At most `size` bytes of `text`, cut between characters.
[[nodiscard]] std::string_view truncated(std::string_view text, std::size_t size);

/// Appends `text` with `%XX` for control characters, malformed UTF-8 and each character of `also`.
void appendPrintable(std::string &out, std::string_view text, std::string_view also = {});
/// Appends `text` with its `%XX` decoded. False if an escape is malformed; that one is kept as it is.
bool appendPercentDecoded(std::string &out, std::string_view text);
/// Appends `text` as the inside of a JSON string. Malformed UTF-8 becomes U+FFFD.
void appendJsonEscaped(std::string &out, std::string_view text);

/// `text` in quotation marks for a message: printable, and shortened if it is long.
[[nodiscard]] std::string inQuotes(std::string_view text);

} // namespace headgate
