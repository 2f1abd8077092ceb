#include "core/limits/engine/json_search.h"

#include "core/base/text.h"
#include "core/limits/engine/lax_json.h"

#include <boost/container/small_vector.hpp>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

#include <utility>

namespace headgate {
namespace {

/// Go matches names in any letter case, and takes the long s and the Kelvin sign for s and k.
bool isOtherSpelling(std::string_view name, std::string_view step)
{
    for (const char wanted : step) {
        const std::string_view alike = toLower(wanted) == 's' ? "\xc5\xbf" : "\xe2\x84\xaa";
        if (!name.empty() && toLower(name.front()) == toLower(wanted))
            name.remove_prefix(1);
        else if ((toLower(wanted) == 's' || toLower(wanted) == 'k') && name.starts_with(alike))
            name.remove_prefix(alike.size());
        else
            return false;
    }
    return name.empty();
}

class Search : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Search> {
public:
    /// `bracketAt` tells where the bracket stands that is being reported.
    Search(std::string_view text, std::function<std::size_t()> bracketAt, std::string_view path)
        : m_text(text), m_bracketAt(std::move(bracketAt))
    {
        while (!path.empty())
            m_path.push_back(takeUntil(path, '.'));
    }

    bool Null() { return scalar("null"); }
    bool Bool(bool value) { return scalar(value ? "true" : "false"); }
    bool RawNumber(const char *text, unsigned size, bool /*copy*/) { return scalar({text, size}); }
    bool String(const char *text, unsigned size, bool /*copy*/) { return scalar({text, size}, true); }
    bool StartObject() { return open(false); }
    bool StartArray() { return open(true); }
    bool EndObject(unsigned /*members*/) { return close(); }
    bool EndArray(unsigned /*items*/) { return close(); }

    bool Key(const char *text, unsigned size, bool /*copy*/)
    {
        const std::string_view name(text, size);
        m_keyMatches = isInsidePath() && (step() == "*" || step() == name);
        if (m_keyMatches && step() != "*" && m_levels.back().seen++ > 0)
            findings.plain.isAmbiguous = true;
        m_keyIsDoubtful = !m_keyMatches && isInsidePath() && isOtherSpelling(name, step());
        return true;
    }

    FieldFindings findings;

private:
    /// An open container that lies on the path.
    struct Level {
        bool isList;
        bool isDoubtful;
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
            findings.doubtful.parts = ++findings.plain.parts;
            m_isDoubtful = false;
            return true;
        }
        if (!isInsidePath())
            return false;
        Level &level = m_levels.back();
        m_isDoubtful = level.isDoubtful || (!level.isList && m_keyIsDoubtful);
        return level.isList ? step() == "*" || parseInteger(step()) == level.seen++
                            : m_keyMatches || m_keyIsDoubtful;
    }

    bool hit(std::string_view text, bool isText, std::string_view object = {}, bool isContainer = false)
    {
        std::vector<JsonFindings::Hit> &hits = (m_isDoubtful ? findings.doubtful : findings.plain).hits;
        findings.plain.hasMoreHits = hits.size() == JsonFindings::maxHits;
        if (!findings.plain.hasMoreHits)
            hits.push_back({findings.plain.parts - 1, std::string(text), object, isContainer, isText});
        return !findings.plain.hasMoreHits;
    }

    bool scalar(std::string_view text, bool isText = false)
    {
        return !arrive() || m_depth < m_path.size() || hit(text, isText);
    }

    bool open(bool isList)
    {
        if (isList && m_depth == 0 && !std::exchange(m_isBatch, true))
            return true;
        if (arrive()) {
            if (m_depth < m_path.size() + (isList ? 1 : 0))
                m_levels.push_back({isList, m_isDoubtful});
            else
                m_hitStart = m_bracketAt();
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
        const std::string_view written = m_text.substr(*m_hitStart, m_bracketAt() + 1 - *m_hitStart);
        m_hitStart.reset();
        return hit(written, false, written.starts_with('{') ? written : "", true);
    }

    std::string_view m_text;
    std::function<std::size_t()> m_bracketAt;
    boost::container::small_vector<std::string_view, 4> m_path;
    boost::container::small_vector<Level, 5> m_levels;
    std::size_t m_depth = 0;
    std::optional<std::size_t> m_hitStart;
    bool m_keyMatches = false;
    bool m_keyIsDoubtful = false;
    bool m_isDoubtful = false; ///< Of the last value that lay on the path.
    bool m_isBatch = false;
};

/// Nothing, unless the text starts as an object or a list does.
std::optional<FieldFindings> searchLaxly(std::string_view text, std::string_view path)
{
    using Token = LaxJsonScanner::Token;
    LaxJsonScanner scanner(text);
    Search search(
        text, [&scanner] { return scanner.offset(); }, path);
    Token token = scanner.next();
    if (token != Token::OpenObject && token != Token::OpenList)
        return std::nullopt;
    std::vector<bool> openIsObject;
    bool hasKey = false;
    for (bool goesOn = true; goesOn && token != Token::End; token = scanner.next()) {
        const std::string &value = scanner.value();
        const auto size = static_cast<unsigned>(value.size());
        const bool isKey = token == Token::Scalar && (!hasKey || scanner.followsComma()) &&
                           !openIsObject.empty() && openIsObject.back();
        hasKey = isKey;
        if (token == Token::OpenObject || token == Token::OpenList) {
            openIsObject.push_back(token == Token::OpenObject);
            goesOn = token == Token::OpenObject ? search.StartObject() : search.StartArray();
        } else if (token == Token::Close && !openIsObject.empty()) {
            openIsObject.pop_back();
            goesOn = search.EndObject(0);
        } else if (!openIsObject.empty()) {
            goesOn = isKey ? search.Key(value.data(), size, false) : search.String(value.data(), size, false);
        }
    }
    return std::move(search.findings);
}

} // namespace

FieldFindings searchField(std::string_view text, std::string_view path)
{
    // The iterative parser needs no stack for nesting, and reports a bracket while it still stands at it.
    constexpr unsigned flags = rapidjson::kParseIterativeFlag | rapidjson::kParseNumbersAsStringsFlag |
                               rapidjson::kParseCommentsFlag | rapidjson::kParseTrailingCommasFlag |
                               rapidjson::kParseStopWhenDoneFlag;
    if (text.starts_with(byteOrderMark))
        text.remove_prefix(3);
    rapidjson::MemoryStream stream(text.data(), text.size());
    Search search(
        text, [&stream] { return stream.Tell(); }, path);
    JsonFindings &found = search.findings.plain;
    rapidjson::Reader reader;
    found.isWellFormed = !reader.Parse<flags>(stream, search).IsError();
    const std::size_t pastLastOpening = text.find_last_of("{[") + 1;
    while (found.isWellFormed && stream.Tell() < pastLastOpening) {
        const rapidjson::ParseErrorCode fault = reader.Parse<flags>(stream, search).Code();
        if (fault == rapidjson::kParseErrorDocumentEmpty)
            break;
        found.isAmbiguous = true;
        found.isWellFormed = fault == rapidjson::kParseErrorNone;
    }
    std::optional<FieldFindings> lax =
        found.isWellFormed || found.hasMoreHits ? std::nullopt : searchLaxly(text, path);
    return lax ? *std::move(lax) : std::move(search.findings);
}

JsonFindings searchJson(std::string_view text, std::string_view path)
{
    return searchField(text, path).plain;
}

bool isStrictJson(std::string_view text)
{
    rapidjson::MemoryStream stream(text.data(), text.size());
    rapidjson::BaseReaderHandler<> ignored;
    constexpr unsigned flags = rapidjson::kParseIterativeFlag | rapidjson::kParseNumbersAsStringsFlag;
    return !rapidjson::Reader().Parse<flags>(stream, ignored).IsError() && stream.Tell() == text.size();
}

std::string withoutLoneSurrogates(std::string_view json)
{
    constexpr std::size_t escapeSize = 6;
    const auto isHalf = [json](std::size_t at, std::string_view marks) {
        return at + escapeSize <= json.size() && equalsIgnoringCase(json.substr(at, 3), "\\ud") &&
               contains(marks, toLower(json[at + 3])) &&
               json.substr(at + 4, 2).find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
    };
    std::string mended(json);
    for (std::size_t at = json.find('\\'); at != std::string_view::npos; at = json.find('\\', at + 2)) {
        if (isHalf(at, "89ab") && isHalf(at + escapeSize, "cdef"))
            at += escapeSize;
        else if (isHalf(at, "89abcdef"))
            mended.replace(at + 2, 4, "fffd");
    }
    return mended;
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
        // Behind a comment or a trailing comma, a member cannot simply be added.
        if (parent.object.empty() || !isStrictJson(parent.object) ||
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
