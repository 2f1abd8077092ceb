#include "core/limits/engine/json_scanner.h"

#include "core/base/text.h"

namespace headgate {

namespace {

/// A search by table, which is several times as quick as `find_first_of`.
class Stops {
public:
    constexpr explicit Stops(std::string_view characters)
    {
        for (const char c : characters)
            m_isStop.at(static_cast<unsigned char>(c)) = true;
    }

    /// Takes what comes before the first of them off `text`.
    std::string_view takeRun(std::string_view &text) const
    {
        const std::string_view run(text.begin(), std::find_if(text.begin(), text.end(), [this](char c) {
                                       return m_isStop[static_cast<unsigned char>(c)];
                                   }));
        text.remove_prefix(run.size());
        return run;
    }

private:
    std::array<bool, 256> m_isStop{};
};

constexpr Stops inString("\"\\\n");
constexpr Stops inWord(",]} \t\r\n");
constexpr Stops inSkipped("\"{}[]");
constexpr Stops betweenValues("{");

char takeOne(std::string_view &text)
{
    const char c = text.front();
    text.remove_prefix(1);
    return c;
}

} // namespace

std::string_view figureOf(std::string_view value, bool isModel)
{
    if (isModel)
        return value.substr(0, JsonScanner::longestToken);
    return value.size() <= JsonScanner::longestToken && parseNumber(value) ? value : "";
}

void JsonScanner::restart()
{
    m_levels.clear();
    m_skippedDepth = 0;
    m_in = In::Nothing;
}

void JsonScanner::scan(std::string_view text)
{
    while (!text.empty()) {
        if (m_in == In::Word)
            readWord(text);
        else if (m_in != In::Nothing)
            readString(text);
        else if (m_skippedDepth > 0 || m_levels.empty())
            skip(text);
        else
            readMark(takeOne(text));
    }
}

void JsonScanner::skip(std::string_view &text)
{
    (m_levels.empty() ? betweenValues : inSkipped).takeRun(text);
    if (text.empty())
        return;
    const char c = takeOne(text);
    if (m_levels.empty()) {
        m_next = &m_root;
        open(false);
    } else if (c == '"') {
        m_in = In::String;
    } else if (c == '{' || c == '[') {
        ++m_skippedDepth;
    } else {
        --m_skippedDepth;
    }
}

void JsonScanner::keep(std::string_view piece)
{
    if (m_skippedDepth == 0 && (m_expectsName || m_next))
        m_token += piece.substr(0, longestToken + 1 - m_token.size());
}

void JsonScanner::readString(std::string_view &text)
{
    if (std::exchange(m_in, In::String) == In::Escape) {
        keep(text.substr(0, 1));
        text.remove_prefix(1);
    }
    keep(inString.takeRun(text));
    if (text.empty())
        return;
    const char c = takeOne(text);
    m_in = c == '\\' ? In::Escape : In::Nothing;
    if (c == '\\' && m_expectsName) // No server escapes a plain name, so this is another one.
        keep("\\");
    if (c == '\n') // No string has one, so a line was cut short.
        restart();
    else if (c != '"' || m_skippedDepth > 0)
        return;
    else if (std::exchange(m_expectsName, false))
        m_next = m_levels.back().step->follow(m_token);
    else
        takeValue();
}

void JsonScanner::readWord(std::string_view &text)
{
    keep(inWord.takeRun(text));
    if (text.empty())
        return;
    m_in = In::Nothing;
    if (m_token != "null")
        takeValue();
}

void JsonScanner::readMark(char c)
{
    if (c == '{' || c == '[') {
        open(c == '[');
    } else if (c == '}' || c == ']') {
        m_levels.pop_back();
        m_next = nullptr;
        m_expectsName = false;
    } else if (c == ',') {
        beginItem();
    } else if (c != ':' && !isSpace(c)) {
        m_in = c == '"' ? In::String : In::Word;
        m_token.assign(c == '"' ? 0 : 1, c);
    }
}

void JsonScanner::open(bool isList)
{
    m_token.clear();
    const Step *step = m_next;
    takeValue();
    if (!step || step->next.empty()) {
        m_skippedDepth = 1;
        return;
    }
    m_levels.push_back({step, isList});
    beginItem();
}

void JsonScanner::beginItem()
{
    Level &level = m_levels.back();
    m_expectsName = !level.isList;
    m_next = level.isList ? level.step->follow(concat(level.position++)) : nullptr;
}

void JsonScanner::takeValue()
{
    if (const Step *step = std::exchange(m_next, nullptr); step && !step->path.empty())
        m_found.note(step->path, figureOf(m_token, step->isModel));
}

} // namespace headgate
