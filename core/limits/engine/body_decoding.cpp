#include "core/limits/engine/body_decoding.h"

#include <QStringDecoder>

#define ZLIB_CONST
#include <zlib.h>

namespace headgate {
namespace {

constexpr BodyFault unknownCoding{415, "The body's Content-Encoding must be gzip or deflate"};
constexpr BodyFault damaged{415, "The body is not in the Content-Encoding that it states"};
constexpr BodyFault tooLarge{413, "The body inflates to more than the gateway reads to work out its cost"};
constexpr BodyFault unknownCharset{415, "The body's charset must be UTF-8"};

/// Beside `identity`, what clients write there by mistake, and servers pass over.
constexpr std::array noCodings{"", "identity", "none", "utf-8", "utf8"};

constexpr int gzipOrZlib = MAX_WBITS + 32;
constexpr int bareDeflate = -MAX_WBITS;

/// Members of a gzip file that follow one another are one body (RFC 1952, 2.2).
std::optional<BodyFault> inflateInto(std::string &out, std::string_view bytes, int format,
                                     std::size_t maxBytes)
{
    z_stream stream{.next_in = reinterpret_cast<const Bytef *>(bytes.data()),
                    .avail_in = static_cast<uInt>(bytes.size())};
    std::array<char, 16 << 10> piece;
    out.clear();
    int state = inflateInit2(&stream, format);
    while (state == Z_OK && out.size() <= maxBytes) {
        stream.next_out = reinterpret_cast<Bytef *>(piece.data());
        stream.avail_out = piece.size();
        state = inflate(&stream, Z_NO_FLUSH);
        out.append(piece.data(), piece.size() - stream.avail_out);
        if (state == Z_STREAM_END && stream.avail_in > 0)
            state = inflateReset(&stream);
    }
    inflateEnd(&stream);
    if (out.size() > maxBytes)
        return tooLarge;
    return state == Z_STREAM_END ? std::nullopt : std::optional(damaged);
}

/// CGI and its heirs read `_` in a header's name as `-`.
bool isContentField(const HeaderField &field, std::string_view name)
{
    return field.is(concat("Content-", name)) || field.is(concat("Content_", name));
}

/// In Chinese and Japanese charsets, the second byte of a character may be that of a backslash.
bool mayHideBackslash(std::string_view body)
{
    return std::adjacent_find(body.begin(), body.end(),
                              [](char a, char b) { return (a & 0x80) != 0 && b == '\\'; }) != body.end();
}

/// Whether ASCII in `body` is ASCII under each charset that `type` names. Servers differ on which counts.
bool keepsAscii(std::string_view type, std::string_view body)
{
    constexpr std::array plain{"utf-8", "utf8",  "us-ascii",    "ascii", "iso-8859", "iso8859", "iso_8859",
                               "latin", "cp125", "windows-125", "koi8",  "tis-620",  "euc",     "binary"};
    constexpr std::array doubleByte{"gb", "big5", "shift", "sjis", "windows-31j", "cp932", "cp936", "cp950"};
    for (takeUntil(type, ';'); !type.empty();) {
        std::string_view value = takeUntil(type, ';');
        if (!startsWithIgnoringCase(trimmed(takeUntil(value, '=')), "charset"))
            continue;
        value.remove_prefix(std::min(value.find_first_not_of(" \t\""), value.size()));
        const auto isOf = [value](std::string_view family) { return startsWithIgnoringCase(value, family); };
        if (std::ranges::none_of(plain, isOf) &&
            (std::ranges::none_of(doubleByte, isOf) || mayHideBackslash(body)))
            return false;
    }
    return true;
}

/// Go and Django undo a coding in a part of a form, and Go joins a name from pieces. RFC 7578 has neither.
bool hasCodedPart(std::string_view body)
{
    while (!body.empty()) {
        std::string_view line = takeUntil(body, '\n');
        for (std::string_view parameters = contains(line, '*') ? line : ""; !parameters.empty();) {
            if (startsWithIgnoringCase(trimmed(takeUntil(parameters, ';')), "name*0"))
                return true;
        }
        if (equalsIgnoringCase(trimmed(takeUntil(line, ':')), "Content-Transfer-Encoding") &&
            !contains(std::array{"binary", "7bit", "8bit"}, lowerCased(trimmed(line))))
            return true;
    }
    return false;
}

std::optional<QStringConverter::Encoding> wideEncodingOf(std::string_view bytes)
{
    if (!contains(bytes.substr(0, 4), '\0'))
        return std::nullopt;
    for (const char16_t first : std::u16string_view(u"{[ \t\r\n/")) {
        const auto encoding = QStringConverter::encodingForData(QByteArrayView(bytes), first);
        if (encoding && encoding != QStringConverter::Utf8)
            return encoding;
    }
    return std::nullopt;
}

} // namespace

std::variant<std::string_view, BodyFault> decodeBody(std::string_view body, HeaderFields headers,
                                                     std::size_t maxBytes, std::string &buffer)
{
    if (body.empty())
        return body;
    std::vector<std::string> codings;
    for (const HeaderField &field : headers) {
        for (std::string_view list = isContentField(field, "Encoding") ? field.value : ""; !list.empty();) {
            if (std::string coding = lowerCased(trimmed(takeUntil(list, ','))); !contains(noCodings, coding))
                codings.push_back(std::move(coding));
        }
    }
    if (!codings.empty()) {
        if (codings.size() > 1 || !contains(std::array{"gzip", "x-gzip", "deflate"}, codings.front()))
            return unknownCoding;
        std::optional<BodyFault> fault = inflateInto(buffer, body, gzipOrZlib, maxBytes);
        // RFC 9110, 8.4.1.2: some senders leave out zlib's wrapper.
        if (fault && buffer.empty() && codings.front() == "deflate")
            fault = inflateInto(buffer, body, bareDeflate, maxBytes);
        if (fault)
            return *fault;
        body = buffer;
    }
    for (const HeaderField &field : headers) {
        if (!isContentField(field, "Type"))
            continue;
        const bool isWide = holdsIgnoringCase(field.value, "json") && wideEncodingOf(body);
        if (!isWide && !keepsAscii(field.value, body))
            return unknownCharset;
        if (holdsIgnoringCase(field.value, "multipart/") && hasCodedPart(body))
            return BodyFault{415, "A part of the form has a Content-Transfer-Encoding, or a name in pieces"};
    }
    return body;
}

std::optional<std::string> wideJsonAsUtf8(std::string_view bytes)
{
    const std::optional<QStringConverter::Encoding> encoding = wideEncodingOf(bytes);
    if (!encoding)
        return std::nullopt;
    return QString(QStringDecoder(*encoding).decode(QByteArrayView(bytes))).toStdString();
}

} // namespace headgate
