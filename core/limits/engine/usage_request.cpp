#include "core/limits/engine/usage_request.h"

#include "core/base/text.h"
#include "core/config/document/json.h"

#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

namespace headgate {

namespace {

/// Notes whether the outermost object asks for a stream, and where its options stand.
class Members : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Members> {
public:
    explicit Members(const rapidjson::MemoryStream &stream) : m_stream(stream) {}

    bool Key(const char *text, unsigned size, bool /*copy*/)
    {
        if (m_depth == 1) {
            m_name = lowerCased({text, std::min(size, 20U)});
            m_nameEnd = m_stream.Tell();
        }
        return true;
    }
    bool Null() { return endValue(false, m_stream.Tell()); }
    bool Bool(bool value) { return endValue(value, m_stream.Tell()); }
    /// Some servers take `1` and `"yes"` for true.
    bool String(const char *text, unsigned size, bool /*copy*/)
    {
        const std::string_view value(text, size);
        return endValue(value != "0" && !equalsIgnoringCase(value, "false"), m_stream.Tell());
    }
    bool StartObject() { return ++m_depth > 0; }
    bool StartArray() { return m_depth++ > 0; }
    // The iterative parser reports a bracket while it still stands at it.
    bool EndObject(unsigned /*members*/) { return --m_depth == 0 || endValue(false, m_stream.Tell() + 1); }
    bool EndArray(unsigned items) { return EndObject(items); }

    bool streams = false;
    std::vector<std::pair<std::size_t, std::size_t>>
        options; ///< From the end of the name to that of the value.
    std::size_t lastValueEnd = 0;

private:
    static constexpr std::size_t maxRepeats = 8;

    bool endValue(bool isTrue, std::size_t end)
    {
        if (m_depth != 1)
            return true;
        streams = streams || (isTrue && m_name == "stream");
        if (m_name == "stream_options")
            options.emplace_back(m_nameEnd, end);
        lastValueEnd = end;
        return options.size() <= maxRepeats;
    }

    const rapidjson::MemoryStream &m_stream;
    std::size_t m_depth = 0;
    std::string m_name;
    std::size_t m_nameEnd = 0;
};

std::string optionsWithUsage(std::string_view written)
{
    constexpr std::size_t longestKept = 4096;
    const Result<Node> read = readJson(written.size() > longestKept ? "" : written, JsonDialect::Strict);
    Node options = read && read->kind == Node::Kind::Map ? *read : Node::ofMap();
    const std::size_t spellings = std::erase_if(options.children, [](const Node &member) {
        return equalsIgnoringCase(member.name, "include_usage");
    });
    if (spellings == 1 && (*read)["include_usage"].kind == Node::Kind::Boolean &&
        (*read)["include_usage"].text == "true")
        return std::string(written);
    options.set("include_usage", Node::ofBoolean(true));
    const std::string edited = writeCompactJson(options);
    // Names that are no UTF-8 can come out alike, and a server may refuse a name that stands twice.
    return edited.size() > longestKept || !readJson(edited, JsonDialect::Strict) ? R"({"include_usage":true})"
                                                                                 : edited;
}

} // namespace

std::optional<std::string> withUsageRequested(std::string_view body)
{
    constexpr unsigned flags = rapidjson::kParseIterativeFlag | rapidjson::kParseNumbersAsStringsFlag;
    rapidjson::MemoryStream stream(body.data(), body.size());
    if (body.starts_with(byteOrderMark))
        stream.src_ += 3;
    Members members(stream);
    if (rapidjson::Reader().Parse<flags>(stream, members).IsError() || !members.streams)
        return std::nullopt;

    std::string edited;
    std::size_t copied = 0;
    for (const auto &[nameEnd, end] : members.options) {
        const std::size_t start = body.find_first_not_of(": \t\r\n", nameEnd);
        append(edited, body.substr(copied, start - copied),
               optionsWithUsage(body.substr(start, end - start)));
        copied = end;
    }
    if (members.options.empty()) {
        copied = members.lastValueEnd;
        append(edited, body.substr(0, copied), R"(,"stream_options":)", optionsWithUsage({}));
    }
    edited += body.substr(copied);
    return edited == body ? std::nullopt : std::optional(std::move(edited));
}

} // namespace headgate
