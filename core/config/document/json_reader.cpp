#include "core/base/line_index.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/tree_builder.h"

#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

namespace headgate {
namespace {

using Kind = Node::Kind;

std::string_view explanationOf(rapidjson::ParseErrorCode code)
{
    switch (code) {
    case rapidjson::kParseErrorDocumentRootNotSingular:
        return "there is more text after the end of the document";
    case rapidjson::kParseErrorObjectMissName:
        return "expected a name in double quotes, or }";
    case rapidjson::kParseErrorObjectMissColon:
        return "expected : after the name";
    case rapidjson::kParseErrorObjectMissCommaOrCurlyBracket:
        return "expected , or } after the value";
    case rapidjson::kParseErrorArrayMissCommaOrSquareBracket:
        return "expected , or ] after the value";
    case rapidjson::kParseErrorStringUnicodeEscapeInvalidHex:
    case rapidjson::kParseErrorStringUnicodeSurrogateInvalid:
    case rapidjson::kParseErrorStringEscapeInvalid:
        return R"(the string has a bad escape or a line break; a backslash is written \\)";
    case rapidjson::kParseErrorStringMissQuotationMark:
        return "the string has no closing quotation mark";
    case rapidjson::kParseErrorStringInvalidEncoding:
        return "the string has a line break or a character that must be escaped";
    case rapidjson::kParseErrorNumberTooBig:
    case rapidjson::kParseErrorNumberMissFraction:
    case rapidjson::kParseErrorNumberMissExponent:
        return "the number is malformed or too large";
    default:
        return "expected a value; text goes in double quotes";
    }
}

/// RapidJSON reports where a token ends. It starts at the first thing after the one before it.
class JsonEvents : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonEvents> {
public:
    JsonEvents(std::string_view text, const rapidjson::MemoryStream &stream)
        : m_text(text), m_stream(stream), m_lines(text)
    {
    }

    bool Null() { return scalar(Kind::Null, {}); }
    bool Bool(bool value) { return scalar(Kind::Boolean, value ? "true" : "false"); }
    bool RawNumber(const char *text, unsigned size, bool /*copy*/)
    {
        return scalar(Kind::Number, {text, size});
    }
    bool String(const char *text, unsigned size, bool /*copy*/) { return scalar(Kind::Text, {text, size}); }
    bool Key(const char *text, unsigned size, bool /*copy*/) { return tree.key({text, size}, tokenStart()); }
    bool StartObject() { return tree.open(Kind::Map, tokenStart()); }
    bool StartArray() { return tree.open(Kind::List, tokenStart()); }
    bool EndObject(unsigned /*members*/) { return close(); }
    bool EndArray(unsigned /*items*/) { return close(); }

    TreeBuilder tree;

private:
    bool scalar(Kind kind, std::string text)
    {
        return tree.value({.kind = kind, .text = std::move(text), .position = tokenStart()});
    }

    bool close()
    {
        m_previousEnd = m_stream.Tell();
        return tree.close();
    }

    Position tokenStart()
    {
        std::size_t at = std::exchange(m_previousEnd, m_stream.Tell());
        while ((at = m_text.find_first_not_of(" \t\r\n,:", at)) < m_text.size() && m_text[at] == '/') {
            const std::string_view end = m_text[at + 1] == '*' ? "*/" : "\n";
            at = m_text.find(end, at + 2) + end.size();
        }
        return m_lines.at(at);
    }

    std::string_view m_text;
    const rapidjson::MemoryStream &m_stream;
    LineIndex m_lines;
    std::size_t m_previousEnd = 0;
};

} // namespace

Result<Node> readJson(std::string_view text, JsonDialect dialect)
{
    constexpr unsigned strict = rapidjson::kParseNumbersAsStringsFlag;
    constexpr unsigned lenient = strict | rapidjson::kParseCommentsFlag | rapidjson::kParseTrailingCommasFlag;

    // RapidJSON takes a line comment for unfinished unless a newline ends it.
    const std::string terminated = concat(text, '\n');
    rapidjson::MemoryStream stream(terminated.data(), terminated.size());
    JsonEvents events(terminated, stream);
    rapidjson::Reader reader;
    const rapidjson::ParseResult parsed = dialect == JsonDialect::Strict
                                              ? reader.Parse<strict>(stream, events)
                                              : reader.Parse<lenient>(stream, events);
    if (parsed.IsError()) {
        const std::size_t offset = std::min(parsed.Offset(), text.size());
        events.tree.fail(std::string(offset == text.size() ? "the text ends before the document does"
                                                           : explanationOf(parsed.Code())),
                         LineIndex(text).at(offset));
    }
    return events.tree.finish();
}

} // namespace headgate
