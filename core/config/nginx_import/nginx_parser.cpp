#include "core/config/nginx_import/nginx_parser.h"

#include "core/base/line_index.h"
#include "core/base/text.h"
#include "core/config/nginx_import/nginx_files.h"

#include <QRegularExpression>

namespace headgate::nginx {
namespace {

constexpr int deepestNesting = 64;

/// What envsubst, Jinja, Go, ERB or a script would have replaced in a word. Empty if there is none.
std::string placeholderIn(const std::string &word)
{
    static const QRegularExpression placeholder(
        R"(\{\{.*?\}\}|\{%.*?%\}|<%.*?%>|\$\{[A-Z][A-Z0-9_]+(:?-[^}]*)?\}|\$[A-Z][A-Z0-9_]{2,}\b|__[A-Z][A-Z0-9_]*__|@[A-Z_]{3,}@|%%[A-Z_]+%%)",
        QRegularExpression::DotMatchesEverythingOption);
    if (word.find_first_of("{<$_@%") == std::string::npos)
        return {};
    return placeholder.match(QString::fromStdString(word)).captured().toStdString();
}

std::string asTemplate(const std::string &placeholder)
{
    return "this file is a template that was not filled in: it still has " + inQuotes(placeholder);
}

class Parser {
public:
    Parser(const SourceText &source, Files &files, Notes &notes, int &filesRead)
        : m_source(source), m_text(source.text), m_lines(m_text), m_files(files), m_notes(notes),
          m_filesRead(filesRead)
    {
    }

    /// Reads into `owner` up to its closing brace, or else to the end of the file.
    void readBlock(Directive &owner, bool isBraced, int depth)
    {
        while (skipBlanks() && m_text[m_at] != '}') {
            Directive directive = readDirective();
            if (depth > deepestNesting)
                fail(directive, "blocks or includes nest too deeply. Does a file include itself?");
            const bool opensBlock = m_text[m_at++] == '{';
            if (opensBlock && directive.name.ends_with("_by_lua_block"))
                skipScript(directive);
            else if (opensBlock)
                readBlock(directive, true, depth + 1);
            if (directive.name == "include")
                include(directive, owner, depth + 1);
            else
                owner.block.push_back(std::move(directive));
        }
        if (isBraced && m_at == m_text.size())
            fail(owner, concat("the block of ", inQuotes(owner.name), " has no closing }"));
        if (!isBraced && m_at < m_text.size())
            fail(here(), "this } closes no block");
        ++m_at;
    }

private:
    Directive here()
    {
        Position position = m_lines.at(m_at);
        position.line += m_source.linesBefore;
        return {m_source.file, position};
    }

    /// Whether anything follows the spaces and comments.
    bool skipBlanks()
    {
        while (m_at < m_text.size() && (isSpace(m_text[m_at]) || m_text[m_at] == '#'))
            m_at = m_text[m_at] == '#' ? std::min(m_text.find('\n', m_at), m_text.size()) : m_at + 1;
        return m_at < m_text.size();
    }

    /// Stops at its semicolon or opening brace.
    Directive readDirective()
    {
        Directive directive = here();
        if (isAtEndOfDirective())
            fail(directive, concat("a directive is missing before this ", m_text[m_at]));
        const bool isNameQuoted = isAtQuote();
        const Word name = readWord();
        directive.name = name.text;
        checkForPlaceholders(directive, name, isNameQuoted);
        while (skipBlanks() && m_text[m_at] != '}') {
            if (isAtEndOfDirective())
                return directive;
            const bool isQuoted = isAtQuote();
            const Word &word = directive.arguments.emplace_back(readWord());
            checkForPlaceholders(directive, word, isQuoted);
            // Most directives are passed over, and must not take a limit along.
            const bool matters =
                ((word.text.starts_with("limit_req") || word.text.starts_with("limit_conn")) &&
                 !contains(word.text, '=')) ||
                contains(std::array{"location", "server", "server_name", "include"}, word.text);
            if (matters && !isQuoted && word.position.line > directive.position.line)
                break;
        }
        fail(directive, concat(inQuotes(directive.name), " does not end with a semicolon"));
    }

    [[nodiscard]] bool isAtQuote() const { return m_text[m_at] == '"' || m_text[m_at] == '\''; }

    Word readWord()
    {
        const Directive start = here();
        Word word{.position = start.position};
        const char quote = isAtQuote() ? m_text[m_at++] : '\0';
        for (; m_at < m_text.size(); ++m_at) {
            const char c = m_text[m_at];
            if (const std::size_t length = quote ? 0 : lengthOfPlaceholder(); length > 0) {
                word.text += m_text.substr(m_at, length);
                m_at += length - 1;
                continue;
            }
            if (quote ? c == quote : isSpace(c) || c == ';' || (c == '{' && !word.text.ends_with('$')))
                break;
            if (c == '\\' && m_at + 1 < m_text.size() && !contains(std::string_view("\"'\\"), m_text[++m_at]))
                word.text += c;
            word.text += m_text[m_at];
        }
        if (quote && m_at++ == m_text.size())
            fail(start, "this quotation mark is never closed");
        return word;
    }

    void skipScript(const Directive &directive)
    {
        for (int open = 1; open > 0; ++m_at) {
            m_at = m_text.find_first_of("{}\"'-", m_at);
            if (m_at == std::string::npos)
                fail(directive, concat("the block of ", inQuotes(directive.name), " has no closing }"));
            const char c = m_text[m_at];
            if (c == '{' || c == '}')
                open += c == '{' ? 1 : -1;
            else if (c != '-' || m_text.compare(m_at, 2, "--") == 0)
                skipLuaText(c == '-' ? '\n' : c);
        }
    }

    /// To the end of a string or a comment, which is on the same line.
    void skipLuaText(char end)
    {
        for (++m_at; m_at < m_text.size() && m_text[m_at] != end && m_text[m_at] != '\n'; ++m_at)
            m_at += m_text[m_at] == '\\' && end != '\n' ? 1 : 0;
    }

    /// Where it decides a limit, or may stand for any directives, there is nothing to go on with.
    void checkForPlaceholders(const Directive &directive, const Word &word, bool isQuoted)
    {
        const std::string placeholder = placeholderIn(word.text);
        if (placeholder.empty() || (isQuoted && !directive.name.starts_with("limit_")))
            return;
        const bool isVariable = placeholder.starts_with('$');
        const bool isKey = directive.name.ends_with("_zone") && directive.arguments.size() == 1;
        if (directive.arguments.empty() || placeholder.starts_with("{%") ||
            ((directive.name.starts_with("limit_req") || directive.name.starts_with("limit_conn")) &&
             !(isKey && isVariable)))
            fail(directive, word,
                 asTemplate(placeholder) + ". Import what is made from it, or the output of nginx -T.");
        if (directive.name == "location")
            m_notes.partial(directive, asTemplate(placeholder));
        else if ((!isVariable || placeholder.starts_with("${") || directive.name == "listen" ||
                  directive.name == "server_name") &&
                 !std::exchange(m_isTemplate, true))
            m_notes.difference(directive, asTemplate(placeholder));
    }

    /// Of a `{{ … }}` or the like that starts here, which is a part of a word though it has spaces and
    /// braces. Else 0.
    [[nodiscard]] std::size_t lengthOfPlaceholder() const
    {
        constexpr std::size_t longest = 1000;
        const std::string_view rest = std::string_view(m_text).substr(m_at, longest);
        for (const auto &[open, close] :
             {std::pair("{{", "}}"), std::pair("{%", "%}"), std::pair("<%", "%>")}) {
            if (const std::size_t end = rest.starts_with(open) ? rest.find(close, 2) : std::string::npos;
                end != std::string::npos)
                return end + 2;
        }
        return 0;
    }

    [[nodiscard]] bool isAtEndOfDirective() const
    {
        return m_text[m_at] == ';' || (m_text[m_at] == '{' && lengthOfPlaceholder() == 0);
    }

    void include(const Directive &directive, Directive &owner, int depth)
    {
        constexpr int mostFiles = 20'000;
        if (directive.arguments.size() != 1)
            fail(directive, "include takes one file or pattern");
        for (const SourceText &source : m_files.includedBy(directive)) {
            if (++m_filesRead > mostFiles)
                fail(directive,
                     concat("more than ", mostFiles, " files are included. Does a file include itself?"));
            Parser(source, m_files, m_notes, m_filesRead).readBlock(owner, false, depth);
        }
    }

    const SourceText &m_source;
    const std::string &m_text;
    LineIndex m_lines;
    Files &m_files;
    Notes &m_notes;
    int &m_filesRead;
    std::size_t m_at = 0;
    bool m_isTemplate = false;
};

} // namespace

Directive loadConfiguration(const std::string &path, Notes &notes)
{
    Files files(path, notes);
    Directive root{.file = path};
    int filesRead = 0;
    Parser(files.main(), files, notes, filesRead).readBlock(root, false, 0);
    files.noteUnread();
    if (root.block.empty())
        fail(root, "the file has no directives");
    return root;
}

} // namespace headgate::nginx
