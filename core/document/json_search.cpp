#include "core/document/json_search.h"

#include "core/base/text.h"

#include <boost/container/small_vector.hpp>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

#include <utility>

namespace headgate {
namespace {

class Search : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Search> {
public:
    Search(std::string_view text, const rapidjson::MemoryStream &stream, std::string_view path)
        : m_text(text), m_stream(stream)
    {
        while (!path.empty())
            m_path.push_back(takeUntil(path, '.'));
    }

    bool Null() { return scalar("null"); }
    bool Bool(bool value) { return scalar(value ? "true" : "false"); }
    bool String(const char *text, unsigned size, bool /*copy*/) { return scalar({text, size}); }
    bool StartObject() { return open(false); }
    bool StartArray() { return open(true); }
    bool EndObject(unsigned /*members*/) { return close(); }
    bool EndArray(unsigned /*items*/) { return close(); }

    bool Key(const char *text, unsigned size, bool /*copy*/)
    {
        m_keyMatches = isInsidePath() && (step() == "*" || step() == std::string_view(text, size));
        if (m_keyMatches && step() != "*" && m_levels.back().seen++ > 0)
            findings.isAmbiguous = true;
        return true;
    }

    JsonFindings findings;

private:
    /// An open container that lies on the path.
    struct Level {
        bool isList;
        std::int64_t seen = 0;
    };

    [[nodiscard]] bool isInsidePath() const { return m_depth == m_levels.size(); }
    [[nodiscard]] std::string_view step() const
    {
        return m_depth <= m_path.size() ? m_path[m_depth - 1] : "*";
    }

    /// Whether the value that starts here lies on the path.
    bool arrive()
    {
        if (m_depth == 0) {
            ++findings.parts;
            return true;
        }
        if (!isInsidePath())
            return false;
        Level &level = m_levels.back();
        return level.isList ? step() == "*" || parseInteger(step()) == level.seen++ : m_keyMatches;
    }

    bool hit(std::string_view text, std::string_view object = {})
    {
        findings.hasMoreHits = findings.hits.size() == JsonFindings::mostHits;
        if (!findings.hasMoreHits)
            findings.hits.push_back({findings.parts - 1, std::string(text), object});
        return !findings.hasMoreHits;
    }

    bool scalar(std::string_view text) { return !arrive() || m_depth < m_path.size() || hit(text); }

    bool open(bool isList)
    {
        if (isList && m_depth == 0 && !std::exchange(m_isBatch, true))
            return true;
        if (arrive()) {
            if (m_depth < m_path.size() + (isList ? 1 : 0))
                m_levels.push_back({isList});
            else
                m_hitStart = m_stream.Tell();
        }
        ++m_depth;
        return true;
    }

    bool close()
    {
        if (m_depth == 0)
            return std::exchange(m_isBatch, false);
        if (isInsidePath())
            m_levels.pop_back();
        --m_depth;
        if (!m_hitStart || !isInsidePath())
            return true;
        const std::string_view written = m_text.substr(*m_hitStart, m_stream.Tell() + 1 - *m_hitStart);
        m_hitStart.reset();
        return hit(written, written.starts_with('{') ? written : "");
    }

    std::string_view m_text;
    const rapidjson::MemoryStream &m_stream;
    boost::container::small_vector<std::string_view, 4> m_path;
    boost::container::small_vector<Level, 5> m_levels;
    std::size_t m_depth = 0;
    std::optional<std::size_t> m_hitStart;
    bool m_keyMatches = false;
    bool m_isBatch = false;
};

/// Behind a comment or a trailing comma, a member cannot simply be added.
bool isStrict(std::string_view json)
{
    rapidjson::MemoryStream stream(json.data(), json.size());
    rapidjson::BaseReaderHandler<> ignored;
    constexpr unsigned flags = rapidjson::kParseIterativeFlag | rapidjson::kParseNumbersAsStringsFlag;
    return !rapidjson::Reader().Parse<flags>(stream, ignored).IsError();
}

} // namespace

JsonFindings searchJson(std::string_view text, std::string_view path)
{
    // The iterative parser needs no stack for nesting, and reports a bracket while it still stands at it.
    constexpr unsigned flags = rapidjson::kParseIterativeFlag | rapidjson::kParseNumbersAsStringsFlag |
                               rapidjson::kParseCommentsFlag | rapidjson::kParseTrailingCommasFlag |
                               rapidjson::kParseStopWhenDoneFlag;
    if (text.starts_with("\xef\xbb\xbf"))
        text.remove_prefix(3);
    rapidjson::MemoryStream stream(text.data(), text.size());
    Search search(text, stream, path);
    rapidjson::Reader reader;
    search.findings.isWellFormed = !reader.Parse<flags>(stream, search).IsError();
    const std::size_t pastLastOpening = text.find_last_of("{[") + 1;
    while (search.findings.isWellFormed && stream.Tell() < pastLastOpening) {
        const rapidjson::ParseErrorCode fault = reader.Parse<flags>(stream, search).Code();
        if (fault == rapidjson::kParseErrorDocumentEmpty)
            break;
        search.findings.isAmbiguous = true;
        search.findings.isWellFormed = fault == rapidjson::kParseErrorNone;
    }
    return std::move(search.findings);
}

void addJsonField(std::string &text, std::string_view path, std::string_view jsonValue)
{
    const std::size_t dot = path.rfind('.');
    const std::string_view name = path.substr(dot + 1);
    const JsonFindings parents = searchJson(text, path.substr(0, dot == std::string_view::npos ? 0 : dot));
    if (!parents.isWellFormed)
        return;
    std::string edited;
    std::size_t copied = 0;
    for (const JsonFindings::Hit &parent : parents.hits) {
        if (parent.object.empty() || !isStrict(parent.object) ||
            !searchJson(parent.object, name).hits.empty())
            continue;
        const std::size_t last = parent.object.find_last_not_of(" \t\r\n", parent.object.size() - 2);
        const std::size_t at = parent.object.data() - text.data() + last + 1;
        append(edited, std::string_view(text).substr(copied, at - copied), last == 0 ? "\"" : ",\"");
        appendJsonEscaped(edited, name);
        append(edited, "\":", jsonValue);
        copied = at;
    }
    text.replace(0, copied, edited);
}

} // namespace headgate
