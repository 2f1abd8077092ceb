#include "core/base/text.h"

#include <cmath>
#include <cstring>
#include <sstream>

namespace headgate {
namespace {

template <typename Number, typename... Base>
std::optional<Number> parseWhole(std::string_view text, Base... base)
{
    Number number{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, base...);
    if (error != std::errc() || end != text.data() + text.size())
        return std::nullopt;
    return number;
}

} // namespace

std::string lowerCased(std::string_view text)
{
    std::string out(text);
    std::transform(out.begin(), out.end(), out.begin(), toLower);
    return out;
}

std::string upperCased(std::string_view text)
{
    std::string out(text);
    for (char &c : out)
        c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 32) : c;
    return out;
}

std::string toHex(std::string_view bytes)
{
    constexpr std::string_view digits = "0123456789abcdef";
    std::string out;
    for (const unsigned char byte : bytes)
        append(out, digits[byte >> 4], digits[byte & 15]);
    return out;
}

std::optional<std::int64_t> parseInteger(std::string_view text)
{
    return parseWhole<std::int64_t>(text);
}

std::optional<double> parseNumber(std::string_view text)
{
#ifdef __cpp_lib_to_chars
    const std::optional<double> number = parseWhole<double>(text);
#else
    // Apple's library has from_chars for integers only.
    std::istringstream in{std::string(text)};
    in.imbue(std::locale::classic());
    double read = 0;
    const bool isWhole = !text.starts_with('+') && in >> std::noskipws >> read && in.eof();
    const std::optional<double> number = isWhole ? std::optional(read) : std::nullopt;
#endif
    return number && std::isfinite(*number) ? number : std::nullopt;
}

std::string formatNumber(double number)
{
    if (std::abs(number) < 1e15 && number == std::trunc(number))
        return concat(static_cast<std::int64_t>(number));
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr};
}

std::size_t utf8Length(std::string_view text)
{
    // The table of well-formed sequences in RFC 3629, section 4.
    const auto byte = [text](std::size_t i) { return static_cast<unsigned char>(text[i]); };
    if (text.empty())
        return 0;
    const unsigned lead = byte(0);
    if (lead < 0x80)
        return 1;
    const std::size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (lead < 0xc2 || lead > 0xf4 || text.size() < length)
        return 0;
    const unsigned lowest = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    const unsigned highest = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    const bool wellFormed = byte(1) >= lowest && byte(1) <= highest &&
                            std::all_of(text.begin() + 2, text.begin() + length, isContinuationByte);
    return wellFormed ? length : 0;
}

bool isUtf8(std::string_view text)
{
    // Most text is ASCII, which is passed over eight bytes at a time.
    for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
        std::memcpy(&word, text.data(), sizeof word);
        if ((word & 0x8080'8080'8080'8080) != 0)
            break;
    }
    for (std::size_t length = 1; !text.empty(); text.remove_prefix(length)) {
        length = utf8Length(text);
        if (length == 0)
            return false;
    }
    return true;
}

std::string_view truncated(std::string_view text, std::size_t size)
{
    while (size > 0 && size < text.size() && isContinuationByte(text[size]))
        --size;
    return text.substr(0, size);
}

void appendPrintable(std::string &out, std::string_view text, std::string_view also)
{
    const auto isPlain = [also](char c) {
        return c >= ' ' && c <= '~' && std::find(also.begin(), also.end(), c) == also.end();
    };
    const std::size_t plain = std::find_if_not(text.begin(), text.end(), isPlain) - text.begin();
    out += text.substr(0, plain);
    text.remove_prefix(plain);
    while (!text.empty()) {
        const std::size_t length = utf8Length(text);
        if (length == 0 || isControl(text[0]) || contains(also, text[0])) {
            append(out, '%', upperCased(toHex(text.substr(0, 1))));
            text.remove_prefix(1);
        } else {
            out += text.substr(0, length);
            text.remove_prefix(length);
        }
    }
}

bool appendPercentDecoded(std::string &out, std::string_view text)
{
    bool wellFormed = true;
    for (std::size_t at = text.find('%'); at != std::string_view::npos; at = text.find('%')) {
        out += text.substr(0, at);
        const auto byte =
            text.size() >= at + 3 ? parseWhole<std::uint8_t>(text.substr(at + 1, 2), 16) : std::nullopt;
        wellFormed = wellFormed && byte;
        out += byte ? static_cast<char>(*byte) : '%';
        text.remove_prefix(at + (byte ? 3 : 1));
    }
    out += text;
    return wellFormed;
}

void appendJsonEscaped(std::string &out, std::string_view text)
{
    while (!text.empty()) {
        const std::size_t length = utf8Length(text);
        const char c = text[0];
        if (length == 0)
            out += "\\ufffd";
        else if (c == '"' || c == '\\')
            append(out, '\\', c);
        else if (c == '\n')
            out += "\\n";
        else if (isControl(c))
            append(out, "\\u00", toHex(text.substr(0, 1)));
        else
            out += text.substr(0, length);
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
}

std::string inQuotes(std::string_view text)
{
    constexpr std::size_t longest = 120;
    std::string out = "\"";
    appendPrintable(out, truncated(text, longest));
    out += text.size() > longest ? "...\"" : "\"";
    return out;
}

} // namespace headgate
