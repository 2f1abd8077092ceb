#include "core/observe/access_logs/json_line.h"

namespace headgate {
namespace {

/// Hands on the members at the top and one level down, and the headers of `request.headers`.
class MemberWalk : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, MemberWalk> {
public:
    MemberWalk(LineFields &fields, std::string &spare) : m_fields(fields), m_spare(spare) {}

    bool StartObject()
    {
        ++m_depth;
        return true;
    }

    bool EndObject(rapidjson::SizeType)
    {
        --m_depth;
        return true;
    }

    bool Key(const char *text, rapidjson::SizeType size, bool)
    {
        if (m_depth <= m_keys.size())
            m_keys[m_depth - 1] = {text, size};
        return true;
    }

    /// Numbers come here too.
    bool String(const char *text, rapidjson::SizeType size, bool)
    {
        const std::string_view value = trimmed({text, size});
        if (isPlaceholder(value))
            return true;
        if (m_depth == 1) {
            take(m_keys[0], value);
        } else if (m_depth == 2 && isWrapperOfFields(m_keys[0])) {
            if (m_keys[0] == "request")
                m_fields.noteFormat(caddyFormat);
            take(m_keys[1], value);
        } else if ((m_depth == 2 && m_keys[0] == "RequestHeaders") ||
                   (m_depth == 3 && m_keys[0] == "request" && m_keys[1] == "headers")) {
            m_fields.take({FieldRole::Header}, m_keys[m_depth - 1], value);
        } else if (m_depth == 2) {
            const FieldMeaning meaning = meaningOfField(concat(m_keys[0], '.', m_keys[1]), m_spare);
            if (meaning.role < FieldRole::Header)
                m_fields.take(meaning, {}, value);
        }
        return true;
    }

private:
    void take(std::string_view name, std::string_view value)
    {
        const FieldMeaning meaning = meaningOfField(name, m_spare);
        if (meaning.format)
            m_fields.noteFormat(*meaning.format);
        m_fields.take(meaning, name, value);
    }

    LineFields &m_fields;
    std::string &m_spare;
    std::size_t m_depth = 0;
    std::array<std::string_view, 3> m_keys{};
};

/// Without `escape=json`, nginx writes `\xHH`, which JSON does not have.
void assignAsJson(std::string &json, std::string_view line)
{
    json.clear();
    for (std::size_t at = 0; (at = line.find('\\')) != std::string_view::npos && at + 1 < line.size();) {
        const std::optional<char> byte = line[at + 1] == 'x' ? hexByte(line.substr(at + 2)) : std::nullopt;
        json += line.substr(0, byte ? at : at + 2);
        if (byte && static_cast<unsigned char>(*byte) >= 0x80)
            json += *byte;
        else if (byte)
            append(json, "\\u00", line.substr(at + 2, 2));
        line.remove_prefix(at + (byte ? 4 : 2));
    }
    json += line;
}

} // namespace

LineOutcome JsonLineParser::parse(const Unwrapped &line, LogEntry &entry)
{
    assignAsJson(m_text, line.text);
    m_fields.start(entry, nginxJsonFormat);
    MemberWalk walk(m_fields, m_spareName);
    rapidjson::InsituStringStream stream(m_text.data());
    constexpr unsigned flags = rapidjson::kParseInsituFlag | rapidjson::kParseIterativeFlag |
                               rapidjson::kParseNumbersAsStringsFlag | rapidjson::kParseTrailingCommasFlag;
    if (m_reader.Parse<flags>(stream, walk).IsError() || stream.Tell() != m_text.size())
        return {"the line is not well-formed JSON"};
    m_fields.take({FieldRole::End, std::numeric_limits<int>::max()}, {}, line.time);
    m_fields.take({FieldRole::Logger}, {}, line.logger);
    return m_fields.finish();
}

} // namespace headgate
